// Where the compiler comes from: the optional package in Node, and the site's own copy in a browser.
import { isNode } from "../thread.js";
import { COMPILER_FOLDER, findClang, INSTALL_CLANG, MANIFEST } from "./clang.js";

export type Clang = typeof import("@yowasp/clang");

/** Each of the package's files, as the pieces of its gzip. */
export interface Manifest {
  bytes: number;
  files: Record<string, string[]>;
}

const CACHE = `segscope-${COMPILER_FOLDER}`;

function importPackage(): Promise<Clang> {
  const path = findClang(import.meta.url);
  if (!path)
    throw new Error(`C and C++ need the compiler, which is an optional package. Add it with: ${INSTALL_CLANG}`);
  return import(/* @vite-ignore */ process.getBuiltinModule("node:url").pathToFileURL(path).href);
}

const openCache = (): Promise<Cache | undefined> =>
  Promise.resolve(globalThis.caches?.open(CACHE)).catch(() => undefined);

/** Whether using the compiler would fetch nothing. Its manifest is stored last. */
export async function isCompilerCached(folder: URL): Promise<boolean> {
  return (await (await openCache())?.match(new URL(MANIFEST, folder))) !== undefined;
}

async function importFromSite(folder: URL, onProgress: (fraction: number) => void): Promise<Clang> {
  const cache = await openCache();
  const fetchFile = fetch;
  const get = async (name: string): Promise<Response> => {
    const url = new URL(name, folder);
    const response = (await cache?.match(url)) ?? (await fetchFile(url));
    if (!response.ok) throw new Error(`${url.pathname} could not be loaded (${response.status})`);
    return response;
  };
  const manifest: Manifest = await get(MANIFEST)
    .then((response) => response.json())
    .catch((cause) => {
      const advice = `Whoever serves it can add it: run "${INSTALL_CLANG}", and then "segscope serve", or "segscope site FOLDER" for a static host`;
      throw new Error(`this site does not have the C compiler. ${advice}.`, { cause });
    });
  let done = 0;
  let isWhole = true;
  const piece = async (name: string): Promise<Blob> => {
    const count = (chunk: Uint8Array, out: TransformStreamDefaultController): void => {
      done += chunk.length;
      onProgress(Math.min(done / manifest.bytes, 1));
      out.enqueue(chunk);
    };
    const blob = await new Response(
      (await get(name)).body?.pipeThrough(new TransformStream({ transform: count })),
    ).blob();
    const url = new URL(name, folder);
    if (!(await cache?.match(url))) await cache?.put(url, new Response(blob)).catch(() => (isWhole = false));
    return blob;
  };
  const packed = new Map<string, Blob>();
  for (const [name, pieces] of Object.entries(manifest.files))
    packed.set(name, new Blob(await Promise.all(pieces.map(piece))));
  if (isWhole) await cache?.put(new URL(MANIFEST, folder), Response.json(manifest)).catch(() => {});
  // The package takes hold of `fetch` as it loads, and asks it for each file whole.
  globalThis.fetch = async (url) => {
    const stream = packed
      .get(String(url).split("/").at(-1) ?? "")
      ?.stream()
      .pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream, { headers: { "content-type": "application/wasm" } });
  };
  return import(/* @vite-ignore */ new URL("clang.js", folder).href);
}

export async function loadClang(folder: URL, onProgress: (fraction: number) => void): Promise<Clang> {
  const clang = await (isNode ? importPackage() : importFromSite(folder, onProgress));
  await clang.runLLVM(undefined, undefined, { fetchProgress: () => {} });
  return clang;
}
