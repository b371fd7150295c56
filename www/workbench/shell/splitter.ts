import { html, type TemplateResult } from "lit";

const LEAST = 0.15;
const MOST = 0.92;
const STEP = 0.05;

/** The line between two panes, which can be dragged, or moved with the arrow keys. */
export class Splitter {
  /** Of the height, for the upper pane. Undefined until it has been moved. */
  share: number | undefined;
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  render(share: number): TemplateResult {
    const step = ({ key }: KeyboardEvent): void => {
      if (key === "ArrowUp" || key === "ArrowDown") this.#set(share + (key === "ArrowUp" ? -STEP : STEP));
    };
    return html`<div
      class="splitter"
      role="separator"
      tabindex="0"
      aria-label="Height of the editor"
      aria-valuenow=${Math.round(100 * share)}
      @keydown=${step}
      @pointerdown=${grab}
      @pointermove=${this.#drag}
    ></div>`;
  }

  readonly #drag = ({ target, pointerId, clientY }: PointerEvent): void => {
    const line = target as HTMLElement;
    if (!line.hasPointerCapture(pointerId)) return;
    const { top, height } = (line.parentElement as HTMLElement).getBoundingClientRect();
    this.#set((clientY - top) / height);
  };

  #set(share: number): void {
    this.share = Math.min(Math.max(share, LEAST), MOST);
    this.#onChange();
  }
}

function grab(event: PointerEvent): void {
  event.preventDefault();
  (event.target as HTMLElement).setPointerCapture(event.pointerId);
}
