import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { PartInfo } from "../../generated/types.js";
import { type Built, spotId } from "../../glass/build.js";
import type { Box } from "../../glass/layout.js";
import type { Spot } from "../../glass/meaning.js";
import { entered } from "../../panels/controls.js";
import { doubtsView, letteringView, wiringView } from "./choices.js";
import type { Draft } from "./draft.js";
import { gridView } from "./grid.js";
import "./picture.js";

const NUDGES: Record<string, [number, number]> = {
  ArrowLeft: [-4, 0],
  ArrowRight: [4, 0],
  ArrowUp: [0, -4],
  ArrowDown: [0, 4],
};

const sentence = (text: string): string => `${text.replace(/^[a-z]/, (first) => first.toUpperCase())}.`;

/** The preview, in which things can be moved and renamed, over the grid and its choices. */
export class TableView {
  #focused: Spot | undefined;
  #selected: string | undefined;

  constructor(
    readonly draft: Draft,
    readonly part: PartInfo,
    readonly update: () => void,
  ) {}

  get focused(): Spot | undefined {
    return this.#focused;
  }

  render(): TemplateResult {
    const { draft, part } = this;
    const { built } = draft;
    const focus = (spot: Spot | undefined): void => {
      this.#focused = spot;
      this.update();
    };
    const sharesPin =
      built && new Set(built.segs).size + new Set(built.coms).size < built.segs.length + built.coms.length;
    const fault = ({ message, isFatal }: { message: string; isFatal?: boolean }): TemplateResult =>
      html`<li class=${isFatal ? "error" : "warning"}>${sentence(message)}</li>`;
    return html`${built ? this.#preview(built) : this.#placeholder()} ${gridView(draft, part, focus)}
      <div role="status" aria-label="About the table">
        <ul>
          ${draft.problem ? html`<li class="error">${sentence(draft.problem)}</li>` : nothing}
          ${built?.meaning.faults.map(fault)}
          ${sharesPin ? html`<li class="warning">Two pins of the glass go to one pin of the chip.</li>` : nothing}
          ${[...draft.table.notes, ...(built?.meaning.notes ?? [])].map((note) => html`<li class="muted">${note}</li>`)}
        </ul>
      </div>
      ${wiringView(draft, part)}${built ? [doubtsView(draft, built), letteringView(draft, built)] : nothing}`;
  }

  #placeholder(): TemplateResult {
    return html`<p class="placeholder">
      <b>Paste your glass's pin table</b>, drop its file, or type it below.<br />
      <span class="muted">
        Name segments as the datasheet does: 1A to 1G, DP1, COL. Any other word is an icon. Enter goes to the next
        cell.
      </span>
    </p>`;
  }

  #preview(built: Built): TemplateResult {
    const seg = built.segs[this.#focused?.pin ?? -1];
    const com = built.coms[this.#focused?.com ?? -1];
    return html`<segscope-glass-picture
        .chip=${this.part.name}
        .glass=${built.glass}
        .marked=${seg && com ? [[seg, com]] : []}
      >
        ${[...built.boxes].map(([id, box]) => this.#handle(built, id, box))}
      </segscope-glass-picture>
      ${this.#renaming(built)}`;
  }

  #handle({ glass, meaning }: Built, id: string, { x, y, width, height }: Box): TemplateResult {
    const [right, down] = this.draft.arrangement.moves?.[id] ?? [0, 0];
    const share = (value: number, whole = 1): string => `${(100 * value) / whole}%`;
    const style = [
      `left: ${share(x, glass.width)}; width: ${share(width, glass.width)}`,
      `top: ${share(y, glass.height)}; height: ${share(height, glass.height)}`,
    ].join("; ");
    const select = (): void => {
      this.#selected = id;
      this.update();
    };
    const drag = (start: PointerEvent): void => {
      const button = start.currentTarget as HTMLElement;
      const scale = width / button.offsetWidth;
      button.setPointerCapture(start.pointerId);
      button.onpointermove = ({ clientX, clientY }) =>
        this.draft.move(id, right + scale * (clientX - start.clientX), down + scale * (clientY - start.clientY));
      button.onlostpointercapture = () => Object.assign(button, { onpointermove: null });
      select();
    };
    const nudge = (event: KeyboardEvent): void => {
      const step = NUDGES[event.key];
      if (!step) return;
      event.preventDefault();
      this.draft.move(id, right + step[0], down + step[1]);
    };
    const label = meaning.marks.find((mark) => spotId(mark) === id)?.label ?? id;
    return html`<button
      class="handle"
      style=${style}
      aria-label="Move ${label}"
      aria-current=${id === this.#selected}
      @pointerdown=${drag}
      @focus=${select}
      @keydown=${nudge}
    ></button>`;
  }

  #renaming({ meaning, boxes }: Built): TemplateResult {
    const { draft } = this;
    const id = this.#selected ?? "";
    const mark = meaning.marks.find((it) => spotId(it) === id);
    const key = id.replace("character ", "");
    const rename = (text: string): void => {
      if (!mark || !text.trim()) return;
      // Its new name must not make it a segment, or a colon an icon.
      draft.arrange({
        senses: { ...draft.arrangement.senses, [text.trim()]: mark.kind === "colon" ? "colon" : "icon" },
      });
      draft.setCells([{ ...mark, text }]);
    };
    const renumber = (event: Event): void => {
      const number = Math.round(Number(entered(event)));
      if (!(number >= 0 && number <= 99)) return;
      draft.renumber(key, number);
      this.#selected = id.replace(/\d+$/, String(number));
    };
    const field = mark
      ? html`<label>
          Label
          <input
            type="text"
            maxlength="40"
            .value=${mark.label}
            @change=${(event: Event) => rename(entered(event))}
          />
        </label>`
      : html`<label>
          Digit number
          <input type="number" min="0" max="99" .value=${live(key.replace(/\D+/, ""))} @change=${renumber} />
        </label>`;
    return html`<p class="row" style="min-height: 28px; justify-content: center">
      <span class="muted">
        ${boxes.has(id) ? "Drag it, or use the arrow keys." : "Click a character or an icon to move or rename it."}
      </span>
      ${boxes.has(id) ? field : nothing}
    </p>`;
  }
}
