import type { Plan } from "./plan.js";
import {
  aligned,
  fontRows,
  iconRows,
  LAYOUT_COLUMNS,
  layoutRows,
  type Syntax,
  settingRows,
  wiringRows,
} from "./tables.js";
import { commented, indented, literal, paragraphs, wrapped } from "./text.js";
import type { ThreeWirePlan } from "./three-wire.js";
import type { TwoWirePlan } from "./two-wire.js";

const brackets = (items: string): string => `(${items})`;
const PYTHON: Syntax = {
  indent: "    ",
  comment: "#",
  prefix: "_",
  at: "at",
  none: "None",
  row: brackets,
  tuple: brackets,
};

interface Family {
  tables: string[];
  methods: string[];
}

function twoWire(
  plan: Plan,
  { addressByte, ramBytes, reset, setUp, displayOn, displayOff, blink, evr }: TwoWirePlan,
): Family {
  const address = literal(addressByte >> 1);
  const tables = [
    `_SET_UP = (\n${aligned(
      setUp.map(({ byte }) => `${literal(byte)},`),
      setUp.map(({ comment }) => comment),
      "    ",
      "#",
    )}\n)`,
  ];
  const methods = [
    `def __init__(self, i2c):
    """Make it once the supply is up. The display is then on and blank."""
    self._i2c = i2c
    self._ram = bytearray(1 + ${ramBytes})  # ADSET 0, and the RAM
    time.sleep_us(${plan.powerOnMicroseconds})
    self._command(${literal(reset)})  # software reset
    self._command(*_SET_UP)
    self.show()
    self.sleep(False)`,
    `def _command(self, *commands):\n    self._i2c.writeto(${address}, bytes(commands))`,
    `def set(self, pixel, on):
    """Changes the copy. show() sends it."""
    index, mask = 1 + pixel // 8, 0x80 >> pixel % 8
    self._ram[index] = self._ram[index] | mask if on else self._ram[index] & ~mask`,
    `def show(self):\n    self._i2c.writeto(${address}, self._ram)`,
    `def sleep(self, asleep=True):\n    self._command(${literal(displayOff)} if asleep else ${literal(displayOn)})`,
    `def blink(self, rate):\n    """0 is steady; 1, 2 and 3 are 0.5, 1 and 2 Hz."""\n    self._command(${literal(blink)} | rate & 3)`,
    evr
      ? `def contrast(self, evr):
    """EVR: 0 is the darkest, and 31 halves the drive voltage. That must stay at 2.5 V or more."""
    self._command(${literal(evr[0])} | evr >> 2 & 7, ${literal(evr[1])} | evr & 3)`
      : "",
  ];
  return { tables, methods };
}

function threeWire(plan: Plan, three: ThreeWirePlan): Family {
  const { code, readCode, frameBytes, fields, sleepCode, pwm } = three;
  const names = ["DATA", ...fields.map(({ symbol }) => symbol)].map((name) => `_${name}`);
  const tables = [
    `(\n${wrapped(names, "    ")}\n) = range(${names.length})`,
    `${commented(LAYOUT_COLUMNS, "#")}\n_LAYOUT = (\n${layoutRows(three, PYTHON)}\n)`,
    `_SETTINGS = (\n${settingRows(three, PYTHON)}\n)`,
  ];
  const methods = [
    `def __init__(self, sce, scl, sdi${readCode ? ", sdo=None" : ""}):
    """Takes the Pins, once the supply is up. The display is then on and blank."""
    self._sce, self._scl, self._sdi${readCode ? ", self._sdo" : ""} = sce, scl, sdi${readCode ? ", sdo" : ""}
    self._frames = [bytearray(${frameBytes - 1}) + bytes([dd]) for dd in (0x00, 0x80, 0x40, 0xC0)]${pwm.outputs ? `\n    self._outputs = ${pwm.outputsAtStart}` : ""}
    for field, value in _SETTINGS:
        self._set_field(field, value)
    time.sleep_us(${plan.powerOnMicroseconds})
    self.show()`,
    `def _send(self, data):
    for byte in data:
        for index in range(8):
            self._sdi(byte >> index & 1)
            self._scl(1)
            self._scl(0)`,
    `def _put(self, wanted, index, on):
    for field, frame, start, count, first, step in _LAYOUT:
        if field == wanted and 0 <= (index - first) * step < count:
            byte, bit = divmod(start + (index - first) * step, 8)
            payload = self._frames[frame]
            payload[byte] = payload[byte] | 1 << bit if on else payload[byte] & ~(1 << bit)
            return`,
    "def _set_field(self, field, value):\n    for index in range(8):\n        self._put(field, index, value >> index & 1)",
    'def set(self, pixel, on):\n    """Changes the copy. show() sends it."""\n    self._put(_DATA, pixel, on)',
    `def show(self):
    # The frame that turns the display on goes last.
    for payload in reversed(self._frames):
        self._send((${literal(code)},))
        self._sce(1)
        self._send(payload)
        self._sce(0)`,
    `def sleep(self, asleep=True):\n    self._set_field(_BU, ${sleepCode} if asleep else 0)\n    self.show()`,
    pwm.outputs
      ? `def pwm(self, output, steps):
    """Makes pins up to this one outputs, from 1 to ${pwm.outputs}, and sets it high for 1 to ${pwm.steps} of ${pwm.steps} steps."""
    if not (1 <= output <= ${pwm.outputs} and 1 <= steps <= ${pwm.steps}):
        raise ValueError("no such output or duty")
    self._outputs = max(self._outputs, output)
    self._set_field(_P, self._outputs)
    self._set_field(_PG1 + output - 1, 0)
    self._set_field(_W1 + output - 1, steps - 1)
    self.show()`
      : "",
    readCode
      ? `def read_keys(self):
    """Bit n is key KDn. With no request on SDO a read is invalid, so then this gives 0."""
    if self._sdo():
        return 0
    self._send((${literal(readCode)},))
    self._sce(1)
    keys = 0
    for index in range(32):
        self._scl(1)
        keys |= self._sdo() << index
        self._scl(0)
    self._sce(0)
    return keys & 0x7FFFFFFE`
      : "",
  ];
  return { tables, methods };
}

function printing(plan: Plan): Family {
  const { characters, segmentNames, columns } = plan;
  if (characters.length === 0) return { tables: [], methods: [] };
  const tables = [
    `# Each character's segments: ${segmentNames.join(" ")}.${columns.length ? " A seven-segment one has its g under g1." : ""}\n_WIRING = (\n${wiringRows(plan, PYTHON)}\n)`,
    columns.length ? `# 0 for seven segments, 1 for fourteen.\n_STYLES = (${columns.join(", ")})` : "",
    `# Bit 0 is segment a.\n_FONT = {\n${fontRows(plan, { ...PYTHON, tuple: (items) => items.replace(/^0x(\w+)/, "'\\x$1'").replace(/(?<=.'), /, ": ") }, (text) => text)}\n}`,
  ];
  const print = `def print(self, text):
    """Shows the text from the left. A point joins the character before it, and an unknown letter is blank."""
    for ${columns.length ? "pixels, style in zip(_WIRING, _STYLES)" : "pixels in _WIRING"}:
        segments = 0
        if not text.startswith("."):
            segments, text = _FONT.get(text[:1], ${columns.length ? "(0, 0))[style]" : "0)"}, text[1:]
        if text.startswith("."):
            segments, text = segments | 1 << ${segmentNames.length - 1}, text[1:]
        for index, pixel in enumerate(pixels):
            if pixel is not None:
                self.set(pixel, segments >> index & 1)
    self.show()`;
  return { tables, methods: [print] };
}

/** The module, which does `steps` with an `lcd` when it is run as a program. */
export function pythonModule(plan: Plan, steps: string[]): string {
  const family = plan.twoWire ? twoWire(plan, plan.twoWire) : threeWire(plan, plan.threeWire as ThreeWirePlan);
  const text = printing(plan);
  const icon = `def icon(self, pixel, on=True):\n    """Takes ${plan.icons.length ? "an ICON_ name, or " : ""}any at()."""\n    self.set(pixel, on)\n    self.show()`;
  const pins = [10, 13, 11].map((pin) => `Pin(${pin}, Pin.OUT, value=0)`).join(", ");
  const start = plan.twoWire
    ? ["from machine import I2C", "", "lcd = Lcd(I2C(0, freq=400_000))"]
    : [
        "from machine import Pin",
        "",
        `lcd = Lcd(${pins}${plan.threeWire?.readCode ? ", Pin(12, Pin.IN, Pin.PULL_UP)" : ""})`,
      ];
  return paragraphs(
    `${commented(plan.head, "#")}\nimport time\n`,
    `def at(seg, com):\n    """A pixel, by the numbers of its segment pin and its COM."""\n    return ${plan.firstNumber ? `(seg - 1) * ${plan.slots} + com - 1` : `seg * ${plan.slots} + com`}\n`,
    plan.icons.length && iconRows(plan, PYTHON, (name, at) => `ICON_${name} = ${at}`),
    [...family.tables, ...text.tables],
    `\nclass Lcd:\n${[...family.methods, icon, ...text.methods].filter(Boolean).map(indented).join("\n\n")}\n`,
    `if __name__ == "__main__":\n${indented([...start, ...steps].join("\n"))}`,
  );
}

export function writePython(plan: Plan): string {
  const keys =
    "while True:\n    time.sleep_ms(5)\n    keys = lcd.read_keys()\n    if keys:\n        print([key for key in range(1, 31) if keys >> key & 1])";
  return pythonModule(plan, [
    ...(plan.characters.length ? [`lcd.print("${plan.sample}")`] : []),
    ...plan.icons.slice(0, 3).map(({ name }) => `lcd.icon(ICON_${name})`),
    ...(plan.threeWire?.readCode ? [keys] : []),
  ]);
}
