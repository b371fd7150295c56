// The user's captures. A file goes to IndexedDB, which has room for it, and the rest to a storage key.
// Version 1: { version, reading, place }, in which `place` is the text of `place.ts`.
import type { CaptureReading } from "../../generated/types.js";
import type { Listed } from "./documents.js";
import { fromText, type Place, toText } from "./place.js";
import { attempt, fetchStored, lasting, store } from "./storage.js";

const PREFIX = "segscope.capture.";
const VERSION = 1;
const DATABASE = "segscope.captures";
const FILES = "files";

/** Stands for a capture's file among the things that are not saved. */
export const fileKey = (id: string): string => `file of ${id}`;

/** Resolves once the change is on disk. */
async function withFiles<Result>(
  mode: IDBTransactionMode,
  act: (files: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open(DATABASE, VERSION);
    opening.onupgradeneeded = () => opening.result.createObjectStore(FILES);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  return new Promise<Result>((resolve, reject) => {
    const transaction = database.transaction(FILES, mode);
    const request = act(transaction.objectStore(FILES));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

export async function writeCaptureFile(id: string, file: Blob): Promise<void> {
  await withFiles("readwrite", (files) => files.put(file, id));
}

export function readCaptureFile(id: string): Promise<Blob | undefined> {
  return withFiles("readonly", (files) => files.get(id));
}

/** Returns whether it was stored. */
export function writeCapture(place: Place): boolean {
  const reading = place.capture?.reading ?? readCapture(place.id)?.reading;
  return store(lasting, PREFIX + place.id, JSON.stringify({ version: VERSION, reading, place: toText(place, 0) }));
}

/** The place has no `capture` until its file has been read again. */
export function readCapture(id: string): { place: Place; reading: CaptureReading } | undefined {
  return attempt(() => {
    const { version, reading, place } = JSON.parse(fetchStored(lasting, PREFIX + id) ?? "");
    return version === VERSION ? { place: fromText(id, place), reading: Object(reading) } : undefined;
  });
}

export function listCaptures(): Listed[] {
  return (attempt(() => Object.keys(lasting())) ?? [])
    .flatMap((key) => (key.startsWith(PREFIX) && readCapture(key.slice(PREFIX.length))?.place) || [])
    .map(({ id, name, steps, savedAt }) => ({ id, name, part: steps.present.part, savedAt }))
    .sort((a, b) => b.savedAt - a.savedAt);
}

export async function removeCapture(id: string): Promise<void> {
  attempt(() => lasting().removeItem(PREFIX + id));
  // Where there is no database, there is no file to delete.
  await withFiles("readwrite", (files) => files.delete(id)).catch(() => {});
}
