import { join } from "node:path";
import { build } from "vite";
import { root } from "./shell.js";

/**
 * Imports one TypeScript module that the package does not export.
 * @param {string} path from the root
 */
export async function importSource(path) {
  const lib = { entry: join(root, path), formats: [/** @type {const} */ ("es")] };
  const built = await build({ configFile: false, logLevel: "error", build: { lib, write: false } });
  const [{ output }] = /** @type {[import("vite").Rolldown.RolldownOutput]} */ (built);
  return import(`data:text/javascript;base64,${Buffer.from(output[0].code).toString("base64")}`);
}
