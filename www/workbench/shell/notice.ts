import { html, nothing, type TemplateResult } from "lit";
import type { Bench, Notice } from "../state/bench.js";

function content(bench: Bench, { text, isError, selectable, actions = [] }: Notice): TemplateResult {
  const box = html`<textarea readonly aria-label="Text to copy" rows="4" .value=${selectable}></textarea>`;
  return html`<div class="notice row ${isError ? "error" : ""}">
    <p>${text}</p>
    ${selectable ? box : nothing} ${actions.map(({ label, act }) => html`<button @click=${act}>${label}</button>`)}
    <button aria-label="Dismiss" @click=${() => bench.tell(undefined)}>×</button>
  </div>`;
}

/** The live region is always there, or screen readers would miss the first notice. */
export function noticeView(bench: Bench): TemplateResult {
  return html`<div role="status" aria-label="Notice">${bench.notice ? content(bench, bench.notice) : nothing}</div>`;
}
