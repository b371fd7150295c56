import { html, type TemplateResult } from "lit";
import type { FramePosition } from "../../generated/types.js";
import "../../panels/glass.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { flip, type Pixel } from "../../session/focus.js";
import { assumedView } from "./assumed.js";
import { BenchPanel } from "./bench-panel.js";
import own from "./display.css?inline";
import "./inspector.js";
import { ledsView } from "./leds.js";
import pane from "./pane.css?inline";

/** The glass, and the reason for the segment in focus. */
export class Display extends BenchPanel {
  static override styles = sheets(pane, own);
  protected override followsTime = true;

  protected override render(): TemplateResult {
    const { bench, session } = this;
    const showsSlot = session.isRunning ? session.speed <= 0.01 : session.isAtSlot;
    const position: FramePosition | null = showsSlot ? session.engine.framePosition(session.playhead) : null;
    const pick = ({ detail }: CustomEvent<Pixel>): unknown => bench.preferences.togglesOnClick && flip(session, detail);
    return html`<section aria-label="Glass">
      <div>
        <segscope-glass .session=${session} .addressed=${position?.slot} @pick=${pick}></segscope-glass>
        ${ledsView(session)}
      </div>
      <div class="words" tabindex="0" role="group" aria-label="About the picture">
        ${assumedView(bench.assumed, "This picture assumes:")}
        <segscope-inspector .bench=${bench}></segscope-inspector>
      </div>
    </section>`;
  }
}

define("segscope-display", Display);
