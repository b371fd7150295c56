// npm run bench -- [capture] [causes] [scaling] [memory] [controller] [firmware] [page] [loading] [size]
import { cpus } from "node:os";
import { build } from "../scripts/build/index.js";
import { ensureAvrTools, ensureChromium, ensureSigrok, requirePackages } from "../scripts/setup/system.js";
import { which } from "../scripts/shell.js";

await build();
ensureChromium();
ensureSigrok();
ensureAvrTools();
if (!which("time")) requirePackages("measuring memory", ["time"]);

console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
for (const name of process.argv.length > 2
  ? process.argv.slice(2)
  : ["capture", "causes", "scaling", "memory", "controller", "firmware", "page", "loading", "size"]) {
  await (await import(`./${name}.js`)).measure();
}
