// `<segscope-figure name="…">`, for the manual alone. Its text shows until it is live, and where scripts are off.
// A `value` attribute replaces the figure's first value.
import { html, LitElement, type TemplateResult } from "lit";
import { messageOf } from "../../package/errors.js";
import matrixViews from "../../panels/matrix/views.css?inline";
import needs from "../../panels/needs/view.css?inline";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import type { Figure } from "./controls.js";
import * as data from "./data.js";
import own from "./figures.css?inline";
import * as matrix from "./matrix.js";
import * as segment from "./segment.js";

const FIGURES: Record<string, Figure<unknown>> = { ...segment, ...matrix, ...data };

class FigureElement extends LitElement {
  static override styles = sheets(matrixViews, needs, own);
  #picture: TemplateResult = html`<slot></slot>`;
  #draws = 0;

  protected override firstUpdated(): void {
    const figure = FIGURES[this.getAttribute("name") ?? ""];
    void this.#draw(figure, this.getAttribute("value") ?? figure?.initial);
  }

  protected override render(): TemplateResult {
    return html`<figure>${this.#picture}</figure>`;
  }

  async #draw(figure: Figure<unknown> | undefined, value: unknown): Promise<void> {
    const draw = ++this.#draws;
    let picture: TemplateResult;
    try {
      if (!figure) throw new Error("there is no figure of this name");
      picture = await figure.draw(value, (next) => this.#draw(figure, next));
    } catch (error) {
      picture = html`<slot></slot><p role="alert">This figure could not run: ${messageOf(error)}</p>`;
    }
    if (draw !== this.#draws) return;
    this.#picture = picture;
    this.requestUpdate();
  }
}

define("segscope-figure", FigureElement);
