import type { CharacterTables, Plan, ThreeWirePlan } from "../../generated/types.js";
import { headLines } from "../head.js";
import { columnCount, fontRows, iconRows, iconsOf, pixelIndex, wiringComment, wiringRows } from "../tables.js";
import { commented, docstring, indented, paragraphs, remark } from "../text.js";
import { REFRESH_MILLISECONDS, WORDS } from "../words.js";
import { type Pieces, PYTHON } from "./syntax.js";
import { threeWire } from "./three-wire.js";
import { twoWire } from "./two-wire.js";

function printing(text: CharacterTables): Pieces {
  const hasColumns = columnCount(text) > 1;
  const entry = (letter: string | number, bits: string): string =>
    `${typeof letter === "string" ? letter : `'\\x${letter.toString(16)}'`}: ${bits}`;
  const tables = [
    `${remark(wiringComment(text), "#")}\n_WIRING = (\n${wiringRows(text, PYTHON)}\n)`,
    hasColumns && `# ${WORDS.columns}\n_STYLES = (${text.columns.join(", ")})`,
    `# ${WORDS.font}\n_FONT = {\n${fontRows(text, PYTHON, entry)}\n}`,
  ];
  const print = `def print(self, text):
${docstring(WORDS.print)}
    for ${hasColumns ? "pixels, style in zip(_WIRING, _STYLES)" : "pixels in _WIRING"}:
        segments = 0
        if not text.startswith("."):
            if text[:1] in _FONT:
                segments = _FONT[text[:1]]${hasColumns ? "[style]" : ""}
            text = text[1:]
        if text.startswith("."):
            segments |= 1 << ${text.segmentNames.length - 1}
            text = text[1:]
        for index, pixel in enumerate(pixels):
            if pixel is not None:
                self.set(pixel, segments >> index & 1)
    self.show()`;
  return { tables, methods: [print] };
}

function firstLines({ threeWire: three }: Plan): string[] {
  if (!three) return ["from machine import I2C", "", "lcd = Lcd(I2C(0, freq=400_000))"];
  const pins = [10, 13, 11].map((pin) => `Pin(${pin}, Pin.OUT, value=0)`);
  if (three.keys) pins.push("Pin(12, Pin.IN, Pin.PULL_UP)");
  return [
    "from machine import Pin",
    "",
    "# SCE, SCL, SDI and, for keys, SDO. On an ESP32, choose other pins: 6 to 11 belong to its flash.",
    `lcd = Lcd(${pins.join(", ")})`,
  ];
}

/** The module, which does `steps` with an `lcd` when it is run as a program. `purpose` goes into its opening comment. */
export function pythonModule(plan: Plan, steps: string[], purpose: string[] = []): string {
  const family = plan.twoWire ? twoWire(plan, plan.twoWire) : threeWire(plan, plan.threeWire as ThreeWirePlan);
  const text = plan.text ? printing(plan.text) : { tables: [], methods: [] };
  const icons = iconsOf(plan);
  const icon = `def icon(self, pixel, on=True):
${docstring(`Takes ${icons.length ? "an ICON_ name, or " : ""}any at().`)}
    self.set(pixel, on)
    self.show()`;
  const methods = [...family.methods, icon, ...text.methods].flatMap((method) => (method ? indented(method) : []));
  return paragraphs(
    `${commented(headLines(plan, purpose), "#")}\nimport time\n`,
    `def at(seg, com):\n${docstring(WORDS.at)}\n    return ${pixelIndex(plan, "seg", "com")}\n`,
    icons.length && iconRows(icons, PYTHON, (name, at) => `ICON_${name} = ${at}`),
    [...family.tables, ...text.tables],
    `\nclass Lcd:\n${methods.join("\n\n")}\n`,
    `if __name__ == "__main__":\n${indented([...firstLines(plan), ...steps].join("\n"))}`,
  );
}

function loop({ threeWire: three }: Plan): string {
  const show = `lcd.show()  # ${WORDS.refresh}`;
  if (three?.keys)
    return `keys_before = 0
shown_at_ms = time.ticks_ms()
while True:
    keys = lcd.held_keys()
    pressed = keys & ~keys_before
    keys_before = keys
    if pressed:
        print([key for key in range(1, ${three.keys.count + 1}) if pressed >> key & 1])
    if time.ticks_diff(time.ticks_ms(), shown_at_ms) >= ${REFRESH_MILLISECONDS}:
        shown_at_ms = time.ticks_ms()
        ${show}
    time.sleep_ms(5)`;
  const update = three ? show : `try:\n        ${show}\n    except OSError:\n        print("${WORDS.noAnswer}")`;
  return `while True:\n    time.sleep_ms(${REFRESH_MILLISECONDS})\n    ${update}`;
}

export function writePython(plan: Plan): string {
  return pythonModule(plan, [
    ...(plan.text ? [`lcd.print("${plan.text.sample}")`] : []),
    ...iconsOf(plan)
      .slice(0, 3)
      .map(({ name }) => `lcd.icon(ICON_${name})`),
    loop(plan),
  ]);
}
