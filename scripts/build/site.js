// The workbench and the manual, as one static site.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { COMPILER_FOLDER } from "../../www/firmware/c/clang.js";
import { helpPage } from "../manual/markdown.js";
import { announce, root } from "../shell.js";
import { bundle } from "./bundles.js";
import { placeWorkers } from "./workers.js";

const www = join(root, "www");
const site = join(root, "dist", "site");

/** @type {import("vite").Plugin} */
const helpPages = {
  name: "help-pages",
  enforce: "pre",
  load: (id) =>
    id.endsWith(".md?html")
      ? `export default ${JSON.stringify(helpPage(readFileSync(id.replace("?html", ""), "utf8")))};`
      : undefined,
};

/**
 * Without this the wasm would be asked for only once the script had come.
 * @type {(isStarter: (source: string) => boolean) => import("vite").Plugin}
 */
const preloadWasm = (isStarter) => ({
  name: "preload-wasm",
  transformIndexHtml(_, { bundle = {} }) {
    const wasm = Object.values(bundle).find((file) => file.type === "asset" && file.originalFileNames.some(isStarter));
    return [{ tag: "link", attrs: { rel: "preload", as: "fetch", crossorigin: true, href: `./${wasm?.fileName}` } }];
  },
});

/**
 * What the build and the dev server share.
 * @param {"starter" | "full"} first the wasm that the page starts on
 */
export function workbenchConfig(first) {
  const alias = [
    { find: /^(.*\/package|\.)\/wasm\.js$/, replacement: join(www, "workbench", "wasm.ts") },
    { find: "#wasm", replacement: join(www, "generated", "full") },
    { find: "#starter", replacement: join(www, "generated", first) },
  ];
  return { root: join(www, "workbench"), resolve: { alias }, plugins: [helpPages] };
}

/**
 * The command line finds the full wasm by its name.
 * @type {(asset: { originalFileNames: string[] }) => string}
 */
const assetFileNames = ({ originalFileNames }) =>
  `assets/${originalFileNames.some((name) => name.endsWith("full/bindings_bg.wasm")) ? "full" : "[name]"}-[hash][extname]`;

/** @param {"starter" | "full"} first */
export async function bundleWorkbench(first) {
  announce("Bundling the workbench");
  const config = workbenchConfig(first);
  const preload = preloadWasm((source) => source.endsWith(`${first}/bindings_bg.wasm`));
  await bundle("full", {
    ...config,
    base: "./",
    plugins: [placeWorkers("../"), ...config.plugins, preload],
    build: {
      outDir: site,
      emptyOutDir: true,
      license: { fileName: "licences.md" },
      rolldownOptions: {
        // A page that starts on the full wasm has nothing to fetch later.
        checks: { ineffectiveDynamicImport: first !== "full" },
        // What the first picture needs is one file, and so one round trip.
        output: { assetFileNames, codeSplitting: { groups: [{ name: "start", tags: ["$initial"] }] } },
      },
    },
  });
}

/** It lists every other file, so it is written last. The C compiler is large, and is kept only once it is used. */
export function writeOfflineWorker() {
  const files = readdirSync(site, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll(sep, "/"))
    .filter((name) => /\.\w+$/.test(name) && !name.includes(COMPILER_FOLDER))
    .sort();
  const hash = files.reduce((sum, name) => sum.update(readFileSync(join(site, name))), createHash("sha256"));
  const source = readFileSync(join(www, "site", "offline.js"), "utf8");
  const listing = JSON.stringify({ version: hash.digest("hex").slice(0, 12), files });
  writeFileSync(join(site, "offline.js"), source.replace('{ version: "", files: [""] }', listing));
}
