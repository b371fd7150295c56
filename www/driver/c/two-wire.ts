import type { Plan, TwoWirePlan } from "../../generated/types.js";
import { commandRows } from "../tables.js";
import { lines, literal } from "../text.js";
import { contrastWords, evrWords, WORDS } from "../words.js";
import { about, C, type Family } from "./syntax.js";

const HOOKS = `// One transfer, from its address byte on. If a byte is not acknowledged, it calls lcd_not_acknowledged().
void lcd_write(const uint8_t *bytes, size_t count);
void lcd_wait_us(uint32_t us);`;

export function twoWire(plan: Plan, two: TwoWirePlan): Family {
  const { ramBytes, contrast } = two;
  const address = literal(two.addressByte);
  const prefix = [two.addressByte, ...two.ramPrefix];
  const state = lines(
    `  uint8_t ram[${prefix.length} + ${ramBytes}];  // the address byte, ICSET, ADSET 0, and the RAM`,
    `  uint8_t display, blink${contrast ? ", evr" : ""};`,
    "  bool is_ready;  // whether the chip was reset, and has acknowledged everything since",
  );
  const items = [
    `// For your lcd_write. The next update then starts the chip again.
static inline void lcd_not_acknowledged(void) { lcd_driver_state.is_ready = false; }`,
    `// Whether the chip acknowledged the last update, as far as your lcd_write reports that.
static inline bool lcd_acknowledged(void) { return lcd_driver_state.is_ready; }`,
    `static inline void lcd_command(uint8_t command) {
  const uint8_t bytes[] = {${address}, command};
  lcd_write(bytes, sizeof bytes);
}`,
    `${about(WORDS.set)}
static inline void lcd_set(uint16_t pixel, bool on) {
  if (pixel >= 8 * ${ramBytes}) return;
  uint8_t *cell = &lcd_driver_state.ram[${prefix.length} + pixel / 8], mask = (uint8_t)(0x80 >> pixel % 8);
  *cell = (uint8_t)(on ? *cell | mask : *cell & ~mask);
}`,
    `${about(WORDS.showTwoWire)}
static inline void lcd_show(void) {
  const uint8_t reset[] = {${address}, ${literal(two.reset)}, ${literal(two.displayOff)}};  // software reset, display off
  const uint8_t settings[] = {
    ${address},
${commandRows(two, C, "    ", (expression) => `(uint8_t)(${expression})`)}
  };
  if (!lcd_driver_state.is_ready) {
    ${about(WORDS.firstReset)}
    lcd_command(${literal(two.reset)});
    lcd_driver_state.is_ready = true;
    lcd_write(reset, sizeof reset);
  }
${prefix.map((byte, index) => `  lcd_driver_state.ram[${index}] = ${literal(byte)};`).join("\n")}
  if (lcd_driver_state.is_ready) lcd_write(lcd_driver_state.ram, sizeof lcd_driver_state.ram);
  if (lcd_driver_state.is_ready) lcd_write(settings, sizeof settings);
}`,
    lines(
      about(WORDS.init),
      "static inline void lcd_init(void) {",
      "  for (size_t index = 0; index < sizeof lcd_driver_state.ram; index++) lcd_driver_state.ram[index] = 0;",
      "  lcd_driver_state.display = 1;",
      `  lcd_driver_state.blink = ${two.blink};`,
      contrast && `  lcd_driver_state.evr = ${contrast.start};`,
      "  lcd_driver_state.is_ready = false;",
      `  lcd_wait_us(${plan.powerOnMicroseconds});`,
      "  lcd_show();\n}",
    ),
    "static inline void lcd_sleep(bool asleep) {\n  lcd_driver_state.display = !asleep;\n  lcd_show();\n}",
    `${about(WORDS.blink)}\nstatic inline void lcd_blink(uint8_t rate) {\n  lcd_driver_state.blink = rate;\n  lcd_show();\n}`,
    contrast &&
      `${about(contrastWords(contrast))}
#define LCD_EVR_LEAST ${contrast.least}
#define LCD_EVR_MOST ${contrast.most}

${about(evrWords("changes nothing"))}
static inline void lcd_contrast(uint8_t evr) {
  if (evr != 0 && (evr < LCD_EVR_LEAST || evr > LCD_EVR_MOST)) return;
  lcd_driver_state.evr = evr;
  lcd_show();
}`,
  ];
  return { hooks: HOOKS, state, items };
}
