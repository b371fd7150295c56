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
import { commented, literal, paragraphs, wrapped } from "./text.js";
import type { ThreeWirePlan } from "./three-wire.js";
import type { TwoWirePlan } from "./two-wire.js";

const braces = (items: string): string => `{${items}}`;
const C: Syntax = {
  indent: "  ",
  comment: "//",
  prefix: "LCD_",
  at: "LCD_AT",
  none: "LCD_NONE",
  row: braces,
  tuple: braces,
};

function twoWire(
  plan: Plan,
  { addressByte, ramBytes, reset, setUp, displayOn, displayOff, blink, evr }: TwoWirePlan,
): string[] {
  const rows = [{ byte: addressByte, comment: "the address byte" }, ...setUp];
  return [
    `// The address byte, ADSET 0, and the RAM.
static uint8_t lcd_ram[2 + ${ramBytes}] = {${literal(addressByte)}, 0x00};`,
    `static inline void lcd_command(uint8_t command) {
  const uint8_t bytes[] = {${literal(addressByte)}, command};
  lcd_write(bytes, sizeof bytes);
}`,
    `// Changes the copy. lcd_show sends it.
static inline void lcd_set(uint16_t pixel, bool on) {
  if (pixel >= 8 * ${ramBytes}) return;
  uint8_t *cell = &lcd_ram[2 + pixel / 8], mask = (uint8_t)(0x80 >> pixel % 8);
  *cell = (uint8_t)(on ? *cell | mask : *cell & ~mask);
}`,
    "static inline void lcd_show(void) { lcd_write(lcd_ram, sizeof lcd_ram); }",
    `// Call it once the supply is up. The display is then on and blank.
static inline void lcd_init(void) {
  static const uint8_t set_up[] = {
${aligned(
  rows.map(({ byte }) => `${literal(byte)},`),
  rows.map(({ comment }) => comment),
  "    ",
  "//",
)}
  };
  lcd_wait_us(${plan.powerOnMicroseconds});
  lcd_command(${literal(reset)});  // software reset
  lcd_write(set_up, sizeof set_up);
  for (size_t index = 2; index < sizeof lcd_ram; index++) lcd_ram[index] = 0;
  lcd_show();
  lcd_command(${literal(displayOn)});  // display on
}`,
    `static inline void lcd_sleep(bool asleep) { lcd_command(asleep ? ${literal(displayOff)} : ${literal(displayOn)}); }`,
    `// 0 is steady; 1, 2 and 3 are 0.5, 1 and 2 Hz.
static inline void lcd_blink(uint8_t rate) { lcd_command((uint8_t)(${literal(blink)} | (rate & 3))); }`,
    evr
      ? `// EVR: 0 is the darkest, and 31 halves the drive voltage. That must stay at 2.5 V or more.
static inline void lcd_contrast(uint8_t evr) {
  const uint8_t bytes[] = {${literal(addressByte)}, (uint8_t)(${literal(evr[0])} | (evr >> 2 & 7)), (uint8_t)(${literal(evr[1])} | (evr & 3))};
  lcd_write(bytes, sizeof bytes);
}`
      : "",
  ];
}

function threeWire(plan: Plan, three: ThreeWirePlan): string[] {
  const { code, readCode, frameBytes, fields, sleepCode, pwm } = three;
  return [
    `enum {\n${wrapped(
      ["DATA", ...fields.map(({ symbol }) => symbol)].map((name) => `LCD_${name}`),
      "  ",
    )}\n};`,
    `${commented(LAYOUT_COLUMNS, "//")}
static const struct { uint8_t field, frame, at, count; int16_t first; int8_t step; } LCD_LAYOUT[] = {
${layoutRows(three, C)}
};`,
    `static const struct { uint8_t field, value; } LCD_SETTINGS[] = {\n${settingRows(three, C)}\n};`,
    `// Each is the device code and a payload.\nstatic uint8_t lcd_frames[4][1 + ${frameBytes}];${pwm.outputs ? "\nstatic uint8_t lcd_outputs;" : ""}`,
    `static inline void lcd_put(uint8_t field, int index, bool on) {
  for (size_t row = 0; row < LCD_COUNT(LCD_LAYOUT); row++) {
    int offset = (index - LCD_LAYOUT[row].first) * LCD_LAYOUT[row].step;
    if (LCD_LAYOUT[row].field != field || offset < 0 || offset >= LCD_LAYOUT[row].count) continue;
    int at = LCD_LAYOUT[row].at + offset;
    uint8_t *cell = &lcd_frames[LCD_LAYOUT[row].frame][1 + at / 8], mask = (uint8_t)(1 << at % 8);
    *cell = (uint8_t)(on ? *cell | mask : *cell & ~mask);
  }
}`,
    `static inline void lcd_set_field(uint8_t field, uint8_t value) {
  for (int index = 0; index < 8; index++) lcd_put(field, index, value >> index & 1);
}`,
    "// Changes the copy. lcd_show sends it.\nstatic inline void lcd_set(uint16_t pixel, bool on) { lcd_put(LCD_DATA, pixel, on); }",
    `// The frame that turns the display on goes last.
static inline void lcd_show(void) {
  for (int frame = 3; frame >= 0; frame--) lcd_write(lcd_frames[frame], sizeof lcd_frames[frame]);
}`,
    `// Call it once the supply is up. The display is then on and blank.
static inline void lcd_init(void) {
  static const uint8_t dd[] = {0x00, 0x80, 0x40, 0xC0};
  for (int frame = 0; frame < 4; frame++) {
    for (int index = 1; index < ${frameBytes}; index++) lcd_frames[frame][index] = 0;
    lcd_frames[frame][0] = ${literal(code)};
    lcd_frames[frame][${frameBytes}] = dd[frame];
  }
  for (size_t row = 0; row < LCD_COUNT(LCD_SETTINGS); row++) lcd_set_field(LCD_SETTINGS[row].field, LCD_SETTINGS[row].value);${pwm.outputs ? `\n  lcd_outputs = ${pwm.outputsAtStart};` : ""}
  lcd_wait_us(${plan.powerOnMicroseconds});
  lcd_show();
}`,
    `static inline void lcd_sleep(bool asleep) {\n  lcd_set_field(LCD_BU, asleep ? ${sleepCode} : 0);\n  lcd_show();\n}`,
    pwm.outputs
      ? `// Makes pins up to this one outputs, from 1 to ${pwm.outputs}, and sets it high for 1 to ${pwm.steps} of ${pwm.steps} steps.
static inline void lcd_pwm(uint8_t output, uint16_t steps) {
  if (output < 1 || output > ${pwm.outputs} || steps < 1 || steps > ${pwm.steps}) return;
  if (output > lcd_outputs) lcd_outputs = output;
  lcd_set_field(LCD_P, lcd_outputs);
  lcd_set_field((uint8_t)(LCD_PG1 + output - 1), 0);
  lcd_set_field((uint8_t)(LCD_W1 + output - 1), (uint8_t)(steps - 1));
  lcd_show();
}`
      : "",
    readCode
      ? `// Bit n is key KDn. With no request on SDO a read is invalid, so then this gives 0.
static inline uint32_t lcd_read_keys(void) {
  uint8_t bytes[4];
  uint32_t keys = 0;
  if (lcd_sdo()) return 0;
  lcd_read(${literal(readCode)}, bytes, sizeof bytes);
  for (int index = 3; index >= 0; index--) keys = keys << 8 | bytes[index];
  return keys & 0x7FFFFFFE;
}`
      : "",
  ];
}

function printing(plan: Plan): string[] {
  const { characters, segmentNames, columns } = plan;
  const [count, bits] = [segmentNames.length, segmentNames.length > 8 ? "uint16_t" : "uint8_t"];
  if (characters.length === 0) return [];
  return [
    `// Each character's segments: ${segmentNames.join(" ")}.${columns.length ? " A seven-segment one has its g under g1." : ""}
static const uint16_t LCD_WIRING[${characters.length}][${count}] = {\n${wiringRows(plan, C)}\n};`,
    columns.length
      ? `// 0 for seven segments, 1 for fourteen.\nstatic const uint8_t LCD_STYLES[] = {${columns.join(", ")}};`
      : "",
    `// Bit 0 is segment a.
static const struct { uint8_t letter; ${bits} segments${columns.length ? "[2]" : ""}; } LCD_FONT[] = {\n${fontRows(plan, C, (text) => text)}\n};`,
    `// Shows UTF-8 text from the left. A point joins the character before it, and an unknown letter is blank.
static inline void lcd_print(const char *text) {
  const uint8_t *next = (const uint8_t *)text;
  for (size_t position = 0; position < LCD_COUNT(LCD_WIRING); position++) {
    unsigned segments = 0;
    uint8_t letter = *next == '.' || *next == 0 ? ' ' : *next++;
    if (letter == 0xC2 && *next) letter = *next++;
    while ((*next & 0xC0) == 0x80) next++;
    for (size_t row = 0; row < LCD_COUNT(LCD_FONT); row++) {
      if (LCD_FONT[row].letter == letter) segments = LCD_FONT[row].segments${columns.length ? "[LCD_STYLES[position]]" : ""};
    }
    if (*next == '.') {
      segments |= 1u << ${count - 1};
      next++;
    }
    for (int index = 0; index < ${count}; index++) lcd_set(LCD_WIRING[position][index], segments >> index & 1);
  }
  lcd_show();
}`,
  ];
}

/** The driver without a file around it. */
export function cBody(plan: Plan, supplied: string): string[] {
  const { firstNumber, slots, icons } = plan;
  const index = firstNumber ? `((seg) - 1) * ${slots} + (com) - 1` : `(seg) * ${slots} + (com)`;
  return [
    `${supplied}
void lcd_write(const uint8_t *bytes, size_t count);  // one transfer, from its ${plan.twoWire ? "address byte" : "device code"} on
void lcd_wait_us(uint32_t us);${plan.threeWire?.readCode ? "\nbool lcd_sdo(void);  // only for keys: the level of SDO\nvoid lcd_read(uint8_t code, uint8_t *bytes, size_t count);  // only for keys: a transfer that reads SDO, at up to 300 kHz" : ""}`,
    `// A pixel, by the numbers of its segment pin and its COM.
#define LCD_AT(seg, com) (${index})
#define LCD_NONE 0x7FFF
#define LCD_COUNT(array) (sizeof(array) / sizeof((array)[0]))`,
    icons.length ? iconRows(plan, C, (name, at) => `#define LCD_ICON_${name} ${at}`) : "",
    ...(plan.twoWire ? twoWire(plan, plan.twoWire) : []),
    ...(plan.threeWire ? threeWire(plan, plan.threeWire) : []),
    `// Takes ${icons.length ? "an LCD_ICON_ name, or " : ""}any LCD_AT.
static inline void lcd_icon(uint16_t pixel, bool on) {\n  lcd_set(pixel, on);\n  lcd_show();\n}`,
    ...printing(plan),
  ];
}

export function writeC(plan: Plan): string {
  return paragraphs(
    commented([...plan.head, "Include it in one source file, since it holds the display's state."], "//"),
    "#ifndef LCD_H\n#define LCD_H",
    "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>",
    cBody(plan, "// You supply these."),
    "#endif",
  );
}

/** A program that runs the header on segscope's own board. */
export function cExample({ twoWire, threeWire, characters, sample, icons }: Plan): string {
  const transfer = `static void transfer(uint8_t code, const uint8_t *out, uint8_t *in, size_t count) {
  segscope_spi_begin(250000, 0, true);
  segscope_spi_transfer(code);
  segscope_pin_write(10, true);
  for (size_t index = 0; index < count; index++) {
    uint8_t read = segscope_spi_transfer(out ? out[index] : 0);
    if (in) in[index] = read;
  }
  segscope_pin_write(10, false);
}`;
  const send = twoWire
    ? "segscope_i2c_write(400000, bytes[0] >> 1, bytes + 1, count - 1)"
    : "transfer(bytes[0], bytes + 1, NULL, count - 1)";
  const keys = threeWire?.readCode;
  const steps = [
    "lcd_init();",
    characters.length && `lcd_print("${sample}");`,
    ...icons.slice(0, 3).map(({ name }) => `lcd_icon(LCD_ICON_${name}, true);`),
  ];
  const loop = `for (;; lcd_wait_us(5000)) {\n    uint32_t keys = lcd_read_keys();\n    for (int key = 1; key <= 30; key++) {\n      if (keys >> key & 1) printf("key %d\\n", key);\n    }\n  }`;
  return paragraphs(
    `#include <segscope.h>\n${keys ? "#include <stdio.h>\n" : ""}#include "lcd.h"`,
    threeWire && transfer,
    `void lcd_write(const uint8_t *bytes, size_t count) { ${send}; }\nvoid lcd_wait_us(uint32_t us) { segscope_wait_us(us); }`,
    keys &&
      "bool lcd_sdo(void) { return segscope_pin_read(12); }\nvoid lcd_read(uint8_t code, uint8_t *bytes, size_t count) { transfer(code, NULL, bytes, count); }",
    `int main(void) {\n  ${[...steps, keys && loop].filter(Boolean).join("\n  ")}\n}`,
  );
}
