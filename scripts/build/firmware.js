import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packCompiler } from "../../www/cli/compiler-files.js";
import { COMPILER_FOLDER } from "../../www/firmware/c/clang.js";
import { announce, fail, root } from "../shell.js";
import { bundle } from "./bundles.js";
import { hashedName, WORKERS_FOLDER } from "./workers.js";

const source = join(root, "www", "firmware");
const folder = join(root, "dist", "site", "firmware");

const WORKERS = { avr: "avr/worker.ts", c: "c/worker.ts", compiler: "c/compiler.ts", python: "python/worker.ts" };

/** Packing takes a while, so the result is kept. */
async function copyCompiler() {
  const kept = join(root, "build", COMPILER_FOLDER);
  if (!existsSync(kept)) {
    announce("Packing the C compiler for the workbench");
    const draft = `${kept}.draft`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { recursive: true });
    for (const [name, bytes] of (await packCompiler(import.meta.url)) ?? fail("The C compiler is not installed."))
      writeFileSync(join(draft, name), bytes);
    renameSync(draft, kept);
  }
  cpSync(kept, join(folder, COMPILER_FOLDER), { recursive: true });
}

/** Each worker is one file, so that a user's bundler can copy it as it is. */
export async function bundleFirmwareWorkers() {
  announce("Bundling the firmware runner's workers");
  rmSync(WORKERS_FOLDER, { recursive: true, force: true });
  /** @type {(from: string, name: string) => void} */
  const keep = (from, name) => copyFileSync(from, join(WORKERS_FOLDER, hashedName(name, readFileSync(from))));
  for (const [name, entry] of Object.entries(WORKERS)) {
    await bundle("full", {
      build: {
        outDir: WORKERS_FOLDER,
        license: { fileName: `${name}-licences.md` },
        lib: { entry: join(source, entry), formats: ["es"], fileName: () => `${name}.js` },
      },
    });
    keep(join(WORKERS_FOLDER, `${name}.js`), `${name}.js`);
    rmSync(join(WORKERS_FOLDER, `${name}.js`));
  }
  const micropython = join(root, "node_modules", "@micropython", "micropython-webassembly-pyscript");
  keep(join(micropython, "micropython.wasm"), "micropython.wasm");
  copyFileSync(join(source, "NOTICES.md"), join(WORKERS_FOLDER, "NOTICES.md"));
}

export async function copyFirmwareToSite() {
  cpSync(WORKERS_FOLDER, folder, { recursive: true });
  await copyCompiler();
}
