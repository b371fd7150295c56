// Users' labels as they can stand in source code of any of the languages.
import { hex } from "../session/format.js";

const SIGN_NAMES: Record<string, string> = {
  "°": "DEG",
  "%": "PERCENT",
  "+": "PLUS",
  Ω: "OHM",
  µ: "U",
  μ: "U",
  ":": "COLON",
  "/": "PER",
  $: "DOLLAR",
};

const ASCII_SPELLINGS: Record<string, string> = {
  µ: "u",
  Ω: "ohm",
  "×": "x",
  "–": "-",
  "−": "-",
  "≥": ">=",
  "²": "2",
  ø: "phi",
};
const COMMENT_WIDTH = 108;

/** In quotes, for a line comment. Nothing in it can end the comment, join the next line to it, or reorder the text. */
export function quoted(label: string): string {
  const escaped = (letter: string): string => `\\u${(letter.codePointAt(0) as number).toString(16).padStart(4, "0")}`;
  return JSON.stringify(label.slice(0, 80))
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escaped)
    .replace(/(?<=\?)\?|(?<=\*)\/|(?<=\/)\*/g, escaped);
}

/** Upper-case ASCII names, each different. They always go after a prefix, so none can be a keyword. */
export function identifiers(labels: string[]): string[] {
  const taken = new Set<string>();
  return labels.map((label, index) => {
    const spelled = [...label.normalize("NFKD")]
      .map((letter) => (SIGN_NAMES[letter] ? `_${SIGN_NAMES[letter]}_` : letter))
      .join("");
    const stem =
      spelled
        .replace(/\p{M}/gu, "")
        .replace(/[^A-Za-z\d]+/g, "_")
        .slice(0, 32)
        .replace(/^_|_$/g, "")
        .toUpperCase() || String(index + 1);
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
    taken.add(name);
    return name;
  });
}

export const literal = (value: number, digits = 2): string => `0x${hex(value).padStart(digits, "0")}`;

/** Items parted by commas, in lines that fit. */
export function wrapped(items: string[], indent: string, width = 100): string {
  const rows = [""];
  for (const item of items) {
    if (rows.at(-1) && `${indent}${rows.at(-1)} ${item},`.length > width) rows.push("");
    rows[rows.length - 1] = `${rows.at(-1)} ${item},`.trimStart();
  }
  return rows.map((line) => indent + line).join("\n");
}

/** Joins what is there, with an empty line between. */
export const paragraphs = (...parts: unknown[]): string => `${parts.flat().filter(Boolean).join("\n\n")}\n`;

export const indented = (code: string): string => code.replace(/^(?=.)/gm, "    ");

/** Our own words, for compilers that expect ASCII. Users' labels do not pass through it. */
export const ascii = (text: string): string => text.replace(/[^ -~\n]/gu, (sign) => ASCII_SPELLINGS[sign] ?? sign);

/** A paragraph as lines of a comment. The lines after the first start with `indent`. */
export function folded(text: string, indent = ""): string[] {
  const rows: string[] = [];
  for (const word of ascii(text).split(/(?<=\S) /)) {
    const last = rows.at(-1);
    if (last !== undefined && last.length + word.length < COMMENT_WIDTH) rows[rows.length - 1] = `${last} ${word}`;
    else rows.push(last === undefined ? word : indent + word);
  }
  return rows;
}

export const commented = (rows: string[], sign: string): string =>
  rows.map((line) => `${sign} ${line}`.trimEnd()).join("\n");

/** A paragraph as a comment. */
export const remark = (text: string, sign: string): string => commented(folded(text), sign);

/** A paragraph as a Python docstring, inside a function. */
export const docstring = (text: string): string => `    """${folded(text, "    ").join("\n")}"""`;

/** Lines of a block, without those that are left out. */
export const lines = (...parts: unknown[]): string => parts.flat().filter(Boolean).join("\n");
