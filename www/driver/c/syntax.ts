import type { Syntax } from "../tables.js";
import { remark } from "../text.js";

const braces = (items: string): string => `{${items}}`;

export const C: Syntax = {
  indent: "  ",
  comment: "//",
  prefix: "LCD_",
  state: "lcd_driver_state.",
  at: "LCD_AT",
  none: "LCD_NONE",
  row: braces,
  tuple: braces,
};

export const about = (text: string): string => remark(text, "//");

/** What one family of parts adds to a driver in C. */
export interface Family {
  /** The declarations of the functions that the program supplies. */
  hooks: string;
  /** The members of the state. */
  state: string;
  items: (string | null)[];
}
