import { build } from "./build/index.js";

// npm runs `prepare` to pack or publish, and in its own clone to install from git. It also runs it after a plain
// `npm install` in a checkout, where minutes of building would be a surprise.
const isPlainInstall = process.argv.includes("--prepare") && ["install", "ci"].includes(process.env.npm_command ?? "");
if (!isPlainInstall) await build();
