// Versions 1 and 2 kept one piece of work: { version, work, earlier }, where `earlier` is what Undo brought back,
// oldest first. Version 2 let any of that work have a program.
import { asWork, type Work } from "../../session/work.js";
import { freeName, hasDocument, writeDocument } from "./documents.js";
import { newPlace, type Place } from "./place.js";
import { Steps } from "./steps.js";
import { attempt, fetchStored, lasting, store } from "./storage.js";

const KEY = "segscope.work";
const RESCUE_KEY = "segscope.work.unreadable";

/** The same work gets the same id, so two tabs that migrate at once make one document. */
function idOf(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) >>> 0;
  return `old${text.length.toString(36)}${hash.toString(36)}`;
}

/** Whether all that was written in `work` is in `other` too. */
function isWithin(work: Work, other: Work): boolean {
  const isKept = (pick: (it: Work) => unknown): boolean =>
    typeof pick(work) !== "object" || JSON.stringify(pick(work)) === JSON.stringify(pick(other));
  const parts = [(it: Work) => it.program, (it: Work) => it.options.glass, (it: Work) => it.options.frameLayout];
  return other.script.startsWith(work.script.trimEnd()) && parts.every(isKept);
}

function parse(text: string): Steps {
  try {
    const { version, work, earlier } = JSON.parse(text);
    if (version !== 1 && version !== 2) throw new Error("it is from another release");
    return new Steps(asWork(work), earlier.map(asWork));
  } catch (cause) {
    if (store(lasting, RESCUE_KEY, text)) lasting().removeItem(KEY);
    const copy = `A copy is kept in this browser's local storage as "${RESCUE_KEY}".`;
    throw new Error(`The saved work could not be read. ${copy}`, { cause });
  }
}

/**
 * Makes a document of an earlier release's saved work, with all its steps of Undo. A script that lived only among
 * those steps gets a document of its own too, since steps do not last.
 */
export function migrate(): Place | undefined {
  const text = fetchStored(lasting, KEY);
  if (text === undefined) return undefined;
  const steps = parse(text);
  const id = idOf(text);
  // The old form goes first, since there may not be room for both.
  attempt(() => lasting().removeItem(KEY));
  if (hasDocument(id)) return undefined;
  const place = { ...newPlace("document", freeName("My script"), steps.present), id, steps };
  if (!writeDocument(place, [steps.earlier.length])) {
    store(lasting, KEY, text);
    return place;
  }
  const kept = [steps.present];
  for (const work of steps.earlier.toReversed()) {
    if (kept.some((other) => isWithin(work, other))) continue;
    const earlier = newPlace("document", freeName("Earlier script"), work);
    writeDocument({ ...earlier, id: `${id}-${kept.length}`, savedAt: place.savedAt - kept.length });
    kept.push(work);
  }
  return place;
}
