import { build } from "./build/index.js";
import { announce, run } from "./shell.js";

await build({ workbenchOnly: true });
announce("Serving the workbench");
run(process.execPath, ["dist/cli.js", "serve", ...process.argv.slice(2)]);
