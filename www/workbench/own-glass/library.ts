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

/**
 * Returns whether it was stored. It takes the place of an equal glass, and of the one named `edited`. Any other glass
 * of the same name stays, under a new name.
 */
export function keepGlass(kept: Kept, edited?: string): boolean {
  const name = nameOf(kept.glass);
  const equal = keptGlasses().find(({ glass }) => JSON.stringify(glass) === JSON.stringify(kept.glass));
  const others = keptGlasses().filter((it) => it !== equal && !(name === edited && nameOf(it.glass) === name));
  const renamed = (it: Kept): Kept =>
    nameOf(it.glass) === name ? { ...it, glass: { ...it.glass, name: freeName(`${name} (earlier)`) } } : it;
  return store([{ ...kept, source: kept.source ?? equal?.source }, ...others.map(renamed)]);
}

/** What to tell the user before `keepGlass` gives another glass a new name. Empty if it will not. */
export function renamingNote(glass: Glass, edited?: string): string {
  const name = nameOf(glass);
  const other = keptGlasses().find((it) => nameOf(it.glass) === name);
  const isRenamed = other && name !== edited && JSON.stringify(other.glass) !== JSON.stringify(glass);
  return isRenamed ? ` Your other glass of that name is now “${freeName(`${name} (earlier)`)}”.` : "";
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
