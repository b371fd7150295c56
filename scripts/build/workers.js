// The firmware runner's workers and what they load. Each name holds a hash of its contents, so that a page never gets
// the worker of another build.
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.js";

/** They are built before the bundles that name them, and copied into the site after. */
export const WORKERS_FOLDER = join(root, "build", "workers");

/** @type {(name: string, content: string | Uint8Array) => string} */
export function hashedName(name, content) {
  return name.replace(".", `-${createHash("sha256").update(content).digest("hex").slice(0, 10)}.`);
}

/** @type {(name: string) => string} the built file for a name such as `avr.js` */
export function builtName(name) {
  return readdirSync(WORKERS_FOLDER).find((built) => built.replace(/-[\da-f]{10}\./, ".") === name) ?? name;
}

/**
 * Points the firmware runner at its workers, and leaves their URLs for a user's bundler to find.
 * @param {string} site the way from the bundle to the site
 */
export const placeWorkers = (site) => ({
  name: "place-workers",
  /** @type {(code: string) => string} */
  renderChunk: (code) =>
    code.replace(
      /(?:\/\* @vite-ignore \*\/\s*)?(["`])\.\/site\/firmware\/([\w.]+)/g,
      (_, quote, name) => `${quote}${site}firmware/${builtName(name)}`,
    ),
});
