// Characters that come with code that is copied from a web page or a document.
import type { SourceFile } from "../text.js";

const STRING_OR_COMMENT =
  /"""(?:\\[\s\S]|[^\\])*?"""|'''(?:\\[\s\S]|[^\\])*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#.*/;
const WIDE_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/;
const INVISIBLE = /[\u200b-\u200f\u2060\ufeff]/;

const codeOf = (character: string): string =>
  `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}`;

/** The text without its strings and comments. */
export const codeIn = (text: string): string => text.replace(new RegExp(STRING_OR_COMMENT, "g"), "");

/** The file with plain spaces in its code, and a note if it had others. Its strings are left as they are. */
export function withPlainSpaces(file: SourceFile): { file: SourceFile; notes: string[] } {
  const notes: string[] = [];
  const pattern = new RegExp(`(${STRING_OR_COMMENT.source})|${WIDE_SPACE.source}|${INVISIBLE.source}`, "g");
  const text = file.text.replace(pattern, (found, kept: string | undefined, at: number) => {
    if (kept !== undefined) return found;
    const kind = INVISIBLE.test(found) ? "an invisible character" : "a no-break or wide space";
    notes[0] ??= `${file.name}:${file.text.slice(0, at).split("\n").length} has ${kind} (${codeOf(found)}). It was read as plain spacing, but a real board refuses it, so replace each one.`;
    return INVISIBLE.test(found) ? "" : " ";
  });
  return { file: { ...file, text }, notes };
}

/** Names a character on the line that Python's code cannot have, such as a curly quote. */
export function strangeCharacter(line: string): string | undefined {
  const [found] = codeIn(line).match(/[^\p{ASCII}\p{L}\p{N}]/u) ?? [];
  return found && `${found} (${codeOf(found)})`;
}
