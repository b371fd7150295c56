import { ensureNodePackages } from "../setup/packages.js";
import { ensureRust, ensureWasmBindgen } from "../setup/rust.js";
import { buildWasm, generateTypes } from "./wasm.js";

/**
 * Installs what is missing and writes `dist/`.
 * @param {{ workbenchOnly?: boolean }} [options]
 */
export async function build({ workbenchOnly = false } = {}) {
  ensureNodePackages();
  ensureRust();
  ensureWasmBindgen();
  generateTypes();
  await buildWasm("full");
  // This needs Vite, which may only just have been installed.
  const bundles = await import("./bundles.js");
  if (!workbenchOnly) {
    await buildWasm("lean");
    bundles.clean();
    await bundles.bundleClassicScript();
    bundles.emitDeclarations();
  }
  await bundles.bundlePackage();
  await bundles.bundleCommandLine();
  await bundles.bundleSite();
  await (await import("./firmware.js")).bundleFirmwareWorkers();
}
