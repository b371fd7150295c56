import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { announce, cache, output, putFirstOnPath, root, run } from "../shell.js";
import { requirePackages } from "./system.js";

/** @type {(folder: string, what: string) => void} */
function installLocked(folder, what) {
  const installed = join(folder, "node_modules", ".package-lock.json");
  const lock = join(folder, "package-lock.json");
  // npm writes the two within moments of each other, in either order.
  const isStale = () => existsSync(lock) && statSync(lock).mtimeMs > statSync(installed).mtimeMs + 60_000;
  if (existsSync(installed) && !isStale()) return;
  announce(`Installing ${what}`);
  run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"], {
    cwd: folder,
    stdio: ["ignore", 2, 2],
  });
}

export function ensureNodePackages() {
  installLocked(root, "npm packages");
  putFirstOnPath(join(root, "node_modules", ".bin"));
}

export function ensureSitePackages() {
  installLocked(join(root, "tests", "sites"), "Docusaurus and VitePress");
}

/** MkDocs and Sphinx, in a virtual environment of their own. */
export function ensureDocsTools() {
  const environment = join(cache, "python");
  const requirements = join(root, "scripts", "setup", "requirements.txt");
  const stamp = join(environment, "installed.txt");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== readFileSync(requirements, "utf8")) {
    if (output("python3", ["-c", "import ensurepip"]) === undefined)
      requirePackages("the docs sites' tests", ["python3-venv"]);
    announce("Installing MkDocs and Sphinx");
    run("python3", ["-m", "venv", environment]);
    run(join(environment, "bin", "pip"), ["install", "--quiet", "--requirement", requirements]);
    writeFileSync(stamp, readFileSync(requirements));
  }
  putFirstOnPath(join(environment, "bin"));
}
