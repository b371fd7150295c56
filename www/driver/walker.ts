// A program for a real board that lights one pixel at a time, for someone with an unknown panel on their desk.
import { Handle } from "../package/handle.js";
import { sketch } from "./arduino.js";
import { planDriver } from "./plan.js";
import { pythonModule } from "./python.js";

const STEP_SECONDS = 3;

export function writeWalker(part: string, language: "arduino" | "python"): string {
  const handle = new Handle(part, { glass: "matrix" });
  try {
    // With no key scan, every pin is a segment pin.
    handle.simulator.driver.begin(handle.simulator.state().keys ? { keyLines: 0 } : {});
    const plan = planDriver(handle.engine);
    const [count, prefix, first] = [
      4 * plan.part.segments.length,
      plan.part.segments[0]?.replace(/\d+/, ""),
      plan.firstNumber,
    ];
    const plus = first ? ` + ${first}` : "";
    const purpose = `It lights one pixel at a time and prints its name. It moves on every ${STEP_SECONDS} s`;
    if (language === "python") {
      return pythonModule({ ...plan, head: [...plan.head, `${purpose}.`] }, [
        `for pixel in range(${count}):`,
        "    lcd.icon(pixel)",
        `    print("${prefix}%d COM%d" % (pixel // 4${plus}, pixel % 4${plus}))`,
        `    time.sleep(${STEP_SECONDS})`,
        "    lcd.set(pixel, False)",
      ]);
    }
    const loop = `
  static bool is_by_hand = false;
  for (uint16_t pixel = 0; pixel < ${count}; pixel++) {
    lcd_icon(pixel, true);
    Serial.print("${prefix}");
    Serial.print(pixel / 4${plus});
    Serial.print(" COM");
    Serial.println(pixel % 4${plus});
    for (unsigned long since = millis(); !Serial.available() && (is_by_hand || millis() - since < ${1000 * STEP_SECONDS});) delay(10);
    for (; Serial.read() >= 0; delay(20)) is_by_hand = true;
    lcd_set(pixel, false);
  }
`;
    const head = [
      ...plan.head,
      `${purpose}, until you press Enter in the serial monitor;`,
      "from then on, it moves on with each Enter.",
    ];
    return sketch({ ...plan, head }, ["Serial.begin(9600);"], loop);
  } finally {
    handle.dispose();
  }
}
