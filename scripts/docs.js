import { build } from "./build/index.js";
import { ensureDocsTools } from "./setup/packages.js";
import { announce, run } from "./shell.js";

await build();
ensureDocsTools();
announce("Building the manual in build/manual");
(await import("./manual/tables.js")).refreshTables({ write: true });
run("biome", ["format", "--write", "docs"]);
run("mkdocs", ["build", "--quiet"]);
