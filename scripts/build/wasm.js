import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { generateBindings } from "../setup/bindgen.js";
import { TARGET } from "../setup/rust.js";
import { announce, fail, output, root, run, runInBackground } from "../shell.js";
import { shrink } from "./shrink.js";

const generated = join(root, "www", "generated");
const targetFolder = process.env.CARGO_TARGET_DIR ?? join(root, "target");

/** The files that decide what is made of a compiled wasm. */
const RECIPE = [
  "wasm.js",
  "../setup/bindgen.js",
  "../setup/bindgen.rs",
  "wasm-format.js",
  "shrink.js",
  "strip-panics.js",
  "pack.js",
  ...["mixer", "model", "walk"].map((name) => `../../www/package/packed/${name}.ts`),
];

const VARIANTS = {
  // Inlining every function with one caller makes giants, which the engine takes long and much memory to optimize.
  full: { profile: "release", features: [], optimize: ["-O2", "-ocimfs", "0"] },
  starter: {
    profile: "starter",
    features: ["--no-default-features", "--features", "workbench"],
    optimize: ["-Oz", "-ocimfs", "0", "--skip-pass=merge-similar-functions"],
  },
  lean: { profile: "small", features: ["--no-default-features"] },
};

export function generateTypes() {
  announce("Deriving the TypeScript types from the Rust ones");
  const example = ["--locked", "-p", "segscope-capture", "--features", "typescript", "--example", "typescript"];
  // It runs for a moment, so optimizing it would be most of its cost.
  example.push("--config", "profile.dev.opt-level=0", "--config", "profile.dev.debug=false");
  run("cargo", ["build", ...example]);
  mkdirSync(generated, { recursive: true });
  for (const kind of ["types", "facts"]) {
    const text = output("cargo", ["run", ...example, "--", kind]) ?? fail("The type generator failed.");
    writeFileSync(join(generated, `${kind}.ts`), text);
  }
}

/** @returns {string} cargo configuration that also keeps the builder's own paths out of the wasm's panic messages */
function compilerFlags() {
  const sources = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry", "src");
  // `cargo package` leaves a nameless registry there. A flag for it would make cargo compile everything again.
  const registries = (existsSync(sources) ? readdirSync(sources) : []).filter((name) => !name.startsWith("-"));
  const flags = registries.map((name) => `--remap-path-prefix=${join(sources, name)}=`);
  return `target.${TARGET}.rustflags=${JSON.stringify(["-Ctarget-feature=-reference-types", ...flags])}`;
}

/**
 * Node 20 aborts if it deoptimizes a caller during a wasm call that returns an `externref`. wasm-bindgen passes
 * integers instead if reference types are off, both in `compilerFlags` and in the module's list of features, where
 * the prebuilt standard library turns them on again.
 *
 * Before anything runs, Node 20 also compiles a wrapper for each kind of export that returns several values. With that
 * feature off, wasm-bindgen returns them through memory, for some more JavaScript.
 * @param {Buffer} module
 * @param {keyof typeof VARIANTS} name
 * @returns {Buffer}
 */
function withoutTroublesomeFeatures(module, name) {
  for (const feature of name === "full" ? ["reference-types", "multivalue"] : ["reference-types"]) {
    const entry = module.lastIndexOf(`+${String.fromCharCode(feature.length)}${feature}`);
    if (entry >= 0) module.write("-", entry);
  }
  return module;
}

/**
 * It is deflated before it becomes text, since base64 of the plain wasm compresses a third worse.
 * @type {(wasm: Buffer) => string[]}
 */
const deflatedSource = (wasm) => [
  `import { inflate } from "../../package/inflate.js";`,
  `export const wasmBytes = () => inflate("${deflateSync(wasm, { level: 9 }).toString("base64")}");`,
];

/** @type {(wasm: Buffer) => Promise<string[]>} */
async function packedSource(wasm) {
  // This needs packages that may only just have been installed.
  const [base64, outline] = (await import("./pack.js")).pack(wasm);
  return [
    `import { unpack } from "../../package/packed/unpack.js";`,
    `export const wasmBytes = (): Promise<Uint8Array<ArrayBuffer>> => unpack("${base64}", ${JSON.stringify(outline)});`,
  ];
}

/** @param {keyof typeof VARIANTS} name */
function cargoArguments(name) {
  const { profile, features } = VARIANTS[name];
  const crate = ["--locked", "-p", "segscope-web", "--target", TARGET, "--profile", profile, ...features];
  // Cargo leaves out link-time optimization when it builds the crate's rlib as well.
  const command = name === "lean" ? ["rustc", "--crate-type", "cdylib"] : ["build"];
  return [...command, ...crate, "--config", compilerFlags()];
}

/**
 * Gives `buildWasm` a head start, since most of the compiling keeps only one core busy.
 * @param {keyof typeof VARIANTS} name
 * @returns {Promise<unknown>}
 */
export function compileInBackground(name) {
  // `compilerFlags` names the folders that this makes.
  output("cargo", ["fetch", "--locked", "--target", TARGET]);
  return runInBackground("cargo", cargoArguments(name));
}

/**
 * Writes `bindings.js` and `bytes.ts`, which holds the wasm itself, to `www/generated/<name>`.
 * @param {keyof typeof VARIANTS} name
 */
export async function buildWasm(name) {
  announce(`Building the ${name} wasm`);
  const { profile } = VARIANTS[name];
  run("cargo", cargoArguments(name));

  const folder = join(generated, name);
  const compiled = join(targetFolder, TARGET, profile, "segscope_web.wasm");
  const hash = createHash("sha256")
    .update(readFileSync(compiled))
    .update(Buffer.concat(RECIPE.map((path) => readFileSync(new URL(path, import.meta.url)))))
    .digest("hex");
  const module = join(folder, "bytes.ts");
  if (existsSync(module) && readFileSync(module, "utf8").startsWith(`// ${hash}`)) return;

  const input = join(folder, "input.wasm");
  mkdirSync(folder, { recursive: true });
  writeFileSync(input, withoutTroublesomeFeatures(readFileSync(compiled), name));
  generateBindings(input, folder);
  const wasm = join(folder, "bindings_bg.wasm");
  if (name === "lean") shrink(folder);
  else run("wasm-opt", [...VARIANTS[name].optimize, "--strip-debug", "--strip-producers", wasm, "--output", wasm]);
  const source = await (name === "lean" ? packedSource : deflatedSource)(readFileSync(wasm));
  writeFileSync(module, [`// ${hash}`, ...source].join("\n"));
  writeFileSync(join(folder, "bindings.js"), `// @ts-nocheck\n${readFileSync(join(folder, "bindings.js"), "utf8")}`);
}
