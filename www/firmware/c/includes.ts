// The program's `#include` lines.
import type { SourceFile } from "../text.js";
import { normalPath, USER_FOLDER } from "./paths.js";

const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*)([<"])([^>"\n]+)[>"]/gm;

export function includesOf(files: SourceFile[]): string[] {
  return [...new Set(files.flatMap(({ text }) => [...text.matchAll(INCLUDE)].map((match) => match[3] as string)))];
}

/** Every folder of the program is searched for headers. */
export function foldersOf(files: SourceFile[]): string[] {
  const folders = files.flatMap(({ path }) =>
    path.split("/").map((_, depth, pieces) => [USER_FOLDER, ...pieces.slice(0, depth)].join("/")),
  );
  return [...new Set(folders)];
}

/**
 * Mends the includes that work on the author's computer and not here: backslashes, a wrong case, and a folder that was
 * lost when the files were gathered. `isOurs` tells the board's own headers.
 */
export function withMendedIncludes(files: SourceFile[], isOurs: (name: string) => boolean): SourceFile[] {
  const paths = files.map(({ path }) => `${USER_FOLDER}/${path}`);
  const folders = foldersOf(files);
  const endingIn = (name: string): string | undefined =>
    paths.find((path) => path.toLowerCase().endsWith(`/${name.toLowerCase()}`));
  const mend = (_: string, directive: string, quote: string, written: string): string => {
    const name = written.replace(/\\+/g, "/");
    const isFound = isOurs(name) || folders.some((folder) => paths.includes(normalPath(`${folder}/${name}`)));
    // In angle brackets, sys/time.h must not become the program's time.h.
    const own = isFound
      ? undefined
      : (endingIn(name) ?? (quote === '"' ? endingIn(name.replace(/.*\//, "")) : undefined));
    if (own) return `${directive}"${own}"`;
    return directive + (quote === '"' ? `"${name}"` : `<${name}>`);
  };
  return files.map((file) => ({ ...file, text: file.text.replace(INCLUDE, mend) }));
}
