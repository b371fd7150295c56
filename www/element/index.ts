import type { Simulator } from "../package/types.js";

/** `<segscope-lab>`: a live example whose text is its script. */
export interface SegscopeLab extends HTMLElement {
  /** The simulator, once the script has run. Each new run makes a new promise, and frees the old simulator. */
  readonly ready: Promise<Simulator>;
  /** Drops the reader's edits, and runs the author's script again. */
  reset(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "segscope-lab": SegscopeLab;
  }
}

// Sites that render on a server import this too, and there is no DOM there.
if (typeof customElements !== "undefined") await import("./lab.js");
