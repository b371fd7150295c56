import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { build } from "vite";
import { launchOptions, serveFolder } from "../support/browser.js";
import { root, scratch } from "../support/sim.js";

const PROGRAM = `
import { createSimulator } from "segscope";
import { runFirmware } from "segscope/firmware";
import "segscope/element";

const sim = await createSimulator("BU9799KV", { glass: "datasheet" });
await sim.loadCapture("7C EA C8 00 08 D7 CA 8D 6D E0");
const other = await createSimulator("BU9799KV");
const { serial } = await runFirmware(other, { files: { "main.py": "print(6 * 7)" }, seconds: 0.01 });
console.log(serial === "42\\n" ? sim.text() : serial);
`;

const TYPED_PROGRAM = `
import { createSimulator, type Diagnostic } from "segscope";
import "segscope/element";

const sim = await (document.querySelector("segscope-lab")?.ready ?? createSimulator("BU9799KV"));
export const found: Diagnostic[] = sim.diagnostics();
export const sent: Uint8Array[] = sim.driver.begin({ bias: "1/2", FC: 3 });
// @ts-expect-error there is no such bias
sim.driver.configure({ bias: "1/5" });
`;

/** What the checkout's own npm put in the environment would steer the nested one. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(command|package|lifecycle|config_local_prefix)/.test(name)),
);

async function installAndUse(spec, installPath) {
  const cwd = scratch();
  const run = (command, args, options) => execFileSync(command, args, { cwd, env, encoding: "utf8", ...options });
  writeFileSync(join(cwd, "package.json"), '{ "type": "module", "private": true }');
  run("npm", ["install", spec], { env: { ...env, PATH: installPath } });

  writeFileSync(join(cwd, "main.js"), PROGRAM);
  assert.equal(run(process.execPath, ["main.js"]), "9.799\n");
  assert.match(run("npx", ["segscope", "run", "-"], { input: 'part BU91520KV\nbegin\nprint "87.9"' }), /87\.9/);

  writeFileSync(join(cwd, "a.c"), "int main(void) {}");
  const compile = () => run("npx", ["segscope", "firmware", "a.c", "--part", "BU9799KV"], { stdio: "pipe" });
  assert.throws(compile, /npm install @yowasp\/clang@/);

  writeFileSync(join(cwd, "typed.ts"), TYPED_PROGRAM);
  run(join(root, "node_modules/.bin/tsc"), [
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.ts",
  ]);

  writeFileSync(
    join(cwd, "index.html"),
    '<script type="module" src="./main.js"></script><segscope-lab>begin\nprint "42"</segscope-lab>',
  );
  await build({ root: cwd, logLevel: "error" });
  const site = await serveFolder(join(cwd, "dist"));
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage();
    const [message] = await Promise.all([
      page.waitForEvent("console", (event) => event.type() === "log"),
      page.goto(site.address),
    ]);
    assert.equal(message.text(), "9.799");
    await page.getByRole("img", { name: "The glass reads 42" }).waitFor();
  } finally {
    await browser.close();
    site.close();
  }
}

test("the tarball installs with no Rust on PATH, and runs in Node and in a Vite app", async () => {
  const folder = scratch();
  execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder], { cwd: root, env });
  assert.ok(statSync(join(folder, readdirSync(folder)[0])).size < 3.5e6);
  const npmFolder = process.env.PATH.split(":").find((path) => existsSync(join(path, "npm")));
  const withoutRust = scratch();
  for (const program of [process.execPath, join(npmFolder, "npm"), "/bin/sh"])
    execFileSync("ln", ["-s", program, withoutRust]);
  await installAndUse(join(folder, readdirSync(folder)[0]), withoutRust);
});

test("a git URL builds and installs, and runs in Node and in a Vite app", {
  skip: !existsSync(join(root, ".git")),
}, async () => {
  await installAndUse(`git+${pathToFileURL(dirname(join(root, "package.json")))}`, process.env.PATH);
});
