import { asWork, type Work } from "../../session/work.js";

// Version 1: { version, work, earlier }, where `earlier` is what Undo brings back, oldest first.
// Version 2 lets any of that work have a program.
const KEY = "segscope.work";
const RESCUE_KEY = "segscope.work.unreadable";
const THEME_KEY = "segscope.theme";
const VERSION = 2;

export interface Saved {
  work: Work;
  earlier: Work[];
}

/** What storage held when this tab last read or wrote it. */
let lastSeen: string | null | undefined;

/** Storage can be full, or forbidden altogether. */
function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

/** If the saved work cannot be read, this sets a copy aside before it throws. */
export function loadSaved(): Saved | undefined {
  const text = attempt(() => localStorage.getItem(KEY));
  lastSeen = text;
  if (!text) return undefined;
  try {
    const { version, work, earlier } = JSON.parse(text);
    if (version !== 1 && version !== VERSION) throw new Error("it is from another release");
    return { work: asWork(work), earlier: earlier.map(asWork) };
  } catch (cause) {
    attempt(() => localStorage.setItem(RESCUE_KEY, text));
    throw new Error(
      `The saved work could not be read. A copy is kept in this browser's local storage as "${RESCUE_KEY}".`,
      { cause },
    );
  }
}

/** The work that another tab has saved since this one looked, if any. */
export function savedElsewhere(): Work | undefined {
  return attempt(() => (localStorage.getItem(KEY) === lastSeen ? undefined : loadSaved()?.work));
}

/** Returns whether the work was saved. When there is little room, the undo steps make way for it. */
export function save({ work, earlier }: Saved): boolean {
  const store = (kept: Work[]): boolean | undefined =>
    attempt(() => {
      const text = JSON.stringify({ version: VERSION, work, earlier: kept });
      localStorage.setItem(KEY, text);
      lastSeen = text;
      return true;
    });
  return store(earlier) ?? store(earlier.slice(-1)) ?? store([]) ?? false;
}

export function loadTheme(): string | undefined {
  return attempt(() => localStorage.getItem(THEME_KEY)) ?? undefined;
}

export function saveTheme(theme: "light" | "dark"): void {
  attempt(() => localStorage.setItem(THEME_KEY, theme));
}
