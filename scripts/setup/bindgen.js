import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { announce, root, run, which } from "../shell.js";
import { ensureCargoTool, hasCargoTool, installCargoTool } from "./rust.js";

/** The tool must be of the very version that the crate is. */
const VERSION =
  readFileSync(join(root, "Cargo.lock"), "utf8").match(/name = "wasm-bindgen"\s+version = "(.+)"/)?.[1] ?? "";
const SOURCE = readFileSync(new URL("bindgen.rs", import.meta.url));
/** Checkouts share the cache, so each source and version has a name of its own. */
const DRIVER = `bindgen-${createHash("sha256").update(VERSION).update(SOURCE).digest("hex").slice(0, 8)}`;

/** The whole of wasm-bindgen-cli, whose test runner wasm-pack calls. */
export function ensureWasmTestRunner() {
  ensureCargoTool("wasm-bindgen-test-runner", ["wasm-bindgen-cli", "--version", VERSION], VERSION);
}

/** Most of wasm-bindgen-cli is its test runner's, so where it is missing a driver over its library is built instead. */
export function ensureBindgen() {
  if (hasCargoTool("wasm-bindgen", VERSION) || which(DRIVER)) return;
  announce("Building wasm-bindgen (once, about a minute)");
  const folder = mkdtempSync(join(tmpdir(), "segscope-"));
  const manifest = `
    package = { name = "${DRIVER}", edition = "2024" }
    dependencies = { wasm-bindgen-cli-support = "=${VERSION}" }
    workspace = {}`;
  mkdirSync(join(folder, "src"));
  writeFileSync(join(folder, "src", "main.rs"), SOURCE);
  writeFileSync(join(folder, "Cargo.toml"), manifest);
  installCargoTool(["--path", folder]);
  rmSync(folder, { recursive: true });
}

/**
 * Writes `bindings.js`, its types and `bindings_bg.wasm` to the folder.
 * @type {(module: string, folder: string) => void}
 */
export function generateBindings(module, folder) {
  const options = ["--target", "web", "--omit-default-module-path", "--out-name", "bindings", "--out-dir"];
  if (hasCargoTool("wasm-bindgen", VERSION)) run("wasm-bindgen", [...options, folder, module]);
  else run(DRIVER, [folder, module]);
}
