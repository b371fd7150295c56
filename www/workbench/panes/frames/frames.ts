import { html, nothing, type TemplateResult } from "lit";
import type { LayoutBit } from "../../../generated/types.js";
import { directionsOf } from "../../../panels/byte/frame.js";
import { define } from "../../../panels/panel.js";
import { sheets } from "../../../panels/sheets.js";
import { NO_FOCUS, onPixel } from "../../../session/focus.js";
import { hex } from "../../../session/format.js";
import { badge } from "../badge.js";
import { BenchPanel } from "../bench-panel.js";
import pane from "../pane.css?inline";
import own from "./frames.css?inline";
import "./layout-form.js";

const RECONSTRUCTED = [
  "reconstructed",
  "We had the datasheet without this figure, so the split of the display bits between the frames is our best fit.",
] as const;

/** The mark of each layout that is not reconstructed, and where it comes from. */
const SOURCES: Record<string, readonly [mark: string, source: string]> = {
  LC75853N: ["real capture", "The frames match a real radio's. The order of the control bits is from two drivers."],
  LC75854: ["datasheet", ""],
  LC75823: ["clone's datasheet", "The frame is from the datasheet of the SC75823."],
};

/** Runs of bits that belong together: the display data, padding, or one field. */
function runsOf(bits: LayoutBit[]): LayoutBit[][] {
  const kind = (bit: LayoutBit | undefined): string | undefined =>
    bit && (bit.register?.replace(/^output\d/, "output") ?? (bit.pixel ? "data" : "padding"));
  const runs: LayoutBit[][] = [];
  for (const bit of bits) {
    if (kind(runs.at(-1)?.[0]) === kind(bit)) runs.at(-1)?.push(bit);
    else runs.push([bit]);
  }
  return runs;
}

function fixed(label: string, bits: string): TemplateResult {
  const levels = [...bits].map((bit) => html`<i class=${bit === "1" ? "high" : ""}></i>`);
  return html`<div class="run fixed">
    ${label}
    <div class="bits">${levels}</div>
  </div>`;
}

/** The 3-wire frames bit by bit. */
export class Frames extends BenchPanel {
  static override styles = sheets(pane, own);
  protected override isDetail = true;

  protected override render(): TemplateResult {
    const { engine, playhead, state, part } = this.session;
    const frames: LayoutBit[][] = engine.frames(playhead);
    const isOwn = this.bench.work.options.frameLayout !== undefined;
    const [mark, source] = isOwn ? ["your layout", ""] : (SOURCES[part.name] ?? RECONSTRUCTED);
    return html`
      <p class="muted">
        ${badge(mark, part.isLayoutReconstructed ? "3-wire" : "Sanyo")} The bits are in the order that they are sent,
        at ${state.registers.duty} duty. ${source}
      </p>
      <div class="frames" @pointerleave=${this.stopPointing}>
        ${frames.map((bits, index) => this.#frame(bits, index))}
      </div>
      ${part.isLayoutReconstructed ? this.#corrections() : nothing}
    `;
  }

  #corrections(): TemplateResult {
    return html`<details>
      <summary>Correct the layout from your datasheet's figure, or try its rival</summary>
      <segscope-layout-form .bench=${this.bench}></segscope-layout-form>
    </details>`;
  }

  #frame(bits: LayoutBit[], index: number): TemplateResult {
    const { firstByte } = this.session.part;
    const direction = directionsOf(this.session.part)[index] ?? "";
    const name = direction ? `Frame DD = ${direction}` : "The frame";
    const code = [...firstByte.toString(2).padStart(8, "0")].reverse().join("");
    const set = bits.flatMap(({ high, name }) => (high ? name : [])).join(", ");
    return html`<div class="frame" role="img" aria-label="${name}: ${set || "no bits"} set">
      ${fixed(`code ${hex(firstByte)}`, code)} ${runsOf(bits).map((run) => this.#run(run))}
      ${direction ? fixed(`DD ${direction}`, direction) : nothing}
    </div>`;
  }

  #run(bits: LayoutBit[]): TemplateResult {
    const { focus } = this.session;
    const first = bits[0] as LayoutBit;
    const last = bits.at(-1) as LayoutBit;
    const stem = bits.length > 1 ? first.name.replace(/\d$/, "") || "0" : first.name;
    const cell = ({ name, high, pixel, register }: LayoutBit): TemplateResult => {
      const isMarked =
        focus.registers.includes(register ?? "") ||
        (focus.pixels.length <= 8 && focus.pixels.some((other) => other.join() === pixel?.join()));
      const point = this.pointAt(() =>
        pixel ? onPixel(this.session, pixel) : { ...NO_FOCUS, registers: register ? [register] : [] },
      );
      return html`<i
        class="${high ? "high" : ""} ${isMarked ? "marked" : ""}"
        title="${name} = ${Number(high)}"
        @pointerover=${point}
      ></i>`;
    };
    return html`<div class="run ${first.pixel ? "data" : first.register ? "control" : ""}">
      ${first.pixel ? `${first.name}–${last.name}` : stem}
      <div class="bits">${bits.map(cell)}</div>
    </div>`;
  }
}

define("segscope-frames", Frames);
