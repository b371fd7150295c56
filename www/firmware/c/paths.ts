import type { SourceFile } from "../text.js";

/** The compiler's folders. */
export const USER_FOLDER = "user";
export const BOARD_FOLDER = "board";

/** The user's name for a path that the compiler knows. */
export function nameOfPath(files: Pick<SourceFile, "name" | "path">[], path: string): string | undefined {
  const pieces: string[] = [];
  for (const piece of path.split("/")) piece === ".." ? pieces.pop() : piece === "." || pieces.push(piece);
  return files.find((file) => `${USER_FOLDER}/${file.path}` === pieces.join("/"))?.name;
}
