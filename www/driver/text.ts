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
  const lines = [""];
  for (const item of items) {
    if (lines.at(-1) && `${indent}${lines.at(-1)} ${item},`.length > width) lines.push("");
    lines[lines.length - 1] = `${lines.at(-1)} ${item},`.trimStart();
  }
  return lines.map((line) => indent + line).join("\n");
}

/** Joins what is there, with an empty line between. */
export const paragraphs = (...parts: unknown[]): string => `${parts.flat().filter(Boolean).join("\n\n")}\n`;

export const indented = (code: string): string => code.replace(/^(?=.)/gm, "    ");

export const commented = (lines: string[], sign: string): string =>
  lines.map((line) => `${sign} ${line}`.trimEnd()).join("\n");
