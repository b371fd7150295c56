// Where an element's script and glass come from: its text, a <pre> inside it, an attribute, or files.
import { messageOf } from "../package/errors.js";
import { type Attributes, fileText, isGlassFile, readSetup, type Setup } from "./setup.js";

/** Read while the script is still the current one. */
const siteWorkbench = document.currentScript?.dataset.workbench;

const STATEMENT = new RegExp(
  String.raw`\s(print\s+["“'‘]|(begin|configure|supply|controller)\s+\w+=|wait\s+\d|read\s+keys|(press|release)\s+KD` +
    String.raw`|segment\s+S\w+\s+COM|pin\s+\w+\s+(high|low)\b|expect\s+(text|segment|pin|keys|finding|no|clean)\b)`,
  "i",
);
const TRANSFER = /[^;\s]\s+(0x)?(7C|4[12])h?,?\s+(0x)?[\dA-F]{2}/i;
/** A comment that says “try 7C C0” speaks of a line, and has not swallowed one. */
const MENTION = /(\b(try|then|or|and|not|use|with|like|as|is|to)\s+){1,3}\S+/gi;
/** These could be a comment's own words, so they count only with the spaces that joining leaves. */
const LIKELY_LINE = /\s((begin|clear|clock (off|\d\S*)) $|0b[01]+\s|[01]{8}\s|([\dA-F]{2} ){3})/i;
/** Among commands, whose top bit says that another follows, a second address byte can only be a new line. */
const ADDRESS_AMONG_COMMANDS = /(^|;)\s*7C( [89A-F][\dA-F])+ 7C [\dA-F]{2}\b/i;
const ADDRESS_AMONG_DATA = /[^;\s] 7C [\dA-F]{2}\b/i;
const ADVICE = "Put it in a <pre> inside the element, or write it as a fenced segscope block";

/** A Markdown tool that joins lines with spaces may leave one at each end. */
const isPadded = (text: string): boolean => /^ .* $/.test(text);

/** Whether a Markdown tool has joined the script's lines. What follows a # would be lost. */
function isFolded(text: string): boolean {
  if (text.trim().includes("\n")) return false;
  const line = text.replace(/["“].*?["”]/g, '""').replace(MENTION, "…");
  if (STATEMENT.test(line.trim().replace(/^expect\s+/i, ""))) return true;
  const comment = line.match(/(#|\/\/).*/)?.[0] ?? "";
  const hasLines = LIKELY_LINE.test(comment) || ADDRESS_AMONG_COMMANDS.test(line);
  return TRANSFER.test(comment) || (isPadded(text) && hasLines);
}

/** 7C is a byte of display data too, so such a line runs as it is written, and the script says so. */
function withAssumption(text: string): string {
  if (!isPadded(text) || !ADDRESS_AMONG_DATA.test(text.replace(/["“#].*|\/\/.*/, ""))) return text;
  return `${text.trim()}\n# Assumed: The 7C inside this line is data. If it starts a new transfer, put ; before it.`;
}

/** Drops the blank lines around a script, and the indentation that the HTML gave it. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** Highlighters end lines with <br>, and Markdown makes paragraphs. */
function textOf(node: Node): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
  const text = Array.from(node.childNodes, textOf).join("");
  return node.matches("br, p") ? `${text}\n` : text;
}

function ownScript(element: HTMLElement): string {
  const pre = element.querySelector("pre");
  const text = textOf(pre ?? element);
  if (!pre && element.querySelector("h1, h2, h3, h4, h5, h6, em, strong, li"))
    throw new Error(`the script was read as Markdown, which took its # and * signs. ${ADVICE}`);
  if (!pre && isFolded(text)) throw new Error(`the script's lines were folded into one. ${ADVICE}`);
  return pre ? text : withAssumption(text);
}

async function fetchText(address: string): Promise<string> {
  try {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`status ${response.status}`);
    if (response.headers.get("content-type")?.includes("html")) throw new Error("the server sent a web page");
    return fileText(new Uint8Array(await response.arrayBuffer()));
  } catch (cause) {
    const why = location.protocol === "file:" ? "a page that is opened from disk cannot read files" : messageOf(cause);
    throw new Error(`${address} could not be loaded: ${why}`, { cause });
  }
}

export async function setupOf(element: HTMLElement): Promise<Setup & { workbench: URL | undefined }> {
  const attributes: Attributes = Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value]));
  const { src, glass, workbench: address = siteWorkbench } = attributes;
  const workbench = address ? new URL(address, document.baseURI) : undefined;
  if (workbench && !/^(https?|file):$/.test(workbench.protocol))
    throw new Error("the workbench attribute must be a web address");
  const [script, glassText] = await Promise.all([
    src ? fetchText(src) : dedent(attributes.script ?? ownScript(element)),
    isGlassFile(glass) ? fetchText(glass.trim()) : glass,
  ]);
  return { ...readSetup({ ...attributes, glass: glassText }, script.trimEnd()), workbench };
}
