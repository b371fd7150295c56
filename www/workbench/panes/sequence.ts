import { html, type TemplateResult } from "lit";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { hex } from "../../session/format.js";
import { AFTER_SCRIPT_SECONDS } from "../../session/session.js";
import type { Work } from "../../session/work.js";
import { type Row, rowsOf } from "../library/rows.js";
import { BenchPanel } from "./bench-panel.js";
import pane from "./pane.css?inline";
import own from "./sequence.css?inline";

/** A datasheet's sequence as its numbered rows. A step pauses the run after one row. */
export class SequencePane extends BenchPanel {
  static override styles = sheets(pane, own);
  protected override followsTime = true;
  #work: Work | undefined;
  #rows: Row[] = [];
  /** Several rows can share a moment, so the last step is remembered with its moment. */
  #stepped: { index: number; time: number } | undefined;
  #shown = -1;

  /** The last row that has taken effect at the moment on show. */
  get #index(): number {
    const { time } = this.session;
    if (this.#stepped?.time === time) return this.#stepped.index;
    return this.#rows.findLastIndex((row) => row.time <= time);
  }

  protected override willUpdate(): void {
    if (this.#work === this.bench.work) return;
    this.#work = this.bench.work;
    this.#rows = rowsOf(this.#work);
    this.#stepped = undefined;
  }

  protected override render(): TemplateResult {
    const index = this.#index;
    const isAtEnd = index === this.#rows.length - 1;
    return html`<div class="bar">
        <button class=${isAtEnd ? "primary" : ""} @click=${() => this.#goTo(0)}>Start from row 1</button>
        <button aria-disabled=${index <= 0} @click=${() => this.#goTo(index - 1)}>Previous row</button>
        <button class=${isAtEnd ? "" : "primary"} aria-disabled=${isAtEnd} @click=${() => this.#goTo(index + 1)}>
          Next row
        </button>
        <button class="link push" @click=${() => this.dispatchEvent(new Event("edit"))}>Show the script</button>
      </div>
      <div class="rows">
        <table aria-label="Rows of the sequence">
          <thead>
            <tr><th>No.</th><th>Input</th><th>D7 … D0</th><th>Meaning</th></tr>
          </thead>
          <tbody>
            ${this.#rows.map((row, at) => this.#row(row, at, index))}
          </tbody>
        </table>
      </div>`;
  }

  protected override updated(): void {
    const index = this.#index;
    if (index !== this.#shown && !this.session.isRunning)
      this.renderRoot.querySelector("[aria-current=step]")?.scrollIntoView({ block: "nearest" });
    this.#shown = index;
  }

  #row({ number, input, byte, meaning }: Row, at: number, index: number): TemplateResult {
    const bits = byte?.toString(2).padStart(8, "0").replace(/.{4}/, "$& ");
    return html`<tr
      class=${at > index ? "muted" : ""}
      aria-current=${at === index ? "step" : "false"}
      @click=${() => this.#goTo(at)}
    >
      <td>${number}</td>
      <th scope="row"><button>${input}</button></th>
      <td class="mono">${bits} <span class="muted">${byte === undefined ? "" : hex(byte)}</span></td>
      <td>${meaning}</td>
    </tr>`;
  }

  #goTo(index: number): void {
    const { session } = this;
    const row = this.#rows[index];
    if (!row) return;
    // The last row is given time to play out, as a display-off needs.
    session.pauseAt(row.time + (row === this.#rows.at(-1) ? AFTER_SCRIPT_SECONDS : 0));
    this.#stepped = { index, time: session.time };
    session.point(row.focus, this);
    const tab = row.focus?.pixels.length ? "RAM" : row.focus?.registers.length ? "Registers" : undefined;
    if (tab) this.dispatchEvent(new CustomEvent("tab", { detail: tab, bubbles: true, composed: true }));
    this.requestUpdate();
  }
}

define("segscope-sequence", SequencePane);
