import { html, type TemplateResult } from "lit";
import type { FramePosition } from "../../generated/types.js";
import "../../panels/glass.js";
import { define } from "../../panels/panel.js";
import type { Pixel } from "../../session/focus.js";
import { glassMenu } from "../own-glass/menu.js";
import { assumedView } from "./assumed.js";
import { BenchPanel, entered, isChecked } from "./bench-panel.js";
import { badge } from "./fidelity.js";
import "./inspector.js";
import "./ram.js";
import { sheets } from "../../panels/sheets.js";
import own from "./display.css?inline";
import pane from "./pane.css?inline";

const IS_PHONE = matchMedia("(max-width: 600px)").matches;

/** The glass, the reason for the segment in focus, and the RAM behind it. */
export class Display extends BenchPanel {
  static override styles = sheets(pane, own);
  protected override followsTime = true;
  #flips = true;

  protected override render(): TemplateResult {
    const { bench, session } = this;
    const isSlow = session.speed <= 0.01 || (!session.isRunning && session.playhead !== undefined);
    const position: FramePosition | null = isSlow ? session.engine.framePosition(session.playhead) : null;
    return html`<section class="card" aria-label="Glass and RAM">
      <header>
        <h2>Glass</h2>${badge("illustrative", "Glass")}
        <input type="text" aria-label="Text to show" placeholder="Text to show" spellcheck="false" ?hidden=${session.engine.text() === "" || !!bench.work.program}
          @input=${this.#print} @blur=${(event: Event) => Object.assign(event.target ?? {}, { value: "" })}>
        <label ?hidden=${!!bench.work.program} title="Turn this off to select a segment without changing it"><input type="checkbox" checked @change=${this.#setFlipping}>Click flips</label>
        ${glassMenu(bench)}
        <button title="From its pin table, a capture or the panel itself" @click=${() => bench.dialogs.glass({})}>Make your own…</button>
        <button title="Source code for this part, glass and settings" @click=${() => bench.dialogs.driver()}>Driver…</button>
      </header>
      <div class="body">
        <segscope-glass .session=${session} .addressed=${position?.slot} @pick=${this.#flip}></segscope-glass>
        ${assumedView(bench.assumed, "This picture assumes:")}
        <segscope-inspector .bench=${bench}></segscope-inspector>
        <details class="ram" ?open=${!IS_PHONE}>
          <summary><b>RAM</b> <span class="muted">dashed: never written · pale: not driven · <span class="changed">coloured</span>: the last transfer changed it · dot: changes in this run</span></summary>
          <segscope-ram .bench=${bench} @pick=${this.#flip}></segscope-ram>
        </details>
      </div>
    </section>`;
  }

  #setFlipping(event: Event): void {
    this.#flips = isChecked(event);
  }

  #flip({ detail: pixel }: CustomEvent<Pixel>): void {
    if (this.#flips && !this.bench.work.program)
      this.session.edit(`segment ${pixel.join(" ")} ${this.session.segment(pixel).bit ? "off" : "on"}`, pixel.join());
  }

  #print(event: Event): void {
    const text = entered(event);
    this.session.edit(/["“”»]/.test(text) ? `print '${text}'` : `print "${text}"`, "print");
  }
}

define("segscope-display", Display);
