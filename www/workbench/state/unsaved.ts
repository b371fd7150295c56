// What exists only in this page. While there is any, the browser asks before the page is left.
import type { Bench } from "./bench.js";

const unsaved = new Set<string>();
const ask = (event: BeforeUnloadEvent): void => event.preventDefault();

export function markUnsaved(key: string): void {
  unsaved.add(key);
  addEventListener("beforeunload", ask);
}

export function markSaved(key: string): void {
  unsaved.delete(key);
  if (unsaved.size === 0) removeEventListener("beforeunload", ask);
}

/** Says that `what` could not be stored. Call `markSaved` with the same key once it has been. */
export function reportUnsaved(bench: Bench, what: string, key = what, advice = ""): void {
  markUnsaved(key);
  const text = `This browser cannot save ${what}, so it will be lost when you leave the page. ${advice}`;
  bench.tell({ text: text.trim(), isError: true });
}
