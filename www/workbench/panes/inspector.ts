import { html, type TemplateResult } from "lit";
import type { Source } from "../../generated/types.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { pinsOf } from "../../session/facts.js";
import type { Pixel } from "../../session/focus.js";
import { hex, origin, volts } from "../../session/format.js";
import { BenchPanel } from "./bench-panel.js";
import own from "./inspector.css?inline";

/** The meter runs to this many times the RMS at which the glass is 90 % dark. */
const METER_RANGE = 1.45;

/** Why the pixel in focus is lit or not, and its RMS against the glass's threshold. */
export class Inspector extends BenchPanel {
  static override styles = sheets(own);
  protected override followsTime = true;

  protected override render(): TemplateResult {
    const { focus, selection } = this.session;
    const pixel = focus.pixels.length === 1 ? focus.pixels[0] : selection;
    if (!pixel) return html`<p class="reason muted">${this.#hint()}</p>`;
    const { reason, rms, dc, writtenBy } = this.session.segment(pixel);
    const [, , threshold = 0, saturation = 1] = this.session.engine.glassFigures();
    const at = (value: number): string => `${Math.min((100 * value) / (METER_RANGE * saturation), 99)}%`;
    return html`<p class="reason"><b>${pixel.join(" × ")}</b>${this.#label(pixel)}: ${reason}</p>
      <p class="muted">
        ${this.#source(writtenBy)}${this.#pins(pixel)}${Math.abs(dc) > 0.005 ? ` ${volts(dc)} DC is across it.` : ""}
      </p>
      <div class="meter">
        <b>${volts(rms)} RMS</b>
        <div
          class="scale"
          style="background: linear-gradient(90deg, #c1cdaf ${at(threshold)}, #151c14 ${at(saturation)})"
        >
          <div class="needle" style="left: ${at(rms)}"></div>
        </div>
        <p class="muted">Visible from ${volts(threshold)}, dark at ${volts(saturation)}</p>
      </div>`;
  }

  #hint(): string {
    const { work, preferences } = this.bench;
    const click = preferences.togglesOnClick && !this.session.isReadOnly ? "toggle" : "select";
    const more = work.program ? "That includes the line of your program." : `Click a segment to ${click} it.`;
    return `Point at a segment, a byte, a pin or a trace to highlight everything related to it. ${more}`;
  }

  #pins(pixel: Pixel): string {
    const pins = pinsOf(this.session.part.name);
    const numbers = pixel.flatMap((name) => pins.find(({ names }) => names.includes(name))?.number ?? []);
    return numbers.length ? ` Pins ${numbers.join(" and ")}.` : "";
  }

  #label([seg, com]: Pixel): string {
    const shapes: [string, string, string][] = this.session.engine.glassShapes();
    const shape = shapes.find((it) => it[0] === seg && it[1] === com);
    return shape ? shape[2] && ` (${shape[2]})` : " (not on this glass)";
  }

  #source(source: Source | null): string {
    if (!source) return "No byte in the log wrote it.";
    const value = this.session.handle.log(source.transfer, source.transfer + 1)[0]?.bytes[source.byte];
    const place = origin({
      line: source.line,
      source: this.session.handle.sources?.of(source.transfer, source.byte),
    });
    const where = place && `, ${place.replace(" · ", "")}`;
    return `Written by ${hex(value ?? 0)}, byte ${source.byte} of transfer #${source.transfer}${where}.`;
  }
}

define("segscope-inspector", Inspector);
