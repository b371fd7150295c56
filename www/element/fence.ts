// The attributes of a fenced block: after its language, or in a line at its top such as `# segscope panels=glass`.
import { type Attributes, RUN_ATTRIBUTES, VIEW_ATTRIBUTES } from "./setup.js";

export interface Fence {
  attributes: Attributes;
  script: string;
  /** How many of the block's lines stand before the script. */
  skipped: number;
}

const NAMES = [...RUN_ATTRIBUTES, ...VIEW_ATTRIBUTES];
/** A tab's [title] and {lines} to highlight are matched only to be passed over. */
const WORD = /\[.*?\]|\{[\d\s,-]*\}|([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\{.*?\}(?!\S)|\S*)))?/g;
/** What VitePress and Docusaurus take after any language. */
const TOOLS_OWN = /^(:|title$|showLineNumbers$)/;
const HEADING = /^\s*(?:#|\/\/)\s*segscope:?\s+((?:\w+\s*=|readonly\b).*)/i;

/** What follows the language on a fence's line, or undefined if that is another language. */
export function afterLanguage(info: string): string | undefined {
  return info.match(/^\s*segscope(?![^\s:{[])(.*)/)?.[1];
}

function attributesOf(words: string): Attributes {
  const attributes: Attributes = {};
  for (const [, word, ...values] of words.matchAll(WORD)) {
    if (!word || TOOLS_OWN.test(word)) continue;
    const name = word.toLowerCase();
    if (!NAMES.includes(name)) throw new Error(`there is no attribute "${word}"; they are ${NAMES.join(", ")}`);
    attributes[name] = values.join("");
  }
  if (!/^(light|dark)$/.test(attributes.theme ?? "dark")) throw new Error("the theme must be light or dark");
  // remark's users drop a flag whose value is empty.
  if (attributes.readonly === "false") delete attributes.readonly;
  else if (attributes.readonly === "") attributes.readonly = "true";
  return attributes;
}

export function readFence(info: string, text: string): Fence {
  const lines = text.split(/\r?\n/);
  const headings = lines.flatMap((line) => line.match(HEADING)?.[1] ?? []);
  const firstStatement = lines.findIndex((line) => /^\s*[^\s#/]/.test(line));
  if (firstStatement >= 0 && lines.slice(firstStatement).some((line) => HEADING.test(line)))
    throw new Error("a line of attributes must come before the first statement");
  const script = lines.filter((line) => !HEADING.test(line)).join("\n");
  return {
    attributes: attributesOf([info, ...headings].join(" ")),
    script: script.trimEnd(),
    skipped: headings.length,
  };
}
