import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./sim.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Every fenced block of the README and the manual. */
export const EXAMPLES = pages.flatMap((page) => {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(/^(`{3,})(\w*)(.*)\n([\s\S]*?)^\1$/gm)].map((match) => ({
    place: `${page}:${text.slice(0, match.index).split("\n").length}`,
    language: match[2],
    attributes: Object.fromEntries([...match[3].matchAll(/(\w+)=(\S+)/g)].map(([, name, value]) => [name, value])),
    code: match[4],
  }));
});

export const examplesIn = (language) =>
  EXAMPLES.filter((example) => example.language === language && !example.attributes.file);

/** The files of the docs sites' recipes, by name. */
export const RECIPE_FILES = Object.fromEntries(
  EXAMPLES.flatMap(({ attributes: { file }, code }) => (file ? [[file, code]] : [])),
);
