// The tables that have been in the glass maker, so that Clear, another paste or a reload loses none.
// Version 1: { version, drafts: [{ id, source }] }, newest first.
import { attempt, fetchStored, lasting, store } from "../state/storage.js";
import type { Source } from "./draft.js";

const KEY = "segscope.tables";
const VERSION = 1;
const MAX_DRAFTS = 20;

interface Kept {
  id: string;
  source: Source;
}

/** Undefined if they are another release's, which are then left alone. */
function read(): Kept[] | undefined {
  const { version = VERSION, drafts = [] } = attempt(() => JSON.parse(fetchStored(lasting, KEY) ?? "{}")) ?? {};
  return version === VERSION && Array.isArray(drafts) ? drafts : undefined;
}

export function keptDrafts(): Source[] {
  return (read() ?? []).map(({ source }) => source);
}

/** Returns whether it was stored. */
export function keepDraft(id: string, source: Source): boolean {
  const text = JSON.stringify(source);
  const others = read()?.filter((kept) => kept.id !== id && JSON.stringify(kept.source) !== text);
  const drafts = others && [{ id, source }, ...others].slice(0, MAX_DRAFTS);
  return drafts !== undefined && store(lasting, KEY, JSON.stringify({ version: VERSION, drafts }));
}
