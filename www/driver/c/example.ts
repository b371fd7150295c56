// What the example programs in C and for Arduino do, and the one that runs the header on segscope's own board.
import type { KeyPlan, Plan } from "../../generated/types.js";
import { iconsOf } from "../tables.js";
import { lines, paragraphs } from "../text.js";
import { REFRESH_MILLISECONDS, WORDS } from "../words.js";
import { PIN_HOOKS } from "./three-wire.js";

/** How a program tells the time, waits and prints. */
export interface Platform {
  nowMs: string;
  waitMs(milliseconds: number): string;
  printLine(text: string): string;
  /** Prints the variable `key`. */
  printKey: string;
}

export const firstSteps = (plan: Plan): string[] => [
  ...(plan.text ? [`lcd_print("${plan.text.sample}");`] : []),
  ...iconsOf(plan)
    .slice(0, 3)
    .map(({ name }) => `lcd_icon(LCD_ICON_${name}, true);`),
];

function keyLoop({ count }: KeyPlan, { nowMs, waitMs, printKey }: Platform): string {
  return `  static uint32_t keys_before, shown_at_ms;
  uint32_t keys = lcd_held_keys(${nowMs});
  for (int key = 1; key <= ${count}; key++) {
    if ((keys & ~keys_before) >> key & 1) ${printKey}  // newly pressed
  }
  keys_before = keys;
  if (${nowMs} - shown_at_ms >= ${REFRESH_MILLISECONDS}) {
    shown_at_ms = ${nowMs};
    lcd_show();  // ${WORDS.refresh}
  }
  ${waitMs(1)}`;
}

/** The statements that the program repeats. */
export function loopBody({ twoWire, threeWire }: Plan, platform: Platform): string {
  if (threeWire?.keys) return keyLoop(threeWire.keys, platform);
  return lines(
    twoWire && `  if (!lcd_acknowledged()) ${platform.printLine(WORDS.noAnswer)}`,
    `  ${platform.waitMs(REFRESH_MILLISECONDS)}`,
    `  lcd_show();  // ${WORDS.refresh}`,
  );
}

const SEGSCOPE: Platform = {
  nowMs: "now_ms()",
  waitMs: (milliseconds) => `segscope_wait_us(${1000 * milliseconds});`,
  printLine: (text) => `puts("${text}");`,
  printKey: 'printf("key %d\\n", key);',
};

const I2C_WRITE = `void lcd_write(const uint8_t *bytes, size_t count) {
  if (!segscope_i2c_write(400000, bytes[0] >> 1, bytes + 1, count - 1)) lcd_not_acknowledged();
}`;

/** `segscope_micros` wraps after 71 minutes, which is no whole number of milliseconds. */
const KEY_HOOKS = `bool lcd_sdo(void) { return segscope_pin_read(12); }

static uint32_t now_ms(void) {
  static uint32_t ms, counted_us;
  for (uint32_t us = segscope_micros(); us - counted_us >= 1000; counted_us += 1000) ms++;
  return ms;
}`;

export function cExample(plan: Plan): string {
  const { threeWire } = plan;
  const pins = [10, 13, 11].map((pin, index) => `${PIN_HOOKS[index]} { segscope_pin_write(${pin}, high); }`);
  const start = threeWire ? ["lcd_set_sce(false);", "lcd_set_scl(false);"] : [];
  return paragraphs(
    lines("#include <segscope.h>", "#include <stdio.h>", threeWire && "#define LCD_BIT_BANG", '#include "lcd.h"'),
    lines(threeWire ? pins : I2C_WRITE, "void lcd_wait_us(uint32_t us) { segscope_wait_us(us); }"),
    threeWire?.keys && KEY_HOOKS,
    `static void loop(void) {\n${loopBody(plan, SEGSCOPE)}\n}`,
    `int main(void) {\n  ${[...start, "lcd_init();", ...firstSteps(plan), "for (;;) loop();"].join("\n  ")}\n}`,
  );
}
