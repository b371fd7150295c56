import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { onPixel, type Pixel } from "../session/focus.js";
import { define, moveInGrid, Panel } from "./panel.js";
import own from "./ram.css?inline";
import { sheets } from "./sheets.js";

/** As in the styles. */
const LABEL_WIDTH = 40;

/** The display RAM, a button for each bit. It fires `pick` with the pixel. */
export class RamPanel extends Panel {
  static override styles = sheets(own);
  protected override isDetail = true;
  #width = 700;
  /** For each pin, the bits that the last transfer changed; then, for each, those that ever change. */
  #changes: Uint8Array = new Uint8Array();
  readonly #resizes = new ResizeObserver(() => {
    this.#width = this.clientWidth || this.#width;
    this.requestUpdate();
  });

  protected override firstUpdated(): void {
    this.#resizes.observe(this);
  }

  protected override render(): TemplateResult {
    const { part, focus } = this.session;
    const fitting = Math.max(Math.floor((this.#width - LABEL_WIDTH) / (this.#width < 500 ? 19 : 12.5)), 1);
    const bankCount = Math.ceil(part.segments.length / fitting);
    const columns = Math.ceil(part.segments.length / bankCount);
    // The one-file script does without these.
    this.#changes = this.session.engine.ramChanges?.(this.session.playhead) ?? this.#changes;
    const marked = new Set(focus.pixels.map((pixel) => pixel.join()));
    const bank = (first: number): TemplateResult =>
      html`<div class="bank">
        <span>${part.segments[0]?.replace(/\d+/, "")}</span>${part.commons.map((com) => html`<span>${com}</span>`)}
        ${part.segments.slice(first, first + columns).map((seg, offset) => this.#column(seg, first + offset, marked))}
      </div>`;
    const point = (event: Event): void => {
      const pixel = this.#pixelOf(event);
      if (pixel) this.session.point(onPixel(this.session, pixel), this);
    };
    return html`<div
      class="banks"
      role="group"
      aria-label="Display RAM"
      style="--columns: ${columns}"
      @keydown=${moveInGrid}
      @click=${this.#pick}
      @pointerover=${point}
      @focusin=${point}
      @pointerleave=${this.stopPointing}
      @focusout=${this.stopPointing}
    >
      ${Array.from({ length: bankCount }, (_, index) => bank(index * columns))}
    </div>`;
  }

  #column(seg: string, index: number, marked: Set<string>): unknown {
    const { part, state } = this.session;
    const [bits = 0, defined = 0, number] = [state.ram[index], state.ramDefined[index], Number(seg.replace(/\D+/, ""))];
    const classes = part.commons.map((com, row) => {
      const isSpare = state.pins[seg] !== "segment" || state.pins[com] !== "common";
      const changes = ["changed", "varies"].filter(
        (_, kind) => ((this.#changes[kind * part.segments.length + index] ?? 0) >> row) & 1,
      );
      return [
        ...changes,
        marked.has(`${seg},${com}`) && "marked",
        isSpare ? "spare" : !((defined >> row) & 1) && "undefined",
      ]
        .filter(Boolean)
        .join(" ");
    });
    const cell = (com: string, row: number): TemplateResult =>
      html`<button
        class=${classes[row] ?? ""}
        aria-label="${seg} ${com}"
        aria-pressed=${((bits >> row) & 1) === 1}
        data-at="${index},${row}"
        tabindex=${index + row ? -1 : 0}
      ></button>`;
    return guard(
      [seg, bits, classes.join()],
      () => html`<span class="number">${number % 5 === 0 || index === 0 ? number : ""}</span>${part.commons.map(cell)}`,
    );
  }

  #pixelOf({ target }: Event): Pixel | undefined {
    const [seg, com] = (target as HTMLElement).closest("button")?.ariaLabel?.split(" ") ?? [];
    return seg && com ? [seg, com] : undefined;
  }

  #pick(event: Event): void {
    const pixel = this.#pixelOf(event);
    if (pixel) this.select(pixel);
  }
}

define("segscope-ram", RamPanel);
