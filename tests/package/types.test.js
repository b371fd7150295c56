import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { examplesIn } from "../support/manual.js";
import { GLASS } from "../support/samples.js";
import { root, scratch } from "../support/sim.js";

const NODE_ONLY = `
import { createSimulator, type FindingCode, type SimulatorOptions } from "segscope";
import { runFirmware } from "segscope/firmware";
import * as glassTools from "segscope/glass";
import markdownIt from "segscope/markdown-it";
import remark from "segscope/remark";
import manual from "./manual.json" with { type: "json" };
import sample from "./sample.json" with { type: "json" };

const options: SimulatorOptions = { glass: sample, oscillator: "slowest", logicVolts: 3.3 };
const sim = await createSimulator("BU9799KV", { ...options, glass: manual });
export const used = [runFirmware, glassTools, markdownIt, remark, sim.state().current.maximum];
export const code: FindingCode = "logic-level";
export const known: Extract<ReturnType<typeof sim.diagnostics>[0]["code"], "ghosting"> = "ghosting";
// @ts-expect-error there is no such code
export const wrong: FindingCode = "logic-levels";
// @ts-expect-error a glass has a version
await createSimulator("BU9799KV", { glass: { characters: [] } });
`;

const IN_A_PAGE = `
import "segscope/element";
import "segscope/segscope.js";

document.addEventListener("segscope-ready", ({ detail }) => detail.simulator.drawGlass(new OffscreenCanvas(9, 9)));
const lab = document.createElement("segscope-lab");
lab.addEventListener("segscope-change", ({ detail }) => detail.simulator.drawGlass(document.createElement("canvas")));
// @ts-expect-error an error has no simulator
lab.addEventListener("segscope-error", ({ detail }) => detail.simulator);
segscope.upgrade();
export const example = <segscope-lab part="BU9799KV" readonly className="wide"><pre>begin</pre></segscope-lab>;
// @ts-expect-error there is no such theme
export const wrong = <segscope-lab theme="blue" />;
`;

function passes(program, args, cwd) {
  const { status, stdout, stderr } = spawnSync(join(root, "node_modules/.bin", program), args, {
    cwd,
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout + stderr);
}

/** The declarations are copied, so that they see this project's packages and not the checkout's. */
function checkProject(files, types, flags) {
  const cwd = scratch();
  for (const name of ["package.json", "dist/types"])
    cpSync(join(root, name), join(cwd, "node_modules/segscope", name), { recursive: true });
  mkdirSync(join(cwd, "node_modules/@types"));
  for (const [name, from] of Object.entries(types))
    symlinkSync(join(root, from, "node_modules/@types", name), join(cwd, "node_modules/@types", name));
  for (const [name, text] of Object.entries({ ...files, "package.json": '{ "type": "module" }' }))
    writeFileSync(join(cwd, name), text);
  passes(
    "tsc",
    ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", ...flags, Object.keys(files)[0]],
    cwd,
  );
}

test("a strict Node project needs no DOM library, and takes a glass from JSON", () => {
  const files = {
    "main.ts": NODE_ONLY,
    "manual.json": examplesIn("json")[0].code,
    "sample.json": JSON.stringify(GLASS),
  };
  checkProject(files, { node: "." }, ["--lib", "es2022", "--types", "node", "--resolveJsonModule"]);
});

test("the element's events and its JSX are typed", () => {
  checkProject({ "main.tsx": IN_A_PAGE }, { react: "tests/sites" }, ["--jsx", "react-jsx"]);
});

test("the element's types need no React", () => {
  checkProject({ "main.ts": IN_A_PAGE.slice(0, IN_A_PAGE.indexOf("export const example")) }, {}, []);
});

test("publint and are-the-types-wrong find nothing in the tarball", () => {
  const folder = scratch();
  const packed = spawnSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder], {
    cwd: root,
    encoding: "utf8",
  });
  const tarball = join(folder, packed.stdout.trim().split("\n").at(-1));
  passes("publint", ["run", tarball, "--strict"], folder);
  // The package is ES modules alone.
  passes("attw", [tarball, "--ignore-rules", "cjs-resolves-to-esm", "--no-definitely-typed"], folder);
});
