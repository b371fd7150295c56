import { cBody } from "./c.js";
import type { Plan } from "./plan.js";
import { commented, paragraphs } from "./text.js";

const WIRE = `void lcd_write(const uint8_t *bytes, size_t count) {
  Wire.beginTransmission(bytes[0] >> 1);
  Wire.write(bytes + 1, count - 1);
  Wire.endTransmission();
}`;

const SHIFT_OUT = `void lcd_write(const uint8_t *bytes, size_t count) {
  shiftOut(SDI_PIN, SCL_PIN, LSBFIRST, bytes[0]);
  digitalWrite(SCE_PIN, HIGH);
  for (size_t index = 1; index < count; index++) shiftOut(SDI_PIN, SCL_PIN, LSBFIRST, bytes[index]);
  digitalWrite(SCE_PIN, LOW);
}`;

const SHIFT_IN = `bool lcd_sdo(void) { return digitalRead(SDO_PIN); }

void lcd_read(uint8_t code, uint8_t *bytes, size_t count) {
  shiftOut(SDI_PIN, SCL_PIN, LSBFIRST, code);
  digitalWrite(SCE_PIN, HIGH);
  for (size_t index = 0; index < count; index++) bytes[index] = shiftIn(SDO_PIN, SCL_PIN, LSBFIRST);
  digitalWrite(SCE_PIN, LOW);
}`;

const PRINT_KEYS = `
  uint32_t keys = lcd_read_keys();
  for (int key = 1; key <= 30; key++) {
    if (keys >> key & 1) Serial.println(key);
  }
`;

/** The driver, its pins, and a `setup` that ends with `steps`. */
export function sketch(plan: Plan, steps: string[], loop: string): string {
  const hasKeys = plan.threeWire?.readCode !== undefined;
  const pins = ["SCE", "SDI", "SCL"].map((pin) => `pinMode(${pin}_PIN, OUTPUT);`);
  const start = plan.twoWire ? ["Wire.begin();"] : [...pins, ...(hasKeys ? ["pinMode(SDO_PIN, INPUT_PULLUP);"] : [])];
  return paragraphs(
    commented(plan.head, "//"),
    plan.twoWire
      ? "#include <Wire.h>"
      : `const uint8_t SCE_PIN = 10, SDI_PIN = 11, ${hasKeys ? "SDO_PIN = 12, " : ""}SCL_PIN = 13;`,
    cBody(plan, "// These are at the end, for this board."),
    plan.twoWire ? WIRE : SHIFT_OUT,
    hasKeys && SHIFT_IN,
    "void lcd_wait_us(uint32_t us) { delayMicroseconds(us); }",
    `void setup() {\n  ${[...start, "lcd_init();", ...steps].join("\n  ")}\n}`,
    `void loop() {${loop}}`,
  );
}

export function writeArduino(plan: Plan): string {
  const hasKeys = plan.threeWire?.readCode !== undefined;
  const steps = [
    ...(plan.characters.length ? [`lcd_print("${plan.sample}");`] : []),
    ...plan.icons.slice(0, 3).map(({ name }) => `lcd_icon(LCD_ICON_${name}, true);`),
    ...(hasKeys ? ["Serial.begin(9600);"] : []),
  ];
  return sketch(plan, steps, hasKeys ? PRINT_KEYS : "");
}
