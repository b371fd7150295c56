import type { Syntax } from "../tables.js";
import { indented, remark } from "../text.js";

export const RUST: Syntax = {
  indent: "    ",
  comment: "//",
  prefix: "",
  state: "self.",
  at: "at",
  none: "NONE",
  row: (items) => `[${items}]`,
  tuple: (items) => `(${items})`,
};

export const doc = (text: string): string => remark(text, "///");

export const block = (opening: string, methods: (string | null)[]): string =>
  `${opening} {\n${methods.flatMap((method) => (method ? indented(method) : [])).join("\n\n")}\n}`;

/** What one family of parts adds to a driver in Rust. */
export interface Family {
  imports: string;
  items: (string | null)[];
  /** Of the `impl` that has the methods. */
  opening: string;
  /** What a method that sends returns. */
  result: string;
  methods: (string | null)[];
}
