import { css, html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { define, moveInGrid } from "../../panels/panel.js";
import { basics } from "../../panels/styles.js";
import { onPixel, type Pixel } from "../../session/focus.js";
import { BenchPanel } from "./bench-panel.js";

const LABEL_WIDTH = 40;

/** The display RAM, a button for each bit. It fires `pick` with the pixel. */
export class Ram extends BenchPanel {
  static override styles = [
    basics,
    css`
      .banks { display: grid; gap: 6px; contain: layout; }
      .bank { display: grid; grid-auto-flow: column; grid-template: repeat(5, auto) / ${LABEL_WIDTH}px repeat(var(--columns), minmax(0, 1fr)); gap: 1px; }
      span { font-size: 10px; line-height: 14px; color: var(--muted); white-space: nowrap; }
      .number { display: flex; justify-content: center; }
      button { padding: 0; height: 14px; border-radius: 2.5px; border-color: transparent; background: color-mix(in srgb, var(--text) 9%, var(--surface)); }
      button[aria-pressed="true"] { background: var(--text); border-color: transparent; }
      .undefined { border: 1px dashed var(--muted); }
      .undefined[aria-pressed="false"] { background: none; opacity: 0.5; }
      button.changed { background: color-mix(in srgb, var(--accent) 30%, var(--surface)); }
      button.changed[aria-pressed="true"] { background: var(--accent); }
      button.varies { background-image: radial-gradient(circle, var(--muted) 1.4px, transparent 2px); }
      button.varies[aria-pressed="true"] { background-image: radial-gradient(circle, var(--surface) 1.4px, transparent 2px); }
      .spare { opacity: 0.3; }
      button.marked { outline: 2px solid var(--mark); outline-offset: -1px; opacity: 1; }
      @media (pointer: coarse), (max-width: 600px) { button { height: 22px; } span { line-height: 22px; } }
    `,
  ];
  protected override isDetail = true;
  #width = 700;
  /** For each pin, the bits that the last transfer changed; then, for each, those that ever change. */
  #changes: Uint8Array = new Uint8Array();
  readonly #resizes = new ResizeObserver(() => {
    this.#width = this.clientWidth;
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
    this.#changes = this.session.engine.ramChanges(this.session.playhead);
    const marked = new Set(focus.pixels.map((pixel) => pixel.join()));
    const bank = (first: number): TemplateResult => html`<div class="bank">
      <span>${part.segments[0]?.replace(/\d+/, "")}</span>${part.commons.map((com) => html`<span>${com}</span>`)}
      ${part.segments.slice(first, first + columns).map((seg, offset) => this.#column(seg, first + offset, marked))}</div>`;
    const point = (event: Event): void => {
      const pixel = this.#pixelOf(event);
      if (pixel) this.session.point(onPixel(this.session, pixel), this);
    };
    return html`<div class="banks" role="group" aria-label="Display RAM" style="--columns: ${columns}" @keydown=${moveInGrid} @click=${this.#pick}
      @pointerover=${point} @focusin=${point} @pointerleave=${this.stopPointing} @focusout=${this.stopPointing}>
      ${Array.from({ length: bankCount }, (_, index) => bank(index * columns))}</div>`;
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
      html`<button class=${classes[row] ?? ""} aria-label="${seg} ${com}" aria-pressed=${((bits >> row) & 1) === 1} data-at="${index},${row}" tabindex=${index + row ? -1 : 0}></button>`;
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

define("segscope-ram", Ram);
