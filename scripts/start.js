import { build } from "./build/index.js";
import { announce, run } from "./shell.js";

await build({ siteOnly: true });
announce("Serving the workbench");
run(process.execPath, ["dist/cli.js", "serve", ...process.argv.slice(2)]);
