import { build } from "./build/index.js";
import { announce, run } from "./shell.js";

await build({ siteOnly: true });
announce("Rewriting the generated tables");
(await import("./manual/tables.js")).refreshTables({ write: true });
run("biome", ["format", "--write", "docs"]);
