import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { ensureBindgen } from "../setup/bindgen.js";
import { ensureNodePackages } from "../setup/packages.js";
import { ensureRust } from "../setup/rust.js";
import { announce, root } from "../shell.js";
import { buildWasm, compileInBackground, generateTypes } from "./wasm.js";

/**
 * Installs what is missing, and writes the full wasm and its types to `www/generated`.
 * @param {() => void} [meanwhile] further set-up, which gets the core that the compiler leaves idle
 */
export async function buildEngine(meanwhile) {
  ensureRust();
  const compiling = compileInBackground("full");
  ensureNodePackages();
  meanwhile?.();
  ensureBindgen();
  generateTypes();
  announce("Compiling the simulator");
  await compiling;
  await buildWasm("full");
}

/**
 * Installs what is missing and writes `dist/`. With `siteOnly` the full wasm stands in for the two small ones, which
 * saves minutes of building and costs nothing on this machine.
 * @param {{ siteOnly?: boolean }} [options]
 */
export async function build({ siteOnly = false } = {}) {
  await buildEngine();
  await (siteOnly ? bundleAll(true) : buildAfterEngine());
}

/** The two small wasms, and `dist/`. */
export async function buildAfterEngine() {
  const compiling = compileInBackground("starter");
  await buildWasm("lean");
  await compiling;
  await buildWasm("starter");
  await bundleAll(false);
}

/** @param {boolean} siteOnly */
export async function bundleAll(siteOnly) {
  // These need Vite, which may only just have been installed.
  const bundles = await import("./bundles.js");
  const site = await import("./site.js");
  const firmware = await import("./firmware.js");
  const manual = join(root, "dist", "site", "manual");
  if (!siteOnly) {
    bundles.clean();
    await bundles.bundleClassicScript();
    bundles.emitDeclarations();
  }
  await firmware.bundleFirmwareWorkers();
  await bundles.bundlePackage();
  await bundles.bundleCommandLine();
  await site.bundleWorkbench(siteOnly ? "full" : "starter");
  await firmware.copyFirmwareToSite();
  await (await import("../manual/pages.js")).writeManual(manual);
  if (siteOnly) await bundles.bundleClassicScript("full", manual);
  else copyFileSync(join(root, "dist", "segscope.js"), join(manual, "segscope.js"));
  site.writeOfflineWorker();
}
