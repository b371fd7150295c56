import { html, type TemplateResult } from "lit";

/** Marks something as not from the datasheet. It opens the section of the fidelity page whose title has `topic`. */
export function badge(label: string, topic: string, why = "How well is this known?"): TemplateResult {
  const open = ({ target }: Event): unknown =>
    target?.dispatchEvent(new CustomEvent("help", { detail: `Fidelity#${topic}`, bubbles: true, composed: true }));
  return html`<button class="badge" title=${why} @click=${open}>${label}</button>`;
}
