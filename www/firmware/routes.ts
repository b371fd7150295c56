import { avrRoute } from "./avr/route.js";
import { cRoute } from "./c/route.js";
import { MAX_FILES, MAX_PROGRAM_BYTES } from "./limits.js";
import { pythonRoute } from "./python/route.js";
import type { Files, Route } from "./route.js";

const ROUTES = [cRoute, avrRoute, pythonRoute];

export function routeOfFile(name: string): Route | undefined {
  return ROUTES.find(({ endings }) => endings.test(name));
}

/** In a folder of the user's. A library's own programs would clash with theirs. */
export const SKIPPED_FOLDERS = /^(\..*|examples?|extras|tests?|docs|build|node_modules)$/i;

/** A binary that lies beside its source is left out. */
export function isSourceInFolder(name: string): boolean {
  return ![undefined, avrRoute].includes(routeOfFile(name));
}

export function routeOf(names: string[]): Route {
  const [route, other] = new Set(names.flatMap((name) => routeOfFile(name) ?? []));
  if (!route) throw new Error("no file is a program: their names must end in .ino, .c, .cpp, .py, .hex or .elf");
  if (!other) return route;
  const [first, second] = [route, other].map(({ endings }) => names.find((name) => endings.test(name)));
  throw new Error(`${first} is ${route.name} and ${second} is ${other.name}; give the files of one program`);
}

function bytesOf(name: string, content: unknown): Uint8Array {
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  throw new Error(`the file ${JSON.stringify(name)} must be text or bytes`);
}

export function readFiles(given: unknown): Files {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new Error('files must be an object such as { "sketch.ino": text }');
  const entries = given instanceof Map ? [...given] : Object.entries(given);
  const files: Files = new Map(entries.map(([name, content]) => [name, bytesOf(name, content)]));
  const size = [...files.values()].reduce((sum, bytes) => sum + bytes.length, 0);
  if (files.size > MAX_FILES || size > MAX_PROGRAM_BYTES)
    throw new Error(`a program can have at most ${MAX_FILES} files and ${MAX_PROGRAM_BYTES >> 20} MB`);
  return files;
}
