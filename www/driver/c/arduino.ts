import type { Plan, ThreeWirePlan } from "../../generated/types.js";
import { headLines } from "../head.js";
import { commented, lines, paragraphs } from "../text.js";
import { firstSteps, loopBody, type Platform } from "./example.js";
import { cBody, familyOf } from "./index.js";
import { bitBanging, PIN_HOOKS } from "./three-wire.js";

const ARDUINO: Platform = {
  nowMs: "millis()",
  waitMs: (milliseconds) => `delay(${milliseconds});`,
  printLine: (text) => `Serial.println("${text}");`,
  printKey: "Serial.println(key);",
};

const WAIT = "void lcd_wait_us(uint32_t us) { delayMicroseconds(us); }";
const WRITE = "void lcd_write(const uint8_t *bytes, size_t count)";
const WIRE = `${WRITE} {
  Wire.beginTransmission(bytes[0] >> 1);
  Wire.write(bytes + 1, count - 1);
  if (Wire.endTransmission() != 0) lcd_not_acknowledged();
}`;
const OUTPUT_PINS = ["SCE_PIN", "SCL_PIN", "SDI_PIN"];

/** What a bus needs before the driver, after it, and in `setup`. */
interface Bus {
  before: string[];
  after?: string;
  start: string[];
}

const TWO_WIRE: Bus = { before: ["#include <Wire.h>", `${WRITE};\n${WAIT}`], after: WIRE, start: ["Wire.begin();"] };

function threeWireBus(three: ThreeWirePlan): Bus {
  const { keys } = three;
  const before = [
    `// Any pins will do. These are the board's SPI pins: on an Uno, ${keys ? "10, 11, 12 and 13" : "10, 11 and 13"}.
const uint8_t SCE_PIN = SS, SDI_PIN = MOSI, ${keys ? "SDO_PIN = MISO, " : ""}SCL_PIN = SCK;`,
    lines(
      OUTPUT_PINS.map((pin, index) => `${PIN_HOOKS[index]} { digitalWrite(${pin}, high ? HIGH : LOW); }`),
      keys && "bool lcd_sdo(void) { return digitalRead(SDO_PIN) == HIGH; }",
      WAIT,
    ),
    bitBanging(three, ""),
  ];
  const outputs = OUTPUT_PINS.flatMap((pin) => [`pinMode(${pin}, OUTPUT);`, `digitalWrite(${pin}, LOW);`]);
  return { before, start: [...outputs, ...(keys ? ["pinMode(SDO_PIN, INPUT_PULLUP);"] : [])] };
}

/** The driver, its pins, and a `setup` that ends with `steps`. `purpose` goes into the opening comment. */
export function sketch(plan: Plan, steps: string[], loop: string, purpose: string[] = []): string {
  const { before, after, start } = plan.threeWire ? threeWireBus(plan.threeWire) : TWO_WIRE;
  return paragraphs(
    commented(headLines(plan, purpose), "//"),
    before,
    cBody(plan, familyOf(plan), "static struct lcd_driver_variables lcd_driver_state;"),
    after,
    `void setup() {\n  ${[...start, "lcd_init();", ...steps].join("\n  ")}\n}`,
    `void loop() {\n${loop}\n}`,
  );
}

export function writeArduino(plan: Plan): string {
  const prints = plan.twoWire || plan.threeWire?.keys;
  return sketch(plan, [...firstSteps(plan), ...(prints ? ["Serial.begin(9600);"] : [])], loopBody(plan, ARDUINO));
}
