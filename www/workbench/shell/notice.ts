import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Bench, Notice } from "../state/bench.js";

/** An error stays, and so does text to copy. The styles end any other after a while, unless it is being read. */
function content(bench: Bench, notice: Notice): TemplateResult {
  const { text, isError, selectable, actions = [] } = notice;
  const box = html`<textarea readonly aria-label="Text to copy" rows="4" .value=${selectable}></textarea>`;
  const life = isError || selectable ? "" : actions.length || text.length > 120 ? "passing slowly" : "passing";
  const dismiss = (): void => bench.tell(undefined);
  return html`<div class="notice row ${isError ? "error" : ""}">
    ${life ? keyed(notice, html`<i class=${life} @animationend=${dismiss}></i>`) : nothing}
    <p>${text}</p>
    ${selectable ? box : nothing} ${actions.map(({ label, act }) => html`<button @click=${act}>${label}</button>`)}
    <button aria-label="Dismiss" @click=${dismiss}>×</button>
  </div>`;
}

/** The live region is always there, or screen readers would miss the first notice. */
export function noticeView(bench: Bench): TemplateResult {
  return html`<div role="status" aria-label="Notice">${bench.notice ? content(bench, bench.notice) : nothing}</div>`;
}
