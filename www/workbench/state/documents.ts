// The user's documents, a storage key for each. A tab writes only to those that it holds.
import { fromText, type Place, toText } from "./place.js";
import { attempt, fetchStored, lasting, store } from "./storage.js";

const PREFIX = "segscope.document.";
/** When there is little room, the steps of Undo make way for the work. */
const STEP_COUNTS = [20, 1, 0];

export interface Listed {
  id: string;
  name: string;
  /** Absent if this release cannot read it. */
  part?: string;
  savedAt: number;
}

/** What storage held when this tab last read or wrote each one. */
const seen = new Map<string, string>();
/** Whether this tab holds each one that it has asked for. */
const held = new Map<string, boolean>();

export function listDocuments(): Listed[] {
  const keys = attempt(() => Object.keys(lasting())) ?? [];
  const listed = (id: string): Listed => {
    const place = attempt(() => fromText(id, fetchStored(lasting, PREFIX + id) ?? ""));
    return { id, name: place?.name ?? "Unreadable", part: place?.steps.present.part, savedAt: place?.savedAt ?? 0 };
  };
  return keys
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => listed(key.slice(PREFIX.length)))
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** `stem`, with a number if another document has that name. */
export function freeName(stem: string, ownId?: string): string {
  const taken = new Set(listDocuments().flatMap(({ id, name }) => (id === ownId ? [] : name)));
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem.replace(/ \d{1,2}$/, "")} ${count}`;
  return name;
}

export function hasDocument(id: string): boolean {
  return fetchStored(lasting, PREFIX + id) !== undefined;
}

export function readDocument(id: string): Place | undefined {
  const text = fetchStored(lasting, PREFIX + id);
  if (text === undefined) return undefined;
  try {
    const place = fromText(id, text);
    seen.set(id, text);
    return place;
  } catch (cause) {
    throw new Error(`it stays as it is in this browser's local storage, as "${PREFIX + id}"`, { cause });
  }
}

export function hasChangedElsewhere(id: string): boolean {
  const text = fetchStored(lasting, PREFIX + id);
  return text !== undefined && text !== seen.get(id);
}

/** A browser may keep a page that has been left, which must not hold on to its documents. */
async function untilHidden(): Promise<void> {
  await new Promise((resolve) => addEventListener("pagehide", resolve, { once: true }));
  held.clear();
}

/** Holds a document until this page is left, unless another tab does. Where there are no locks, only writes are seen. */
export async function hold(id: string): Promise<boolean> {
  if (held.get(id) || !navigator.locks) return true;
  const isHeld = await new Promise<boolean>((resolve) => {
    const keep = (lock: Lock | null): unknown => {
      resolve(lock !== null);
      return lock && untilHidden();
    };
    navigator.locks.request(PREFIX + id, { ifAvailable: true }, keep).catch(() => resolve(true));
  });
  // Of two requests that overlap, the second finds this tab's own lock.
  held.set(id, held.get(id) || isHeld);
  return held.get(id) === true;
}

export function isAnotherTabs(id: string): boolean {
  return held.get(id) === false || hasChangedElsewhere(id);
}

/** Returns whether it was stored. */
export function writeDocument(place: Place, stepCounts = STEP_COUNTS): boolean {
  return stepCounts.some((count) => {
    const text = toText(place, count);
    return store(lasting, PREFIX + place.id, text) && seen.set(place.id, text);
  });
}

export function removeDocument(id: string): void {
  attempt(() => lasting().removeItem(PREFIX + id));
}
