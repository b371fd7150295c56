// Generated Rust drivers, built with warnings denied and run on the crate's Board.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { root, scratch } from "./sim.js";

const manifest = (name, dependencies) =>
  `[package]\nname = "${name}"\nedition = "2021"\n[lints.rust]\nwarnings = "deny"\n[dependencies]\n${dependencies}\n`;

/** Each driver is the crate `d0`, `d1` and so on. Returns what `main` prints. */
export function runRust(drivers, main) {
  const cwd = scratch();
  // Test files run at the same time and share cargo's folder of results, so each gives its crates names of its own.
  const program = basename(process.argv[1], ".test.js");
  const dependencies = [
    `segscope = { path = ${JSON.stringify(join(root, "crate/core"))}, features = ["embedded-hal"] }`,
    'embedded-hal = "1"',
    ...drivers.map((_, index) => `d${index} = { package = "${program}-${index}", path = "d${index}" }`),
  ];
  const files = [
    ["Cargo.toml", `${manifest(program, dependencies.join("\n"))}[profile.dev]\ndebug = false\n[workspace]\n`],
    ["src/main.rs", main],
    ...drivers.flatMap((source, index) => [
      [`d${index}/Cargo.toml`, manifest(`${program}-${index}`, 'embedded-hal = "1"')],
      [`d${index}/src/lib.rs`, source],
    ]),
  ];
  for (const [path, text] of files) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  copyFileSync(join(root, "Cargo.lock"), join(cwd, "Cargo.lock"));
  return execFileSync("cargo", ["run", "--quiet", "--target-dir", join(root, "target/drivers")], {
    cwd,
    encoding: "utf8",
  });
}
