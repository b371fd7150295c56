// What an example's attributes ask for. The Markdown plugins read them too, so nothing here touches the DOM.
import { messageOf } from "../package/errors.js";
import type { SimulatorOptions } from "../package/types.js";
import type { Engine } from "../package/wasm.js";
import type { Work } from "../session/work.js";

const PANELS = ["glass", "waveforms", "matrix", "editor", "keys", "log", "registers", "ram", "byte", "pinout"];
const USUAL_PANELS = ["glass", "waveforms", "editor", "keys"];

/** A change to one of these starts the run again. */
export const RUN_ATTRIBUTES = ["part", "glass", "options", "signals", "panels", "workbench", "src"];
export const VIEW_ATTRIBUTES = ["readonly", "theme"];

export type Attributes = Partial<Record<string, string>>;

export interface Setup {
  work: Work;
  panels: string[];
  signals: string[] | undefined;
}

function list(text: string | undefined): string[] | undefined {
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

export function isGlassFile(glass: string | undefined): glass is string {
  return /^[^{]*\.json([?#].*)?$/i.test(glass?.trim() ?? "");
}

/** As an editor saves it: UTF-8, or UTF-16 with its mark, and with any line ends. */
export function fileText(bytes: Uint8Array): string {
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0] ?? 0];
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
}

/** A glass file must have been read into `glass` by now. */
export function readSetup(attributes: Attributes, script: string): Setup {
  const options: SimulatorOptions = json("options", attributes.options ?? "{}");
  const glass = attributes.glass?.trim();
  if (glass) Object.assign(options, { glass: /^[{[]/.test(glass) ? json("glass", glass) : glass });

  const panels = list(attributes.panels) ?? USUAL_PANELS;
  const unknown = panels.find((name) => !PANELS.includes(name));
  if (unknown) throw new Error(`there is no panel "${unknown}"; the panels are ${PANELS.join(", ")}`);
  return { work: { part: attributes.part ?? "BU9799KV", script, options }, panels, signals: list(attributes.signals) };
}

export function checkSignals(engine: Engine, signals: string[] = []): void {
  try {
    for (const signal of signals) engine.voltage(signal);
  } catch (cause) {
    throw new Error(`in the signals attribute: ${messageOf(cause)}`);
  }
}
