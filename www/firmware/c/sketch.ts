import type { SourceFile } from "../text.js";
import { outline, withoutComments } from "./outline.js";

/** Each function is declared just before whatever uses it ahead of its definition, on the same line. */
function withPrototypes(text: string): string {
  const items = outline(text);
  const declared = new Set(items.flatMap(({ function: it }) => (it?.isDefinition === false ? it.name : [])));
  const ahead = new Map<string, string[]>();
  const pieces: string[] = [];
  let end = text.length;
  for (const { from, to, function: own } of items.toReversed()) {
    const words = new Set(withoutComments(text.slice(from, to)).match(/(?<![.>\w])[A-Za-z_]\w*/g));
    // Where the grammar lost its way, an item can start in the middle of a declaration.
    const isWhole = /(^|[;}\n]|\*\/)[ \t]*$/.test(text.slice(Math.max(from - 200, 0), from));
    const prototypes = isWhole ? [...words].flatMap((word) => ahead.get(word) ?? []) : [];
    pieces.push(text.slice(from, end), prototypes.map((head) => `${head}; `).join(""));
    end = from;
    if (own?.isDefinition && !own.hasDefaults && !declared.has(own.name))
      ahead.set(own.name, [...(ahead.get(own.name) ?? []), own.head]);
  }
  return text.slice(0, end) + pieces.reverse().join("");
}

/** The libraries that a sketch uses without including them, as an excerpt does. */
export function forgottenHeaders(files: SourceFile[]): string[] {
  const code = (ending: RegExp): string =>
    files.flatMap(({ path, text }) => (ending.test(path) ? withoutComments(text) : [])).join("\n");
  const isForgotten = (name: string): boolean =>
    new RegExp(`\\b${name}\\.\\w+\\(`).test(code(/\.(ino|pde)$/i)) &&
    !new RegExp(`\\b${name}\\.h\\b|\\w\\s+${name}\\s*[;(]`, "i").test(code(/./));
  return ["Wire", "SPI"].filter(isForgotten).map((name) => `${name}.h`);
}

/** The `.ino` files as one C++ file, as the Arduino IDE joins them: the main one first, and the rest by name. */
export function joinSketch(tabs: SourceFile[], folder: string, headers: string[]): string {
  const rank = ({ text }: SourceFile): number =>
    outline(text).some((item) => item.function?.name === "setup") ? 0 : 1;
  const ordered = tabs.toSorted((a, b) => rank(a) - rank(b) || a.path.localeCompare(b.path, "en"));
  const joined = ordered.map(({ path, text }) => `#line 1 "${folder}/${path}"\n${text}\n`).join("");
  return ["Arduino.h", ...headers].map((name) => `#include <${name}>\n`).join("") + withPrototypes(joined);
}
