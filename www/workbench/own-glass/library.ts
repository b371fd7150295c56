// The user's own glasses, which stay in the menu.
// Version 1: { version, glasses: [{ glass, source }] }, newest first. `source` is the table that it was made from.
import type { Glass } from "../../package/types.js";
import type { Source } from "./draft.js";

const KEY = "segscope.glasses";
const VERSION = 1;

export interface Kept {
  glass: Glass;
  source?: Source;
}

export const nameOf = (glass: { name?: string }): string => String(glass.name ?? "your own");

let cache: { text: string | null; glasses: Kept[] } | undefined;

export function keptGlasses(): Kept[] {
  try {
    const text = localStorage.getItem(KEY);
    if (cache?.text !== text) {
      const { version, glasses } = JSON.parse(text ?? "{}");
      cache = {
        text,
        glasses: version === VERSION ? glasses.filter((it: Kept) => typeof it?.glass === "object" && it.glass) : [],
      };
    }
    return cache?.glasses ?? [];
  } catch {
    return [];
  }
}

/** Returns whether it was stored. What this release cannot read is left alone. */
function store(glasses: Kept[]): boolean {
  try {
    if ((JSON.parse(localStorage.getItem(KEY) ?? "{}").version ?? VERSION) !== VERSION) return false;
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, glasses }));
    return true;
  } catch {
    return false;
  }
}

/** It takes the place of one of the same name. */
export function keepGlass(kept: Kept): boolean {
  return store([kept, ...keptGlasses().filter(({ glass }) => nameOf(glass) !== nameOf(kept.glass))]);
}

export function forgetGlass(name: string): void {
  store(keptGlasses().filter(({ glass }) => nameOf(glass) !== name));
}

/** `stem`, with a number if a kept glass has that name. */
export function freeName(stem: string): string {
  const taken = new Set(keptGlasses().map(({ glass }) => nameOf(glass)));
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem} ${count}`;
  return name;
}
