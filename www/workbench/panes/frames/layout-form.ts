import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { SHEETS } from "../../../generated/facts.js";
import type { FrameLayout } from "../../../generated/types.js";
import { Handle } from "../../../package/handle.js";
import { messageOf } from "../../../package/wasm.js";
import { DIRECTIONS } from "../../../panels/byte/frame.js";
import { entered } from "../../../panels/controls.js";
import { define } from "../../../panels/panel.js";
import { sheets } from "../../../panels/sheets.js";
import { factOf } from "../../../session/facts.js";
import { BenchPanel } from "../bench-panel.js";
import own from "./layout-form.css?inline";
import { lastBits, readRow, type Shape, splitAt } from "./rows.js";

const DUTIES = { quarter: "1/4 duty", third: "1/3 duty" };

type Duty = keyof typeof DUTIES;

/** The form is shown only for a part that has one. */
const layoutOf = ({ engine }: Handle): FrameLayout => engine.layout() as FrameLayout;

/** The built-in layout, with its display bits at 1/3 duty in the first three frames. */
function rivalOf(part: string): FrameLayout {
  const handle = new Handle(part);
  const builtIn = layoutOf(handle);
  handle.dispose();
  return { ...builtIn, third: factOf(SHEETS, part).packedThird ?? builtIn.third };
}

/** The layout's table, for a reader who has the datasheet's figure. */
export class LayoutForm extends BenchPanel {
  static override styles = sheets(own);
  /** The rows as typed, until they are applied. */
  #draft: { part: string; layout: FrameLayout } | undefined;
  #complaint = "";

  get #layout(): FrameLayout {
    return this.#draft?.part === this.session.part.name ? this.#draft.layout : layoutOf(this.session.handle);
  }

  get #shape(): Shape {
    return { fields: this.session.part.fields, length: this.session.engine.frames()[0]?.length ?? 0 };
  }

  protected override render(): TemplateResult {
    const { part } = this.session;
    const rowsOf = (duty: Duty): TemplateResult[] =>
      this.#layout[duty].map((_, index, rows) => this.#row(duty, rows, index));
    const { frameLayout } = this.bench.work.options;
    const isRival = frameLayout?.third.join() === factOf(SHEETS, part.name).packedThird?.join();
    return html`<form @submit=${this.#submit}>
      <div class="row">
        <button type="button" aria-pressed=${!frameLayout} @click=${() => this.#apply(() => undefined)}>
          Built in: spread over four frames
        </button>
        <button type="button" aria-pressed=${isRival} @click=${() => this.#apply(() => rivalOf(part.name))}>
          Rival: 1/3 duty packed into three
        </button>
      </div>
      <p class="muted">
        Sanyo's LC75847T packs 1/3 duty like the rival, and nothing of ROHM's that we had settles it. Read each
        frame's last display bit off your figure; the zeros are counted for you. Or copy a row as the figure has it,
        such as
        <code>D1 … D56 0 … 0 P0 to P2 DR</code>.
      </p>
      ${(Object.keys(DUTIES) as Duty[]).map(rowsOf)}
      <p class="error" role="alert">${this.#complaint}</p>
      <p><button class="primary">Use this layout</button></p>
    </form>`;
  }

  #row(duty: Duty, rows: string[], index: number): TemplateResult {
    const name = `${DUTIES[duty]}, ${DIRECTIONS[index]}`;
    const split = (event: Event): void =>
      this.#edit(duty, splitAt(rows, lastBits(rows).with(index, Number(entered(event))), this.#shape));
    return html`<div class="frame">
      <span>${name}</span>
      <label>
        ends at D
        <input
          type="number"
          min="0"
          aria-label="${name} ends at D"
          .value=${String(lastBits(rows)[index])}
          @change=${split}
        />
      </label>
      <input
        aria-label="Bits at ${name}"
        spellcheck="false"
        .value=${live(rows[index] ?? "")}
        @input=${(event: Event) => this.#edit(duty, rows.with(index, entered(event)))}
      />
    </div>`;
  }

  #edit(duty: Duty, rows: string[]): void {
    this.#draft = { part: this.session.part.name, layout: { ...this.#layout, [duty]: rows } };
    this.requestUpdate();
  }

  #submit(event: Event): void {
    event.preventDefault();
    const read = (duty: Duty): string[] => this.#layout[duty].map((row) => readRow(row, this.#shape));
    this.#apply(() => ({ version: 1, quarter: read("quarter"), third: read("third") }));
  }

  #apply(layout: () => FrameLayout | undefined): void {
    try {
      this.bench.setOptions({ frameLayout: layout() });
      this.#draft = undefined;
      this.#complaint = "";
    } catch (error) {
      const rowName = (_: string, duty: Duty, index?: string): string =>
        DUTIES[duty] + (index ? `, ${DIRECTIONS[Number(index)]}` : "");
      this.#complaint = messageOf(error).replace(/frameLayout\.(quarter|third)(?:\[(\d)\])?/, rowName);
    }
    this.requestUpdate();
  }
}

define("segscope-layout-form", LayoutForm);
