// Writes the manual, with the Markdown plugin that the package ships.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "../build/bundles.js";
import { announce, fail, root } from "../shell.js";
import { renderer } from "./markdown.js";
import { sectionsOf } from "./search.js";

const docs = join(root, "docs");
const theme = join(root, "www", "site");

/** @type {Record<string, string[]>} */
export const CONTENTS = {
  "Start here": [
    "index",
    "how-it-works",
    "try-a-datasheet",
    "blank-display",
    "firmware",
    "glass",
    "embedding",
    "firmware-ci",
  ],
  "The chips": ["parts", "circuit", "two-wire", "three-wire", "sanyo", "fidelity"],
  Reference: [
    "workbench",
    "script",
    "diagnostics",
    "formats",
    "boards",
    "drivers",
    "element",
    "api",
    "rust",
    "command-line",
    "glossary",
  ],
  "The project": ["performance", "architecture"],
};

/** @typedef {{ name: string, title: string, text: string, html: string }} Page */

/** @type {(pages: Page[], here: Page) => string} */
function navigation(pages, here) {
  const item = (/** @type {string} */ name) => {
    const { title } = /** @type {Page} */ (pages.find((page) => page.name === name));
    return `<li><a href="${name}.html"${name === here.name ? ' aria-current="page"' : ""}>${title}</a></li>`;
  };
  return Object.entries(CONTENTS)
    .map(([group, names]) => `<p>${group}</p><ul>${names.map(item).join("")}</ul>`)
    .join("");
}

/** @type {(pages: Page[]) => string[]} */
function brokenLinks(pages) {
  return pages.flatMap(({ name, html }) =>
    Array.from(html.matchAll(/<a href="(?!https?:|\.\.\/index\.html)([^"#]*)(?:#([^"]*))?"/g)).flatMap(
      ([, file, anchor]) => {
        const target = pages.find((page) => `${page.name}.html` === (file || `${name}.html`));
        return target && (!anchor || target.html.includes(`id="${anchor}"`))
          ? []
          : `${name}.md: ${file}#${anchor ?? ""}`;
      },
    ),
  );
}

/** A classic script, so that it also runs from disk. It uses the simulator of `segscope.js`. */
function bundleFigures(/** @type {string} */ outDir) {
  const lib = { entry: join(theme, "figures", "index.ts"), name: "figures", fileName: () => "figures.js" };
  return bundle("full", { build: { outDir, lib: { ...lib, formats: ["iife"] } } });
}

export async function writeManual(/** @type {string} */ folder) {
  announce("Writing the manual");
  const plugin = (await import(pathToFileURL(join(root, "dist", "markdown-it.js")).href)).default;
  const markdown = renderer().use(plugin, { workbench: "../index.html" });
  const pages = Object.values(CONTENTS)
    .flat()
    .map((name) => {
      const path = join(docs, `${name}.md`);
      const text = readFileSync(path, "utf8");
      return { name, title: text.match(/^# (.*)/)?.[1] ?? name, text, html: markdown.render(text, { path }) };
    });
  const unlisted = readdirSync(docs).filter(
    (file) => file.endsWith(".md") && !pages.some(({ name }) => `${name}.md` === file),
  );
  const faults = [...brokenLinks(pages), ...unlisted.map((file) => `${file} is not in the contents`)];
  if (faults.length) fail(`The manual has links that lead nowhere:\n${faults.join("\n")}`);

  mkdirSync(folder, { recursive: true });
  const template = readFileSync(join(theme, "page.html"), "utf8");
  for (const page of pages) {
    /** @type {Record<string, string>} */
    const parts = {
      name: page.name,
      title: page.title,
      scripts: page.html.includes("<segscope-figure") ? '<script src="figures.js" defer></script>' : "",
      navigation: navigation(pages, page),
      content: page.html,
    };
    writeFileSync(
      join(folder, `${page.name}.html`),
      template.replace(/<!-- (\w+) -->/g, (_, name) => parts[name] ?? ""),
    );
  }
  await bundleFigures(folder);
  writeFileSync(join(folder, "sections.js"), `var SECTIONS = ${JSON.stringify(pages.flatMap(sectionsOf))};\n`);
  for (const name of ["manual.css", "manual.js"]) copyFileSync(join(theme, name), join(folder, name));
  for (const name of readdirSync(docs).filter((file) => file.endsWith(".webp")))
    copyFileSync(join(docs, name), join(folder, name));
}
