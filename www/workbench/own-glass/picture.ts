import { html, LitElement, type TemplateResult } from "lit";
import { beginWithMostSegments } from "../../glass/segment-pins.js";
import { prepareCanvas } from "../../package/canvas.js";
import { Handle } from "../../package/handle.js";
import type { Glass } from "../../package/types.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import type { Pixel } from "../../session/focus.js";
import own from "./picture.css?inline";

const MAX_HEIGHT = 250;
const MAX_SCALE = 1.25;

/** A glass that is not on the bench yet. It fires `pick` with a pixel. Its children lie over it. */
export class GlassPicture extends LitElement {
  static override properties = { chip: {}, glass: {}, lit: {}, marked: {} };
  static override styles = sheets(own);
  declare chip: string;
  declare glass: Glass;
  /** By default, every segment. */
  declare lit: Pixel[] | undefined;
  declare marked: Pixel[] | undefined;
  #handle: Handle | undefined;
  #shown = "";
  readonly #resizes = new ResizeObserver(() => this.requestUpdate());

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#handle?.dispose();
    this.#shown = "";
  }

  protected override render(): TemplateResult {
    const [width = 1, height = 1] = this.#simulate().engine.glassFigures();
    const scale = Math.min(MAX_HEIGHT / height, MAX_SCALE);
    const style = `aspect-ratio: ${width} / ${height}; max-width: ${width * scale}px`;
    return html`<div style=${style}>
      <canvas role="img" aria-label="Preview of the glass" aria-describedby="text" @click=${this.#pick}></canvas>
      <span id="text" hidden>${this.#simulate().simulator.text()}</span>
      <slot></slot>
    </div>`;
  }

  protected override updated(): void {
    const canvas = this.renderRoot.querySelector("canvas") as HTMLCanvasElement;
    if (canvas.clientWidth > 0) this.#simulate().engine.drawGlass(...prepareCanvas(canvas), { marked: this.marked });
  }

  #simulate(): Handle {
    const wanted = JSON.stringify([this.chip, this.glass, this.lit]);
    if (this.#handle && wanted === this.#shown) return this.#handle;
    this.#handle?.dispose();
    this.#handle = new Handle(this.chip, { glass: this.glass });
    this.#shown = wanted;
    const { simulator: sim, engine } = this.#handle;
    beginWithMostSegments(sim, this.chip);
    for (const [seg, com] of this.lit ?? engine.glassShapes()) sim.driver.setSegment(seg, com, true);
    sim.advance(1);
    return this.#handle;
  }

  #pick({ offsetX, offsetY, target }: MouseEvent): void {
    const detail = this.#simulate().engine.pixelAt(...prepareCanvas(target as HTMLCanvasElement), offsetX, offsetY);
    if (detail) this.dispatchEvent(new CustomEvent("pick", { detail }));
  }
}

define("segscope-glass-picture", GlassPicture);
