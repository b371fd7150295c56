import type { KeyPlan, Plan, PwmPlan, ThreeWirePlan } from "../../generated/types.js";
import { fieldNames, keyMask, layoutRows, settingRows, waitMicroseconds } from "../tables.js";
import { lines, literal, paragraphs, wrapped } from "../text.js";
import { heldKeysWords, pwmWords, WORDS } from "../words.js";
import { about, C, type Family } from "./syntax.js";

/** `lcd_write` and `lcd_read` on three pins. `linkage` goes in front of each. */
export function bitBanging({ edgeNanoseconds, keys }: ThreeWirePlan, linkage: string): string {
  const wait = `lcd_wait_us(${waitMicroseconds(edgeNanoseconds)});`;
  return paragraphs(
    `// The waits keep the datasheet's minimum times, however fast the pins are.
static inline void lcd_send_byte(uint8_t byte) {
  for (int bit = 0; bit < 8; bit++) {
    lcd_set_sdi(byte >> bit & 1);
    ${wait}
    lcd_set_scl(true);
    ${wait}
    lcd_set_scl(false);
  }
}`,
    `static inline void lcd_select(bool high) {\n  ${wait}\n  lcd_set_sce(high);\n  ${wait}\n}`,
    `${linkage}void lcd_write(const uint8_t *bytes, size_t count) {
  lcd_send_byte(bytes[0]);
  lcd_select(true);
  for (size_t index = 1; index < count; index++) lcd_send_byte(bytes[index]);
  lcd_select(false);
}`,
    keys &&
      `${linkage}void lcd_read(uint8_t code, uint8_t *bytes, size_t count) {
  lcd_send_byte(code);
  lcd_select(true);
  for (size_t bit = 0; bit < 8 * count; bit++) {
    if (bit % 8 == 0) bytes[bit / 8] = 0;
    lcd_wait_us(${waitMicroseconds(keys.readNanoseconds)});  // SDO is slow
    if (lcd_sdo()) bytes[bit / 8] |= (uint8_t)(1 << bit % 8);
    lcd_set_scl(true);
    ${wait}
    lcd_set_scl(false);
  }
  lcd_select(false);
}`,
  ).trimEnd();
}

export const PIN_HOOKS = ["sce", "scl", "sdi"].map((pin) => `void lcd_set_${pin}(bool high)`);

/** The program supplies either the pins or whole transfers. */
function hooks(three: ThreeWirePlan): string {
  return lines(
    "void lcd_wait_us(uint32_t us);",
    three.keys && "bool lcd_sdo(void);  // only for keys: the level of SDO",
    "\n#ifdef LCD_BIT_BANG",
    "// Define LCD_BIT_BANG before the #include, and supply these three. The pins are outputs, and start low.",
    PIN_HOOKS.map((hook) => `${hook};`),
    `\n${bitBanging(three, "static inline ")}`,
    "#else",
    "// Or supply whole transfers, as with an SPI peripheral. Then your code must keep the least times that are listed above.",
    "void lcd_write(const uint8_t *bytes, size_t count);  // one transfer, from its device code on",
    three.keys &&
      "void lcd_read(uint8_t code, uint8_t *bytes, size_t count);  // only for keys: a transfer that reads SDO",
    "#endif",
  );
}

function pwmCall(pwm: PwmPlan): string {
  return `${about(pwmWords(pwm))}
static inline void lcd_pwm(uint8_t output, uint16_t steps) {
  if (output < 1 || output > ${pwm.dutyFields.length} || steps < 1 || steps > ${pwm.steps}) return;
  if (output > lcd_driver_state.outputs) lcd_driver_state.outputs = output;
  lcd_set_field(LCD_${pwm.countField}, lcd_driver_state.outputs);
  lcd_set_field((uint8_t)(LCD_${pwm.kindFields[0]} + output - 1), 0);
  lcd_set_field((uint8_t)(LCD_${pwm.dutyFields[0]} + output - 1), (uint8_t)(steps - 1));
  lcd_show();
}`;
}

function keyCalls(keys: KeyPlan): string {
  return `${about(WORDS.readKeys)}
static inline uint32_t lcd_read_keys(void) {
  uint8_t bytes[${keys.readBytes}];
  uint32_t keys = 0;
  lcd_wait_us(${waitMicroseconds(keys.readNanoseconds)});  // SDO settles after a transfer
  if (lcd_sdo()) return 0;
  lcd_read(${literal(keys.readCode)}, bytes, sizeof bytes);
  for (int index = ${keys.readBytes - 1}; index >= 0; index--) keys = keys << 8 | bytes[index];
  return keys & ${keyMask(keys.count)};
}

${about(`${heldKeysWords(keys)} now_ms is a counter of milliseconds, which may wrap.`)}
static inline uint32_t lcd_held_keys(uint32_t now_ms) {
  uint32_t elapsed_ms = now_ms - lcd_driver_state.read_at_ms;
  if (lcd_driver_state.keys && elapsed_ms < ${keys.rescanMilliseconds}) return lcd_driver_state.keys;  // ${WORDS.notYet}
  lcd_driver_state.keys = lcd_read_keys();
  lcd_driver_state.read_at_ms = now_ms;
  return lcd_driver_state.keys;
}`;
}

export function threeWire(plan: Plan, three: ThreeWirePlan): Family {
  const { frameBytes, frameEnds, pwm, keys } = three;
  const [sleepField, sleepCode] = three.sleep;
  const state = lines(
    `  uint8_t frames[${frameEnds.length}][1 + ${frameBytes}];  // each is the device code and a payload`,
    pwm && "  uint8_t outputs;",
    keys && "  uint32_t keys, read_at_ms;",
  );
  const items = [
    `enum {\n${wrapped(fieldNames(three, C), "  ")}\n};`,
    `${about(WORDS.layout)}
static const struct { uint8_t field, frame, at, count; int16_t first; int8_t step; } LCD_LAYOUT[] = {
${layoutRows(three, C)}
};`,
    `static const struct { uint8_t field, value; } LCD_SETTINGS[] = {\n${settingRows(three, C)}\n};`,
    `static inline void lcd_put(uint8_t field, int index, bool on) {
  for (size_t row = 0; row < LCD_COUNT(LCD_LAYOUT); row++) {
    int offset = (index - LCD_LAYOUT[row].first) * LCD_LAYOUT[row].step;
    if (LCD_LAYOUT[row].field != field || offset < 0 || offset >= LCD_LAYOUT[row].count) continue;
    int at = LCD_LAYOUT[row].at + offset;
    uint8_t *cell = &lcd_driver_state.frames[LCD_LAYOUT[row].frame][1 + at / 8], mask = (uint8_t)(1 << at % 8);
    *cell = (uint8_t)(on ? *cell | mask : *cell & ~mask);
  }
}`,
    `static inline void lcd_set_field(uint8_t field, uint8_t value) {
  for (int index = 0; index < 8; index++) lcd_put(field, index, value >> index & 1);
}`,
    `${about(WORDS.set)}\nstatic inline void lcd_set(uint16_t pixel, bool on) { lcd_put(LCD_DATA, pixel, on); }`,
    `${about(WORDS.showThreeWire)}
static inline void lcd_show(void) {
  for (int frame = ${frameEnds.length - 1}; frame >= 0; frame--) lcd_write(lcd_driver_state.frames[frame], 1 + ${frameBytes});
}`,
    lines(
      `${about(WORDS.init)}
static inline void lcd_init(void) {
  static const uint8_t last_bytes[] = {${frameEnds.map((byte) => literal(byte)).join(", ")}};${frameEnds.length > 1 ? "  // DD" : ""}
  for (int frame = 0; frame < ${frameEnds.length}; frame++) {
    for (int index = 1; index < ${frameBytes}; index++) lcd_driver_state.frames[frame][index] = 0;
    lcd_driver_state.frames[frame][0] = ${literal(three.code)};
    lcd_driver_state.frames[frame][${frameBytes}] = last_bytes[frame];
  }
  for (size_t row = 0; row < LCD_COUNT(LCD_SETTINGS); row++) {
    lcd_set_field(LCD_SETTINGS[row].field, LCD_SETTINGS[row].value);
  }`,
      pwm && `  lcd_driver_state.outputs = ${pwm.outputsAtStart};`,
      `  lcd_wait_us(${plan.powerOnMicroseconds});\n  lcd_show();\n}`,
    ),
    `static inline void lcd_sleep(bool asleep) {\n  lcd_set_field(LCD_${sleepField}, asleep ? ${sleepCode} : 0);\n  lcd_show();\n}`,
    pwm && pwmCall(pwm),
    keys && keyCalls(keys),
  ];
  return { hooks: hooks(three), state, items };
}
