import { copyFileSync, cpSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packCompiler } from "../../www/cli/compiler-files.js";
import { COMPILER_FOLDER } from "../../www/firmware/c/clang.js";
import { announce, fail, root } from "../shell.js";
import { bundle } from "./bundles.js";

const [source, folder] = [join(root, "www", "firmware"), join(root, "dist", "site", "firmware")];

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
  for (const [name, entry] of Object.entries(WORKERS)) {
    await bundle("full", {
      build: {
        outDir: folder,
        license: { fileName: `${name}-licences.md` },
        lib: { entry: join(source, entry), formats: ["es"], fileName: () => `${name}.js` },
      },
    });
  }
  const micropython = join(root, "node_modules", "@micropython", "micropython-webassembly-pyscript");
  copyFileSync(join(micropython, "micropython.wasm"), join(folder, "micropython.wasm"));
  copyFileSync(join(source, "NOTICES.md"), join(folder, "NOTICES.md"));
  await copyCompiler();
}
