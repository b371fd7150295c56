import type { SourceFile } from "../text.js";

/** The compiler's folders. */
export const USER_FOLDER = "user";
export const BOARD_FOLDER = "board";

export const isSketchFile = (path: string): boolean => /\.(ino|pde)$/i.test(path);
export const isSourceFile = (path: string): boolean => /\.(c|cc|cpp|cxx)$/i.test(path);
export const isHeaderFile = (path: string): boolean => /\.(h|hh|hpp)$/i.test(path);
export const isCodeFile = (path: string): boolean => isSketchFile(path) || isSourceFile(path) || isHeaderFile(path);

/** With no `.` or `..` in it. */
export function normalPath(path: string): string {
  const pieces: string[] = [];
  for (const piece of path.split("/")) piece === ".." ? pieces.pop() : piece === "." || pieces.push(piece);
  return pieces.join("/");
}

/** The user's name for a path that the compiler knows. */
export function nameOfPath(files: Pick<SourceFile, "name" | "path">[], path: string): string | undefined {
  return files.find((file) => `${USER_FOLDER}/${file.path}` === normalPath(path))?.name;
}
