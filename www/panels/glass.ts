import { html, type TemplateResult } from "lit";
import { prepareCanvas } from "../package/canvas.js";
import { onPixel, type Pixel } from "../session/focus.js";
import { counted } from "../session/format.js";
import { CanvasPanel, type Surface } from "./canvas-panel.js";
import own from "./glass.css?inline";
import { define } from "./panel.js";
import { sheets } from "./sheets.js";

const COLOURS = { glass: "--segscope-glass", ink: "--segscope-ink" };

/** The glass. A click on a segment selects it, and fires `pick` with the pixel. */
export class GlassPanel extends CanvasPanel {
  static override properties = { ...CanvasPanel.properties, addressed: { attribute: false } };
  static override styles = sheets(own);
  /** The COM whose slot it is, in slow motion. */
  declare addressed: number | undefined;

  protected override render(): TemplateResult {
    const { engine, playhead } = this.session;
    const text = engine.text(playhead).trim();
    const count = (): string =>
      playhead === undefined ? `; ${counted(engine.litSegments().length, "pixel")} lit` : "";
    const label = text ? `The glass reads ${text}` : `The glass shows no text${count()}`;
    return html`<div class="bezel">
      <canvas
        role="img"
        aria-label=${label}
        @pointermove=${this.#hover}
        @pointerleave=${this.stopPointing}
        @click=${this.#pick}
      ></canvas>
    </div>`;
  }

  protected override updated(): void {
    const [width, height] = this.session.engine.glassFigures();
    this.canvas?.style.setProperty("aspect-ratio", `${width} / ${height}`);
    super.updated();
  }

  protected override paint(surface: Surface): void {
    const { engine, playhead: at, settledAt, focus } = this.session;
    engine.drawGlass(...surface, {
      at,
      settledAt,
      marked: focus.pixels,
      addressed: this.addressed,
      colours: this.colours(COLOURS),
    });
  }

  #pixelAt({ offsetX, offsetY, target }: MouseEvent): Pixel | undefined {
    return this.session.engine.pixelAt(...prepareCanvas(target as HTMLCanvasElement), offsetX, offsetY) ?? undefined;
  }

  #hover(event: PointerEvent): void {
    const pixel = this.#pixelAt(event);
    (event.target as HTMLElement).style.cursor = pixel ? "pointer" : "";
    this.session.point(pixel && onPixel(this.session, pixel), this);
  }

  #pick(event: MouseEvent): void {
    this.select(this.#pixelAt(event));
  }
}

define("segscope-glass", GlassPanel);
