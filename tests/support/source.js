import { fileURLToPath } from "node:url";
import { build } from "vite";

/** Imports one TypeScript module that the package does not export. */
export async function importSource(path) {
  const lib = { entry: fileURLToPath(new URL(`../../${path}`, import.meta.url)), formats: ["es"] };
  const [{ output }] = await build({ configFile: false, logLevel: "error", build: { lib, write: false } });
  return import(`data:text/javascript;base64,${Buffer.from(output[0].code).toString("base64")}`);
}
