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
  return [...text.matchAll(/^```(\w*)(.*)\n([\s\S]*?)^```$/gm)].map((match) => ({
    place: `${page}:${text.slice(0, match.index).split("\n").length}`,
    language: match[1],
    attributes: Object.fromEntries([...match[2].matchAll(/(\w+)=(\S+)/g)].map(([, name, value]) => [name, value])),
    code: match[3],
  }));
});

export const examplesIn = (language) => EXAMPLES.filter((example) => example.language === language);
