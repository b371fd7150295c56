import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { ensureBindgen } from "../setup/bindgen.js";
import { ensureNodePackages } from "../setup/packages.js";
import { ensureRust } from "../setup/rust.js";
import { announce, root } from "../shell.js";
import { buildWasm, compileInBackground, generateTypes } from "./wasm.js";

/**
 * Installs what is missing and writes `dist/`. With `siteOnly` the full wasm stands in for the two small ones, which
 * saves minutes of building and costs nothing on this machine.
 * @param {{ siteOnly?: boolean }} [options]
 */
export async function build({ siteOnly = false } = {}) {
  ensureRust();
  const compiling = compileInBackground("full");
  ensureNodePackages();
  ensureBindgen();
  generateTypes();
  announce("Compiling the simulator");
  await compiling;
  await buildWasm("full");
  if (!siteOnly) {
    await buildWasm("lean");
    await buildWasm("starter");
  }
  await bundleAll(siteOnly);
}

/** @param {boolean} siteOnly */
export async function bundleAll(siteOnly) {
  // These need Vite, which may only just have been installed.
  const [bundles, site] = [await import("./bundles.js"), await import("./site.js")];
  const manual = join(root, "dist", "site", "manual");
  if (!siteOnly) {
    bundles.clean();
    await bundles.bundleClassicScript();
    bundles.emitDeclarations();
  }
  await bundles.bundlePackage();
  await bundles.bundleCommandLine();
  await site.bundleWorkbench(siteOnly ? "full" : "starter");
  await (await import("./firmware.js")).bundleFirmwareWorkers();
  await (await import("../manual/pages.js")).writeManual(manual);
  if (siteOnly) await bundles.bundleClassicScript("full", manual);
  else copyFileSync(join(root, "dist", "segscope.js"), join(manual, "segscope.js"));
  site.writeOfflineWorker();
}
