import { realpathSync } from "node:fs";
import { build, buildAfterEngine } from "./build/index.js";
import { root } from "./shell.js";

// npm runs `prepare` to pack, and in a clone of its own to install from git. It also runs it after a plain
// `npm install` inside a checkout, where minutes of building would be a surprise.
const { npm_command: command = "", INIT_CWD: startedIn = root } = process.env;
const isPlainInstall = ["install", "ci"].includes(command) && realpathSync(startedIn) === realpathSync(root);
if (process.argv.includes("--after-engine")) await buildAfterEngine();
else if (!(process.argv.includes("--prepare") && isPlainInstall))
  await build({ siteOnly: process.argv.includes("--site") });
