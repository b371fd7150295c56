/** Storage can be full, or forbidden altogether. */
export function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

/** Returns whether it was stored. */
export function store(area: () => Storage, key: string, text: string): boolean {
  return attempt(() => area().setItem(key, text) ?? true) ?? false;
}

export const lasting = (): Storage => localStorage;
/** It survives a reload, and belongs to this tab alone. */
export const thisTab = (): Storage => sessionStorage;

export function fetchStored(area: () => Storage, key: string): string | undefined {
  return attempt(() => area().getItem(key)) ?? undefined;
}
