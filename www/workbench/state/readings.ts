// What the user said that the real display read at the moments of a run. Each place has a storage key.
// Version 1: { version, texts }, in which a text is filed under its picture's lit pixels.
import type { Bench } from "./bench.js";
import { attempt, fetchStored, lasting, store } from "./storage.js";
import { markSaved, reportUnsaved } from "./unsaved.js";

const PREFIX = "segscope.readings.";
const VERSION = 1;

interface Moment {
  lit: Iterable<number>;
  text: string;
}

const pictureOf = ({ lit }: Moment): string => [...lit].join();

/** Undefined if they are another release's, which are then left alone. */
function read(id: string): Record<string, unknown> | undefined {
  const { version = VERSION, texts = {} } = attempt(() => JSON.parse(fetchStored(lasting, PREFIX + id) ?? "{}")) ?? {};
  return version === VERSION ? Object(texts) : undefined;
}

/** Gives each moment that has no text the one that was typed for its picture. */
export function recallReadings({ place }: Bench, moments: Moment[]): void {
  const texts = read(place.id) ?? {};
  for (const moment of moments) moment.text ||= String(texts[pictureOf(moment)] ?? "");
}

export function keepReading(bench: Bench, moment: Moment): void {
  const { id } = bench.place;
  const known = read(id);
  const texts = { ...known, [pictureOf(moment)]: moment.text || undefined };
  const key = `${PREFIX}${id} ${pictureOf(moment)}`;
  if (known && store(lasting, PREFIX + id, JSON.stringify({ version: VERSION, texts }))) markSaved(key);
  else reportUnsaved(bench, "the text that you typed", key);
}

export function forgetReadings(id: string): void {
  attempt(() => lasting().removeItem(PREFIX + id));
}
