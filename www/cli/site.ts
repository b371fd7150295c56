import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { COMPILER_FOLDER, INSTALL_CLANG, MANIFEST } from "../firmware/c/clang.js";
import { packCompiler } from "./compiler-files.js";
import { within } from "./input.js";

export const COMPILER_PATH = `/firmware/${COMPILER_FOLDER}/`;

/** The built workbench, by the paths that it is served at. */
export function siteFiles(): Map<string, Uint8Array> {
  const folder = fileURLToPath(new URL(/* @vite-ignore */ "site/", import.meta.url));
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return new Map(names.map((name) => [`/${name.replaceAll(sep, "/")}`, readFileSync(join(folder, name))]));
}

/** The package's site lacks the C compiler. Returns whether the files have it now. */
export async function addCompiler(files: Map<string, Uint8Array>): Promise<boolean> {
  if (files.has(COMPILER_PATH + MANIFEST)) return true;
  const packed = await packCompiler(import.meta.url);
  for (const [name, bytes] of packed ?? []) files.set(COMPILER_PATH + name, bytes);
  return packed !== undefined;
}

export async function writeSite(folder: string): Promise<void> {
  const files = siteFiles();
  const hasCompiler = await addCompiler(files);
  await within(folder, () => {
    for (const [path, bytes] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), bytes);
    }
  });
  const lack = ` It cannot compile C; for that, run "${INSTALL_CLANG}" and write it again.`;
  console.log(`Wrote the workbench to ${folder}.${hasCompiler ? "" : lack}`);
}
