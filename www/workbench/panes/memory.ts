import { html, type TemplateResult } from "lit";
import { define } from "../../panels/panel.js";
import "../../panels/ram.js";
import { sheets } from "../../panels/sheets.js";
import { flip, type Pixel } from "../../session/focus.js";
import { BenchPanel } from "./bench-panel.js";
import own from "./memory.css?inline";

/** The RAM, with the key to its marks. */
export class Memory extends BenchPanel {
  static override styles = sheets(own);

  protected override render(): TemplateResult {
    const { bench, session } = this;
    const pick = ({ detail }: CustomEvent<Pixel>): unknown => bench.preferences.togglesOnClick && flip(session, detail);
    return html`
      <segscope-ram .session=${session} @pick=${pick}></segscope-ram>
      <p class="muted">
        Dashed: never written. Pale: not driven. <b>Coloured</b>: changed by the last transfer. Dot: changes during
        this run.
      </p>
    `;
  }
}

define("segscope-memory", Memory);
