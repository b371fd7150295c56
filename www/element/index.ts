import type { Simulator } from "../package/types.js";

export type { SegscopeLabAttributes } from "./jsx.js";

/** `<segscope-lab>`: a live example whose text is its script. */
export interface SegscopeLab extends HTMLElement {
  /** The simulator, once the script has run, which asking for this starts. Each new run makes a new promise, and frees the old simulator. */
  readonly ready: Promise<Simulator>;
  /** Drops the reader's edits, and runs the author's script again. */
  reset(): void;
}

/** They bubble, so a document or a window hears them too. */
export interface SegscopeEventMap {
  /** A script has run. */
  "segscope-ready": CustomEvent<{ simulator: Simulator }>;
  /** The chip's state or its log has changed. */
  "segscope-change": CustomEvent<{ simulator: Simulator }>;
  /** The set-up or the script is wrong. */
  "segscope-error": CustomEvent<{ error: Error }>;
}

declare global {
  interface GlobalEventHandlersEventMap extends SegscopeEventMap {}
  interface HTMLElementTagNameMap {
    "segscope-lab": SegscopeLab;
  }
}

// Sites that render on a server import this too, and there is no DOM there.
if (typeof customElements !== "undefined") await import("./lab.js");
