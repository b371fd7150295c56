import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { announce, root, run } from "../shell.js";
import { placeWorkers } from "./workers.js";

const www = join(root, "www");
const dist = join(root, "dist");

const BANNER = "/*! segscope: MIT OR Apache-2.0. Includes Lit: BSD-3-Clause, copyright Google LLC. */\n";

/** Minifiers leave template strings alone, so the indentation of markup is taken out here. */
const squeezeTemplates = {
  name: "squeeze-templates",
  /** @type {(code: string, id: string) => string | undefined} */
  transform: (code, id) => (/\/www\/(panels|element)\/.*\.ts$/.test(id) ? code.replace(/\n +/g, "\n") : undefined),
};

/**
 * @param {"full" | "lean"} variant
 * @param {import("vite").InlineConfig} config
 */
export function bundle(variant, config) {
  return build({
    configFile: false,
    logLevel: "warn",
    resolve: { alias: { "#wasm": join(www, "generated", variant) } },
    ...config,
    plugins: [squeezeTemplates, ...(config.plugins ?? [])],
    build: { target: "es2022", emptyOutDir: false, outDir: dist, chunkSizeWarningLimit: 4000, ...config.build },
  });
}

export async function bundlePackage() {
  announce("Bundling the package");
  const entry = {
    index: join(www, "package/index.ts"),
    element: join(www, "element/index.ts"),
    firmware: join(www, "firmware/index.ts"),
    glass: join(www, "glass/index.ts"),
    remark: join(www, "markdown/remark.ts"),
    "markdown-it": join(www, "markdown/markdown-it.ts"),
  };
  const rolldownOptions = {
    external: [/^node:/],
    output: {
      chunkFileNames: "chunks/[name].js",
      codeSplitting: { groups: [{ name: "wasm", test: /generated.full.bytes/ }] },
    },
  };
  await bundle("full", {
    plugins: [placeWorkers("./site/")],
    build: { lib: { entry, formats: ["es"] }, minify: false, rolldownOptions },
  });
}

export async function bundleCommandLine() {
  announce("Bundling the command line");
  const generated = join(www, "generated", "full");
  await bundle("full", {
    plugins: [placeWorkers("./site/")],
    resolve: { alias: { "#wasm/bytes.js": join(www, "cli/wasm-file.ts"), "#wasm": generated } },
    build: {
      lib: { entry: { cli: join(www, "cli/main.ts") }, formats: ["es"] },
      license: { fileName: "cli-licences.md" },
      rolldownOptions: {
        external: [/^node:/],
        // What `run` needs stays in the one file, since each further module delays the start.
        preserveEntrySignatures: "allow-extension",
        output: { chunkFileNames: "cli-[name].js", minify: true },
      },
    },
  });
  chmodSync(join(dist, "cli.js"), 0o755);
}

/**
 * @param {"full" | "lean"} [variant]
 * @param {string} [outDir]
 */
export async function bundleClassicScript(variant = "lean", outDir = dist) {
  announce("Bundling the one-file script");
  const lib = { entry: join(www, "element/classic.ts"), name: "segscope", fileName: () => "segscope.js" };
  // The lean wasm lacks capture import on purpose, and the code asks before it calls.
  const rolldownOptions = { checks: { importIsUndefined: false } };
  await bundle(variant, { build: { outDir, lib: { ...lib, formats: ["iife"] }, rolldownOptions } });
  // A classic script is read in its page's encoding, whatever that is, so it must be ASCII.
  const path = join(outDir, "segscope.js");
  writeFileSync(
    path,
    BANNER +
      readFileSync(path, "utf8").replace(
        /[\u0080-\uffff]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
      ),
  );
}

export function emitDeclarations() {
  announce("Writing the type declarations");
  run("tsc", ["-p", "tsconfig.types.json"]);
  for (const name of ["jsx.d.ts", "script.d.ts"])
    copyFileSync(join(www, "element", name), join(dist, "types/element", name));
}

export function clean() {
  rmSync(dist, { recursive: true, force: true });
}
