import type { SimulatorOptions } from "../package/types.js";
import { messageOf } from "../package/wasm.js";
import type { Work } from "../session/work.js";

const PANELS = ["glass", "waveforms", "editor", "keys", "log", "registers"];
const USUAL_PANELS = ["glass", "waveforms", "editor", "keys"];

/** Read while the script is still the current one. */
const siteWorkbench = document.currentScript?.dataset.workbench;

export interface Setup {
  work: Work;
  panels: string[];
  signals: string[] | undefined;
  workbench: URL | undefined;
}

function list(text: string | null): string[] | undefined {
  return text?.split(/[\s,]+/).filter(Boolean);
}

function json(name: string, text: string): object {
  try {
    const value = JSON.parse(text);
    if (value?.constructor !== Object) throw new Error("it is not an object");
    return value;
  } catch (cause) {
    throw new Error(`the ${name} attribute must be a JSON object: ${messageOf(cause)}`);
  }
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

export function readSetup(element: HTMLElement): Setup {
  const attribute = (name: string): string | null => element.getAttribute(name);
  const options: SimulatorOptions = json("options", attribute("options") ?? "{}");
  const glass = attribute("glass")?.trim();
  if (glass) Object.assign(options, { glass: glass.startsWith("{") ? json("glass", glass) : glass });

  const panels = list(attribute("panels")) ?? USUAL_PANELS;
  const unknown = panels.find((name) => !PANELS.includes(name));
  if (unknown) throw new Error(`there is no panel "${unknown}"; the panels are ${PANELS.join(", ")}`);

  const address = attribute("workbench") ?? siteWorkbench;
  const workbench = address ? new URL(address, document.baseURI) : undefined;
  if (workbench && !/^(https?|file):$/.test(workbench.protocol))
    throw new Error("the workbench attribute must be a web address");

  const work = { part: attribute("part") ?? "BU9799KV", script: dedent(element.textContent ?? ""), options };
  return { work, panels, signals: list(attribute("signals")), workbench };
}
