// What the workbench has open, and its stored form.
// Version 3: { version, kind, name, savedAt, work, earlier, later, view }. Versions 1 and 2 are in `migration.ts`.
import { asView, type View } from "../../session/view.js";
import { asWork, type Work } from "../../session/work.js";
import type { OpenCapture } from "../files/captures.js";
import { Steps } from "./steps.js";

const VERSION = 3;
const KINDS = ["document", "start", "lesson", "example", "link", "capture"] as const;

/** A document and a capture stay until they are deleted. The others last only as long as the tab. */
export type Kind = (typeof KINDS)[number];

export interface Place {
  id: string;
  kind: Kind;
  name: string;
  steps: Steps;
  view: View;
  savedAt: number;
  capture?: OpenCapture;
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36)).join("");
}

export function newPlace(kind: Kind, name: string, work: Work, view: View = {}): Place {
  return { id: newId(), kind, name, steps: new Steps(work), view, savedAt: Date.now() };
}

/** `stepCount` is how many steps of Undo and of Redo go with it. */
export function toText({ kind, name, savedAt, steps, view }: Place, stepCount: number): string {
  const [earlier, later] = [steps.earlier, steps.later].map((list) => (stepCount ? list.slice(-stepCount) : []));
  return JSON.stringify({ version: VERSION, kind, name, savedAt, work: steps.present, earlier, later, view });
}

export function fromText(id: string, text: string): Place {
  const { version, kind, name, savedAt, work, earlier, later, view } = JSON.parse(text);
  if (version !== VERSION || !KINDS.includes(kind)) throw new Error("it is from another release");
  const steps = new Steps(asWork(work), earlier.map(asWork), later.map(asWork));
  return { id, kind, name: String(name), steps, view: asView(view), savedAt: Number(savedAt) || 0 };
}
