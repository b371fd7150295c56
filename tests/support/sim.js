import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createSimulator } from "../../dist/index.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const TWO_WIRE = ["BU9799KV", "BU91799KV-M"];
export const THREE_WIRE = ["BU97510CKV-M", "BU91510KV-M", "BU91520KV-M"];
export const SIBLINGS = ["BU9796AFS", "BU9796AMUV", "BU9792FUV"];
export const SANYO = ["LC75853N", "LC75854", "LC75823"];
/** The five that share INHb, eight digits and a VLCD of 5 V. */
export const PARTS = [...TWO_WIRE, ...THREE_WIRE];
export const EVERY_PART = [...PARTS, ...SIBLINGS];

export async function ran(part, script = "", options = {}) {
  const sim = await createSimulator(part, options);
  sim.run(script);
  return sim;
}

export const sent = (sim) => sim.log().map(({ bytes }) => bytes);
export const codes = (sim) => sim.diagnostics().map(({ code }) => code);
export const complaints = (sim) =>
  sim
    .diagnostics()
    .filter(({ severity }) => severity !== "note")
    .map(({ code }) => code);

/** Everything that a failed call must leave alone. */
export const snapshot = (sim) => JSON.stringify([sim.time, sim.state(), sim.log(), sim.diagnostics()]);

let scratchRoot;

/** An empty folder that is removed when the process ends. */
export function scratch() {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(join(tmpdir(), "segscope-test-"));
    process.on("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratchRoot, "case-"));
}

export function cli(args, options = {}) {
  return spawnSync(process.execPath, [join(root, "dist/cli.js"), ...args], { encoding: "utf8", ...options });
}
