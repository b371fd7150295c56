import { html, nothing, type TemplateResult } from "lit";
import type { Waveform } from "../../package/types.js";
import { across, type Pixel } from "../../session/focus.js";
import { driveWords, volts } from "../../session/format.js";
import type { Span } from "../../session/view.js";
import { define, Panel } from "../panel.js";
import { sheets } from "../sheets.js";
import own from "./matrix.css?inline";
import shared from "./views.css?inline";
import { gridView, levelAt, pixelHeading, traceView } from "./views.js";

const COLUMNS = 4;

/** The two frames on show, which hold both polarities, and the moment in them. */
interface Cycle {
  span: Span;
  time: number;
  commons: string[];
  slotSeconds: number;
}

/** A few SEG columns across the COM rows at one moment, and the voltages of a lit and an unlit pixel. */
export class MatrixPanel extends Panel {
  static override properties = { ...Panel.properties, readonly: { type: Boolean } };
  static override styles = sheets(shared, own);
  protected override followsTime = true;
  protected override isDetail = true;
  declare readonly: boolean;

  /** In real time the slots pass too fast to see, so the first one is shown. */
  get #cycle(): Cycle {
    const { engine, part, state, playhead, isRunning, speed, isAtSlot, time } = this.session;
    const isStill = playhead === undefined && (isRunning ? speed === 1 : !isAtSlot);
    const [from = 0, to = 1] = engine.twoFrames(playhead, isStill);
    const commons = part.commons.filter((com) => state.pins[com] === "common");
    const slotSeconds = (to - from) / 2 / commons.length;
    const shown = isStill && state.drive === "running" ? from + slotSeconds / 4 : time;
    return { span: [from, to], time: shown, commons, slotSeconds };
  }

  protected override render(): TemplateResult {
    const { session } = this;
    const { part, state, engine } = session;
    const { span, time, commons, slotSeconds } = this.#cycle;
    const wave = (signal: string): Waveform => session.handle.simulator.waveform(signal, ...span);
    const hasFrames = state.drive === "running";
    const pins = part.segments.filter((seg) => state.pins[seg] === "segment");
    const firstSet = part.segments.find((seg, index) => state.ram[index] && pins.includes(seg));
    const home = Math.max(pins.indexOf(session.selection?.[0] ?? firstSet ?? ""), 0);
    const start = Math.max(Math.min(home - (home % 2), pins.length - COLUMNS), 0);
    const segments = pins.slice(start, start + COLUMNS);
    const pair = this.#pair(segments, commons);
    const levels = new Map([...commons, ...segments].map((pin) => [pin, levelAt(wave(pin), time)]));
    const selected = hasFrames ? commons[Math.floor((time - span[0]) / slotSeconds) % commons.length] : undefined;
    const trace = (pixel: Pixel): TemplateResult => {
      const segment = session.segment(pixel);
      return html`${pixelHeading(pixel.join(" × "), segment)}${traceView({
        wave: wave(across(pixel)),
        span,
        range: [-state.driveVolts, state.driveVolts],
        slots: hasFrames ? [...commons, ...commons] : [],
        guide: segment.rms,
        cursor: time,
      })}`;
    };
    const canStep = hasFrames && !session.sendKey;
    const step = (label: string, slots: number): TemplateResult =>
      html`<button ?disabled=${!canStep} @click=${() => session.pauseAt(time + slots * slotSeconds, true)}>
        ${label}
      </button>`;
    const [, , threshold = 0, saturation = 0] = engine.glassFigures();
    return html`<div class="row">
        ${step("Previous slot", -1)}${step("Next slot", 1)}
        ${step("Other polarity", state.registers.inversion === "frame" ? commons.length : this.#halfStep())}
        ${this.#biasSwitch()}
      </div>
      <div class="half">
        ${gridView({
          commons,
          segments,
          selected,
          top: state.vlcd !== null && part.vlcdIsTop ? state.driveVolts : state.vdd,
          level: (pin) => levels.get(pin) ?? 0,
          darkness: (pixel) => session.segment(pixel).darkness,
          marked: pair,
          pick: (pixel) => this.select(pixel),
        })}
        <p class="muted">
          ${selected ? `${selected} is selected.` : `Drive: ${driveWords(state)}.`} This glass starts to darken at
          ${volts(threshold)} RMS, and is dark at ${volts(saturation)}.
        </p>
      </div>
      <div class="half">
        ${pair.map(trace)}
        <p class="muted">The dashed line is the RMS.</p>
      </div>`;
  }

  /** With line inversion, the other polarity is the other half of the same slot. */
  #halfStep(): number {
    const { span, time, slotSeconds } = this.#cycle;
    return ((time - span[0]) / slotSeconds) % 1 < 0.5 ? 0.5 : -0.5;
  }

  /** A lit pixel and an unlit one: the selected pixel, and the other kind from the same SEG pin if it has one. */
  #pair(segments: string[], commons: string[]): Pixel[] {
    const { selection } = this.session;
    const shown = segments.flatMap((seg) => commons.map((com): Pixel => [seg, com]));
    const likeness = ([seg, com]: Pixel): number => (seg !== selection?.[0] ? 0 : com === selection[1] ? 2 : 1);
    shown.sort((a, b) => likeness(b) - likeness(a));
    return [true, false].flatMap((lit) => shown.filter((pixel) => this.session.segment(pixel).lit === lit).slice(0, 1));
  }

  #biasSwitch(): unknown {
    const { session } = this;
    const choose = (bias: unknown): void => {
      const before = this.#cycle;
      const isPaused = !session.isRunning;
      session.edit(`configure bias=${bias}`, "bias");
      if (!isPaused) return;
      // The same slot of the next whole cycle.
      const [, end = 0] = session.engine.twoFrames(undefined, false);
      session.pauseAt(end + before.time - before.span[0], true);
    };
    if (this.readonly || session.isReadOnly) return nothing;
    const button = (bias: string): TemplateResult =>
      html`<button aria-pressed=${session.state.registers.bias === bias} @click=${() => choose(bias)}>
        ${bias} bias
      </button>`;
    return html`<span class="push">${button("1/3")} ${button("1/2")}</span>`;
  }
}

define("segscope-matrix", MatrixPanel);
