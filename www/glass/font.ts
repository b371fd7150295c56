import { bindings } from "../package/wasm.js";

export type Style = "seven" | "fourteen";

export interface Font {
  /** In the order of a pattern's bits. The last is the point. */
  segments: string[];
  /** The first for a letter is the one that is printed. */
  glyphs: [letter: string, pattern: number][];
}

const fonts: Partial<Record<Style, Font>> = {};

export function fontOf(style: Style): Font {
  if (fonts[style]) return fonts[style];
  const [segments, glyphs] = bindings.font(style === "fourteen");
  fonts[style] = { segments, glyphs };
  return fonts[style];
}

/** A letter with no glyph of its own takes those of its other case. */
export function patternsOf({ glyphs }: Font, letter: string): number[] {
  const exact = glyphs.filter(([other]) => other === letter);
  const found = exact.length ? exact : glyphs.filter(([other]) => other.toLowerCase() === letter.toLowerCase());
  return found.map(([, pattern]) => pattern);
}
