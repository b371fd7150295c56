import { prepareCanvas } from "../package/canvas.js";
import { Panel } from "./panel.js";

export type Surface = ReturnType<typeof prepareCanvas>;

/** A panel around one canvas. It paints after each render and each resize, and never while off screen. */
export abstract class CanvasPanel extends Panel {
  protected override followsTime = true;
  readonly #resizes = new ResizeObserver(() => this.#repaint(false));
  #paintedSize = "";

  protected abstract paint(surface: Surface): void;

  protected get canvas(): HTMLCanvasElement | null {
    return this.renderRoot.querySelector("canvas");
  }

  /** The values of CSS custom properties, under the names that the painters use. */
  protected colours(properties: Record<string, string>): Record<string, string> {
    const style = getComputedStyle(this);
    return Object.fromEntries(
      Object.entries(properties).map(([name, property]) => [name, style.getPropertyValue(property).trim()]),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  protected override updated(): void {
    if (this.canvas) this.#resizes.observe(this.canvas);
    this.#repaint(true);
  }

  #repaint(hasChanged: boolean): void {
    if (!this.canvas?.clientWidth || !this.session.isVisible || this.session.handle.isDisposed) return;
    const surface = prepareCanvas(this.canvas);
    if (hasChanged || surface[1].join() !== this.#paintedSize) this.paint(surface);
    this.#paintedSize = surface[1].join();
  }
}
