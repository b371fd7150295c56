import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runFirmware } from "../../dist/firmware.js";
import { ran, root } from "./sim.js";

export const examplePath = (name) => join(root, "www/workbench/program/examples", name);
export const example = (name) => ({ [name]: readFileSync(examplePath(name), "utf8") });

/** A new simulator that has run the files, with the result's fields. */
export async function running(part, files, { simulator, ...options } = {}) {
  const sim = await ran(part, "", simulator);
  return { sim, ...(await runFirmware(sim, { files, seconds: 0.1, ...options })) };
}

/** The same for a program that must fail. */
export async function failing(part, files, options) {
  const sim = await ran(part);
  const error = await runFirmware(sim, { files, seconds: 0.1, ...options }).then(
    () => Promise.reject(new Error("the program ran to its end")),
    (error) => error,
  );
  return { sim, error };
}

/** The first finding with this code, as its place and its message. */
export function found(sim, code) {
  const { source, message = `no ${code}` } = sim.diagnostics().find((it) => it.code === code) ?? {};
  return `${source?.file}:${source?.line} ${message}`;
}
