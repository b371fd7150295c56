import { html, type TemplateResult } from "lit";

const PATHS = {
  start: "M3 3h2v10H3zM13 3v10L6 8z",
  back: "M8 3v10L2 8zM14 3v10L8 8z",
  left: "M11 3v10L4 8z",
  right: "M5 3v10l7-5z",
  forward: "M2 3v10l6-5zM8 3v10l6-5z",
  undo: "M6 2 1.5 6 6 10V7h3.5a2.5 2.5 0 0 1 0 5H6v2h3.5a4.5 4.5 0 0 0 0-9H6z",
  redo: "m10 2 4.5 4-4.5 4V7H6.5a2.5 2.5 0 0 0 0 5H10v2H6.5a4.5 4.5 0 0 1 0-9H10z",
  theme: "M8 1.5a6.5 6.5 0 0 0 0 13 6.5 6.5 0 0 0 0-13M8 3a5 5 0 0 1 0 10z",
};

export function iconButton(label: string, icon: keyof typeof PATHS, act: () => void, isOff = false): TemplateResult {
  return html`<button class="icon" aria-label=${label} title=${label} ?disabled=${isOff} @click=${act}>
    <svg viewBox="0 0 16 16" aria-hidden="true"><path fill-rule="evenodd" d=${PATHS[icon]} /></svg>
  </button>`;
}
