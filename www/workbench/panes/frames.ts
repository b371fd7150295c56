import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { FrameLayout, LayoutBit } from "../../generated/types.js";
import { messageOf } from "../../package/wasm.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { type Focus, NO_FOCUS, onPixel } from "../../session/focus.js";
import { hex } from "../../session/format.js";
import { BenchPanel, entered } from "./bench-panel.js";
import { badge } from "./fidelity.js";
import own from "./frames.css?inline";
import pane from "./pane.css?inline";

const DIRECTIONS = ["00", "01", "10", "11"];
const DUTIES = [
  ["quarter", "1/4 duty"],
  ["third", "1/3 duty"],
] as const;

/** Runs of bits that belong together: the display data, padding, or one field. */
function runsOf(bits: LayoutBit[]): LayoutBit[][] {
  const kind = (bit: LayoutBit | undefined): string | undefined =>
    bit && (bit.register?.replace(/^output\d/, "output") ?? (bit.pixel ? "data" : "padding"));
  const runs: LayoutBit[][] = [];
  for (const bit of bits) {
    if (kind(runs.at(-1)?.[0]) === kind(bit)) runs.at(-1)?.push(bit);
    else runs.push([bit]);
  }
  return runs;
}

/** The four 3-wire frames bit by bit, and the layout table for a reader with the figure to correct. */
export class Frames extends BenchPanel {
  static override styles = sheets(pane, own);
  protected override isDetail = true;
  /** The rows as typed, until they are applied. */
  #draft: { part: string; layout: FrameLayout } | undefined;
  #complaint = "";

  protected override render(): TemplateResult | typeof nothing {
    const { engine, playhead, focus, part, state } = this.session;
    const frames: LayoutBit[][] = engine.frames(playhead);
    if (frames.length === 0) return nothing;
    const isOwn = this.bench.work.options.frameLayout !== undefined;
    const fixed = (label: string, bits: string): TemplateResult =>
      html`<div class="run fixed">${label}<div class="bits">${[...bits].map((bit) => html`<i class=${bit === "1" ? "high" : ""}></i>`)}</div></div>`;
    const code = [...part.firstByte.toString(2).padStart(8, "0")].reverse().join("");
    const frame = (bits: LayoutBit[], index: number): TemplateResult => html`
      <div class="frame" role="img" aria-label="Frame DD = ${DIRECTIONS[index]}: ${
        bits
          .filter((bit) => bit.high)
          .map((bit) => bit.name)
          .join(", ") || "no bits"
      } set">
        ${fixed(`code ${hex(part.firstByte)}`, code)}${runsOf(bits).map((run) => this.#run(run, focus))}${fixed(`DD ${DIRECTIONS[index]}`, DIRECTIONS[index] ?? "")}
      </div>`;
    return html`<section class="card" aria-label="3-wire frames">
      <header><h2>Frames</h2>${badge(isOwn ? "your layout" : "reconstructed", "3-wire")}<span class="muted push">in wire order, at ${state.registers.duty} duty</span></header>
      <div class="body" @pointerleave=${this.stopPointing}>
        ${isOwn ? nothing : html`<p class="muted">The datasheet text that we had lacks the figure of this layout. The bit counts and the order of the control bits are the datasheet's; where the display bits split is our best fit.</p>`}
        ${frames.map(frame)}
        <details><summary>Correct the layout from your datasheet's figure</summary>${this.#form(isOwn)}</details>
      </div>
    </section>`;
  }

  #run(bits: LayoutBit[], focus: Focus): TemplateResult {
    const [first, last] = [bits[0] as LayoutBit, bits.at(-1) as LayoutBit];
    const label = first.pixel
      ? `${first.name}–${last.name}`
      : bits.length > 1
        ? first.name.replace(/\d$/, "") || "0"
        : first.name;
    const isMarked = ({ pixel, register }: LayoutBit): boolean =>
      focus.registers.includes(register ?? "") ||
      (focus.pixels.length <= 8 && focus.pixels.some((other) => other.join() === pixel?.join()));
    const point = ({ pixel, register }: LayoutBit): ((event: Event) => void) =>
      this.pointAt(() =>
        pixel ? onPixel(this.session, pixel) : { ...NO_FOCUS, registers: register ? [register] : [] },
      );
    return html`<div class="run ${first.pixel ? "data" : first.register ? "control" : ""}">${label}<div class="bits">
      ${bits.map((bit) => html`<i class="${bit.high ? "high" : ""} ${isMarked(bit) ? "marked" : ""}" title="${bit.name} = ${Number(bit.high)}" @pointerover=${point(bit)}></i>`)}
    </div></div>`;
  }

  get #layout(): FrameLayout {
    return this.#draft?.part === this.session.part.name ? this.#draft.layout : this.session.engine.layout();
  }

  #form(isOwn: boolean): TemplateResult {
    const layout = this.#layout;
    const type =
      (rows: string[], index: number) =>
      (event: Event): void => {
        rows[index] = entered(event);
        this.#draft = { part: this.session.part.name, layout };
      };
    const row =
      (rows: string[], duty: string) =>
      (text: string, index: number): TemplateResult =>
        html`<label>${duty}, ${DIRECTIONS[index]}<input spellcheck="false" .value=${live(text)} @input=${type(rows, index)}></label>`;
    return html`<form @submit=${(event: Event) => this.#apply(event, layout)}>
      <p class="muted">List each frame's bits in wire order, without the code and DD. <code>0*3</code> is three padding bits.</p>
      ${DUTIES.map(([key, duty]) => layout[key].map(row(layout[key], duty)))}
      <div class="row"><button class="primary">Use this layout</button>
        <button type="button" ?disabled=${!isOwn && !this.#complaint} @click=${(event: Event) => this.#apply(event, undefined)}>Back to the built-in one</button></div>
      <p class="error" role="alert">${this.#complaint}</p>
    </form>`;
  }

  #apply(event: Event, frameLayout: FrameLayout | undefined): void {
    event.preventDefault();
    try {
      this.bench.setOptions({ frameLayout });
      [this.#draft, this.#complaint] = [undefined, ""];
    } catch (error) {
      this.#complaint = messageOf(error);
    }
    this.requestUpdate();
  }
}

define("segscope-frames", Frames);
