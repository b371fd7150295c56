import type { CharacterTables, Plan, ThreeWirePlan } from "../../generated/types.js";
import { headLines } from "../head.js";
import { columnCount, fontRows, iconRows, iconsOf, pixelIndex, wiringComment, wiringRows } from "../tables.js";
import { commented, literal, paragraphs } from "../text.js";
import { WORDS } from "../words.js";
import { about, C, type Family } from "./syntax.js";
import { threeWire } from "./three-wire.js";
import { twoWire } from "./two-wire.js";

const SHARED = `// All the files that include this header share one state. With a compiler that is not named here, a second file may
// fail to link: then use the header in one file only.
#if defined(_WIN32) || defined(__CYGWIN__)
#define LCD_SHARED __declspec(selectany)
#elif defined(__GNUC__) || defined(__clang__) || defined(__CC_ARM)
#define LCD_SHARED __attribute__((weak))
#elif defined(__IAR_SYSTEMS_ICC__)
#define LCD_SHARED __weak
#else
#define LCD_SHARED
#endif`;

function printing(tables: CharacterTables): (string | false)[] {
  const { wiring, segmentNames, columns } = tables;
  const count = segmentNames.length;
  const hasColumns = columnCount(tables) > 1;
  const patterns = `${count > 8 ? "uint16_t" : "uint8_t"} segments${hasColumns ? `[${columnCount(tables)}]` : ""}`;
  const entry = (letter: string | number, bits: string): string =>
    `{${typeof letter === "string" ? letter : literal(letter)}, ${bits}}`;
  return [
    `${about(wiringComment(tables))}\nstatic const uint16_t LCD_WIRING[${wiring.length}][${count}] = {\n${wiringRows(tables, C)}\n};`,
    hasColumns && `${about(WORDS.columns)}\nstatic const uint8_t LCD_STYLES[] = {${columns.join(", ")}};`,
    `${about(WORDS.font)}\nstatic const struct { uint8_t letter; ${patterns}; } LCD_FONT[] = {\n${fontRows(tables, C, entry)}\n};`,
    `${about(`${WORDS.print} The text is UTF-8.`)}
static inline void lcd_print(const char *text) {
  const uint8_t *next = (const uint8_t *)text;
  for (size_t position = 0; position < LCD_COUNT(LCD_WIRING); position++) {
    unsigned segments = 0;
    uint8_t letter = *next == '.' || *next == 0 ? ' ' : *next++;
    if (letter == 0xC2 && *next) letter = *next++;
    while ((*next & 0xC0) == 0x80) next++;
    for (size_t row = 0; row < LCD_COUNT(LCD_FONT); row++) {
      if (LCD_FONT[row].letter == letter) segments = LCD_FONT[row].segments${hasColumns ? "[LCD_STYLES[position]]" : ""};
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

export const familyOf = (plan: Plan): Family =>
  plan.twoWire ? twoWire(plan, plan.twoWire) : threeWire(plan, plan.threeWire as ThreeWirePlan);

/** The driver without its hooks. `definition` defines the variable that holds its state. */
export function cBody(plan: Plan, { state, items }: Family, definition: string): unknown[] {
  const icons = iconsOf(plan);
  return [
    `${about(WORDS.at)}
#define LCD_AT(seg, com) (${pixelIndex(plan, "(seg)", "(com)")})
#define LCD_NONE 0x7FFF
#define LCD_COUNT(array) (sizeof(array) / sizeof((array)[0]))`,
    icons.length && iconRows(icons, C, (name, at) => `#define LCD_ICON_${name} ${at}`),
    `struct lcd_driver_variables {\n${state}\n};`,
    definition,
    ...items,
    `// Takes ${icons.length ? "an LCD_ICON_ name, or " : ""}any LCD_AT.
static inline void lcd_icon(uint16_t pixel, bool on) {\n  lcd_set(pixel, on);\n  lcd_show();\n}`,
    ...(plan.text ? printing(plan.text) : []),
  ];
}

export function writeC(plan: Plan): string {
  const family = familyOf(plan);
  return paragraphs(
    commented(headLines(plan), "//"),
    "#ifndef LCD_H\n#define LCD_H",
    "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>",
    '#ifdef __cplusplus\nextern "C" {\n#endif',
    `// You supply these functions.\n${family.hooks}`,
    cBody(plan, family, `${SHARED}\nLCD_SHARED struct lcd_driver_variables lcd_driver_state;`),
    "#ifdef __cplusplus\n}\n#endif",
    "#endif",
  );
}
