import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { announce, cache, output, putFirstOnPath, root, run } from "../shell.js";
import { requirePackages } from "./system.js";

export function ensureNodePackages() {
  const installed = join(root, "node_modules", ".package-lock.json");
  const lock = join(root, "package-lock.json");
  // npm writes the two within moments of each other, in either order.
  const isStale = () => existsSync(lock) && statSync(lock).mtimeMs > statSync(installed).mtimeMs + 60_000;
  if (!existsSync(installed) || isStale()) {
    announce("Installing npm packages");
    run("npm", ["ci", "--ignore-scripts", "--include=dev"], { stdio: ["ignore", 2, 2] });
  }
  putFirstOnPath(join(root, "node_modules", ".bin"));
}

/** MkDocs and Sphinx, in a virtual environment of their own. */
export function ensureDocsTools() {
  const environment = join(cache, "python");
  const requirements = join(root, "scripts", "setup", "requirements.txt");
  const stamp = join(environment, "installed.txt");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== readFileSync(requirements, "utf8")) {
    if (output("python3", ["-c", "import ensurepip"]) === undefined) requirePackages("the manual", ["python3-venv"]);
    announce("Installing MkDocs and Sphinx");
    run("python3", ["-m", "venv", environment]);
    run(join(environment, "bin", "pip"), ["install", "--quiet", "--requirement", requirements]);
    writeFileSync(stamp, readFileSync(requirements));
  }
  putFirstOnPath(join(environment, "bin"));
}
