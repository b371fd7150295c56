// A fenced block, run and checked while the site is built, as the element that the page gets.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { wasmBytes } from "#wasm/bytes.js";
import { readFence } from "../element/fence.js";
import { checkSignals, fileText, isGlassFile, readSetup, type Setup } from "../element/setup.js";
import { bindings, messageOf } from "../package/wasm.js";
import { AFTER_SCRIPT_SECONDS, runWork } from "../session/session.js";
import { pictureOf, type Tree, tag } from "./tree.js";

export interface PluginOptions {
  /** The address of your copy of the workbench, which adds “Open in the workbench” to each example. Default: none. */
  workbench?: string;
}

/** `line` is that of the opening fence. */
export interface Place {
  file: string | undefined;
  line: number;
}

/** As the live element draws it. */
const PICTURE_HEIGHT = 140;

let hasWasm = false;

/** Markdown tools render without waiting, so the wasm is compiled at once. In Node its bytes are no promise. */
function loadWasmNow(): void {
  if (!hasWasm) bindings.initSync({ module: new WebAssembly.Module(wasmBytes() as Uint8Array<ArrayBuffer>) });
  hasWasm = true;
}

/** Returns the glass as SVG. A script that expects `expectation-failed` is showing that finding, and passes. */
function run({ work, signals }: Setup): string {
  const handle = runWork(work);
  try {
    const { engine, simulator } = handle;
    checkSignals(engine, signals);
    const failed = simulator.diagnostics().find(({ code }) => code === "expectation-failed");
    if (failed && !/^\s*expect\s+finding\s+expectation-failed/im.test(work.script))
      throw Object.assign(new Error(failed.message), { line: failed.line });
    engine.advance(AFTER_SCRIPT_SECONDS);
    const [width = 1, height = 1] = engine.glassFigures();
    return engine.glassSvg(Math.round((PICTURE_HEIGHT * width) / height), { settledAt: engine.time() });
  } finally {
    handle.dispose();
  }
}

export function exampleOf(info: string, text: string, { file, line }: Place, options: PluginOptions): Tree {
  let where = file ?? "the Markdown";
  let firstLine = line + 1;
  const read = (name: string): string => fileText(readFileSync(resolve(dirname(file ?? "."), name)));
  try {
    loadWasmNow();
    const fence = readFence(info, text);
    const { src, ...attributes } = { workbench: options.workbench, ...fence.attributes } as typeof fence.attributes;
    if (src && fence.script.trim()) throw new Error("a block with src must be empty, since the file is its script");
    if (isGlassFile(attributes.glass)) attributes.glass = read(attributes.glass);
    const script = src ? read(src).trimEnd() : fence.script;
    const setup = readSetup(attributes, script);
    [where, firstLine] = src ? [src, 1] : [where, firstLine + fence.skipped];
    const picture = pictureOf(run(setup));
    const shown = setup.panels.includes("glass") ? [picture] : [];
    // A theme may swap the pre for something of its own, so the script is an attribute, and the box keeps its lines.
    const box = tag("div", { style: "white-space: pre; font-family: monospace; overflow: auto" }, [
      tag("pre", {}, [script]),
    ]);
    return tag("segscope-lab", { ...attributes, script }, [
      ...shown,
      ...(setup.panels.includes("editor") ? [box] : []),
    ]);
  } catch (cause) {
    const scriptLine = (cause as { line?: number }).line;
    const at = scriptLine ? `${where}:${firstLine + scriptLine - 1}` : `${file ?? "the Markdown"}:${line}`;
    throw new Error(`segscope example at ${at}: ${messageOf(cause).replace(/^line \d+: /, "")}`, { cause });
  }
}
