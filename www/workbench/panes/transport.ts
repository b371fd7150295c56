import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { FramePosition } from "../../generated/types.js";
import { choices, entered } from "../../panels/controls.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { seconds } from "../../session/format.js";
import { iconButton } from "../shell/icons.js";
import { BenchPanel } from "./bench-panel.js";
import pane from "./pane.css?inline";
import { marksOf } from "./time-marks.js";
import own from "./transport.css?inline";

const SPEEDS = [
  ["1", "Real time"],
  ["0.1", "1/10 speed"],
  ["0.01", "1/100 speed"],
  ["0.002", "1/500 speed"],
  ["0.00002", "Bus speed"],
] as const;
/** Times that differ by less than this are the same moment, rounded two ways. */
const SAME_MOMENT_SECONDS = 1e-9;
const STEP_WITH_NO_FRAMES = 0.001;
const SLIDER_STEPS = 1000;

/** Play, pause, slow motion, steps in both directions, and a slider over the whole run. */
export class Transport extends BenchPanel {
  static override styles = sheets(pane, own);
  protected override followsTime = true;
  protected override isDetail = true;

  protected override render(): TemplateResult {
    const { session } = this;
    const { time, isRunning, speed } = session;
    const end = session.engine.time();
    const position = (isRunning ? speed < 1 : session.isAtSlot) ? this.#position(time) : null;
    const slot = position && session.part.commons[position.slot];
    const note = session.sendKey ? "live" : isRunning && session.isResting ? "steady" : slot;
    // The marks move as the run grows, but need not on every frame.
    const marks = guard([session.findings, Math.round(100 * Math.log(end))], () => marksOf(session));
    return html`<div class="bar" role="group" aria-label="Time" ?inert=${session.sendKey !== undefined}>
      <button class="run" @click=${() => session.set({ isRunning: !isRunning })}>
        ${isRunning ? "Pause" : "Play"}
      </button>
      <span class="group">
        ${iconButton("Back to the start", "start", () => session.pauseAt(0))}
        ${iconButton("Back one transfer", "back", () => this.#stepTransfer(-1))}
        ${iconButton("Back one COM slot", "left", () => this.#stepSlot(-1))}
        ${iconButton("Forward one COM slot", "right", () => this.#stepSlot(1))}
        ${iconButton("Forward one transfer", "forward", () => this.#stepTransfer(1))}
      </span>
      <select aria-label="Speed" @change=${this.#setSpeed}>
        ${choices(SPEEDS, String(speed))}
      </select>
      <span class="track">
        <input
          type="range"
          aria-label="Moment in the run"
          aria-valuetext=${seconds(time)}
          min="0"
          max=${SLIDER_STEPS}
          .value=${live(String(Math.round((SLIDER_STEPS * time) / end)))}
          @input=${this.#scrub}
        />
        ${marks}
      </span>
      <output
        class="mono"
        aria-live="off"
        aria-label="Simulated time"
        title=${note === "steady" ? "Nothing is changing, so the simulated time does not advance." : ""}
      >
        ${seconds(time)}${note ? ` · ${note}` : ""}
      </output>
    </div>`;
  }

  #position(time: number): FramePosition | null {
    return this.session.engine.framePosition(Math.max(time, 0));
  }

  #setSpeed(event: Event): void {
    this.session.set({ speed: Number(entered(event)) });
  }

  #scrub(event: Event): void {
    this.session.pauseAt((Number(entered(event)) / SLIDER_STEPS) * this.session.engine.time());
  }

  /** Lands just inside the slot, so that rounding cannot leave it in the one before. */
  #stepSlot(direction: number): void {
    const { time } = this.session;
    const here = this.#position(time);
    const slot =
      direction > 0 ? here?.slotEnd : here && this.#position(here.slotStart - SAME_MOMENT_SECONDS)?.slotStart;
    this.session.pauseAt(
      typeof slot === "number" ? slot + SAME_MOMENT_SECONDS : time + direction * STEP_WITH_NO_FRAMES,
      true,
    );
  }

  /** Lands just after a transfer's end or, if that stops the display, once it has stopped. */
  #stepTransfer(direction: number): void {
    const { engine, handle, time } = this.session;
    const index = engine.transferCount(time) + (direction > 0 ? 0 : -2);
    const [entry, next] = index < 0 ? [] : handle.log(index, index + 2);
    let landing = entry ? entry.endTime + SAME_MOMENT_SECONDS : direction > 0 ? engine.time() : 0;
    while (entry && engine.state(landing).drive === "stopping") {
      const slotEnd = this.#position(landing)?.slotEnd;
      if (slotEnd === undefined || slotEnd >= (next?.time ?? Infinity)) break;
      landing = slotEnd + SAME_MOMENT_SECONDS;
    }
    this.session.pauseAt(landing);
  }
}

define("segscope-transport", Transport);
