import { bindings } from "../package/wasm.js";
import type { Files } from "./route.js";

/** A source file. `path` is its name made fit for a file system of our own. */
export interface SourceFile {
  name: string;
  path: string;
  text: string;
}

/** Whatever encoding and line ends an editor saved them with. */
export function sourceFiles(files: Files, isWanted: (name: string) => boolean = () => true): SourceFile[] {
  const pathOf = (name: string): string =>
    name
      .split(/[\\/]/)
      .filter((piece) => piece !== "" && piece !== ".")
      .map((piece) => (piece === ".." ? "_up" : piece.replace(/["$:\p{Cc}]/gu, "_")))
      .join("/");
  return [...files]
    .filter(([name]) => isWanted(name))
    .map(([name, bytes]) => ({ name, path: pathOf(name), text: bindings.fileText(bytes).replace(/\r\n?/g, "\n") }));
}
