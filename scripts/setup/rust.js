import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { announce, cache, fail, output, putFirstOnPath, run, which } from "../shell.js";
import { isDebian, isRoot, requirePackages } from "./system.js";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "rustfmt-web"];
const DEBIAN_PROGRAMS = ["rustc", "rustdoc", "cargo", "rustfmt", "cargo-fmt", "cargo-clippy", "clippy-driver"];
const debianBin = join(cache, "rust", "bin");

/** @returns {string} */
function targetLibrary() {
  return join(output("rustc", ["--print", "sysroot"]) ?? "", "lib", "rustlib", TARGET, "lib");
}

/** @returns {boolean} */
function hasTarget() {
  return existsSync(targetLibrary()) && readdirSync(targetLibrary()).some((name) => name.startsWith("libstd-"));
}

/** @returns {boolean} whether the standard library on disk was built by this very compiler */
function targetWorks() {
  const folder = mkdtempSync(join(tmpdir(), "segscope-"));
  const args = [
    "--target",
    TARGET,
    "--crate-type=lib",
    "--crate-name=probe",
    "--emit=metadata",
    "--out-dir",
    folder,
    "-",
  ];
  const works = hasTarget() && output("rustc", args) !== undefined;
  rmSync(folder, { recursive: true });
  return works;
}

/** Debian ships the library's source with its compiler, so the target can be built where it cannot be downloaded. */
function buildStandardLibrary() {
  if (!isRoot) fail(`The ${TARGET} library must be written to ${targetLibrary()}. Run this once as root.`);
  announce(`Building the standard library for ${TARGET} (once, about two minutes)`);
  const folder = mkdtempSync(join(tmpdir(), "segscope-"));
  run("cargo", ["init", "--lib", "--name", "empty", "--vcs", "none"], { cwd: folder });
  const env = { ...process.env, RUSTC_BOOTSTRAP: "1", CARGO_TARGET_DIR: join(folder, "target") };
  run("cargo", ["build", "--release", "--target", TARGET, "-Zbuild-std=std,panic_abort,test"], { cwd: folder, env });
  const built = join(folder, "target", TARGET, "release", "deps");
  rmSync(targetLibrary(), { recursive: true, force: true });
  mkdirSync(targetLibrary(), { recursive: true });
  for (const name of readdirSync(built).filter((name) => /^lib(?!empty-).*\.(rlib|rmeta)$/.test(name))) {
    copyFileSync(join(built, name), join(targetLibrary(), name));
  }
  rmSync(folder, { recursive: true });
}

function useDebianRust() {
  if (output("dpkg", ["-s", ...DEBIAN_PACKAGES]) === undefined)
    requirePackages("a Rust with library source", DEBIAN_PACKAGES);
  // A folder of links puts Debian's Rust ahead of rustup's without moving the rest of /usr/bin ahead too.
  mkdirSync(debianBin, { recursive: true });
  for (const name of DEBIAN_PROGRAMS) {
    rmSync(join(debianBin, name), { force: true });
    symlinkSync(join("/usr/bin", name), join(debianBin, name));
  }
  putFirstOnPath(debianBin);
  const llvm = output("rustc", ["-vV"])?.match(/LLVM version: (\d+)/)?.[1];
  if (!which(`wasm-ld-${llvm}`)) requirePackages("the wasm linker", [`lld-${llvm}`]);
  process.env.CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER = `wasm-ld-${llvm}`;
  if (!targetWorks()) buildStandardLibrary();
}

/** Leaves a Rust with the wasm target first on PATH. */
export function ensureRust() {
  putFirstOnPath(join(cache, "tools", "bin"));
  if (!existsSync(debianBin)) {
    if (hasTarget() && which("rustup")) return;
    announce(`Adding the ${TARGET} target`);
    if (output("rustup", ["target", "add", TARGET]) !== undefined) return;
    if (!isDebian) fail(`Install Rust 1.95 or later with rustup, then run:\n  rustup target add ${TARGET}`);
    console.error("rustup cannot add it, so Debian's Rust is used instead.");
  }
  useDebianRust();
}

/**
 * @param {string} program
 * @param {string} version that `program --version` must print
 */
export function hasCargoTool(program, version) {
  return Boolean(output(program, ["--version"])?.includes(version));
}

/**
 * The tools run for seconds, so they are built the quickest way: unoptimized, and without debugging information.
 * @param {string[]} installArguments
 */
export function installCargoTool(installArguments) {
  const quickly = ["--debug", "--config", "profile.dev.debug=false", "--config", "profile.dev.incremental=false"];
  run("cargo", ["install", ...installArguments, ...quickly, "--force", "--root", join(cache, "tools")]);
}

/**
 * @param {string} program
 * @param {string[]} installArguments
 * @param {string} [version] that `program --version` must print
 */
export function ensureCargoTool(program, installArguments, version = "") {
  if (hasCargoTool(program, version)) return;
  announce(`Building ${program} (once, a few minutes)`);
  installCargoTool(installArguments);
}
