import type { Syntax } from "../tables.js";

const brackets = (items: string): string => `(${items})`;

export const PYTHON: Syntax = {
  indent: "    ",
  comment: "#",
  prefix: "_",
  state: "self._",
  at: "at",
  none: "None",
  row: brackets,
  tuple: brackets,
};

/** What a family of parts, or a glass's characters, add to the module. */
export interface Pieces {
  tables: (string | false | null)[];
  methods: (string | null)[];
}
