import { html, svg, type TemplateResult } from "lit";
import type { FramePosition } from "../../generated/types.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { seconds } from "../../session/format.js";
import { BenchPanel, choices, entered } from "./bench-panel.js";
import own from "./transport.css?inline";

const SPEEDS = [
  ["1", "Real time"],
  ["0.1", "1/10 speed"],
  ["0.01", "1/100 speed"],
  ["0.002", "1/500 speed"],
  ["0.00002", "Bus speed"],
] as const;
/** Times that differ by less than this are the same moment, rounded two ways. */
const HAIR = 1e-9;
const STEP_WITH_NO_FRAMES = 0.001;

const ICONS = {
  start: "M3 3h2v10H3zM13 3v10L6 8z",
  back: "M8 3v10L2 8zM14 3v10L8 8z",
  left: "M11 3v10L4 8z",
  right: "M5 3v10l7-5z",
  forward: "M2 3v10l6-5zM8 3v10l6-5z",
};

/** Run, pause, slow motion, steps in both directions, and a scrubber over the whole run. */
export class Transport extends BenchPanel {
  static override styles = sheets(own);
  protected override followsTime = true;

  protected override render(): TemplateResult {
    const { session } = this;
    const step = (label: string, icon: string, act: () => void): TemplateResult =>
      html`<button aria-label=${label} title=${label} @click=${act}><svg viewBox="0 0 16 16" aria-hidden="true">${svg`<path d=${icon}/>`}</svg></button>`;
    const position = this.#position(session.time);
    const slot = position && (session.speed < 1 || !session.isRunning) ? session.part.commons[position.slot] : "";
    const note = session.sendKey ? "live" : session.isRunning && session.isResting ? "steady" : slot;
    return html`<div class="row" role="group" aria-label="Time" ?inert=${session.sendKey !== undefined}>
      <button class="run" @click=${() => session.setRunning(!session.isRunning)}>${session.isRunning ? "Pause" : "Run"}</button>
      <span class="steps">
        ${step("Back to the start", ICONS.start, () => this.#pauseAt(0))}
        ${step("Back one transfer", ICONS.back, () => this.#stepTransfer(-1))}
        ${step("Back one COM slot", ICONS.left, () => this.#stepSlot(-1))}
        ${step("Forward one COM slot", ICONS.right, () => this.#stepSlot(1))}
        ${step("Forward one transfer", ICONS.forward, () => this.#stepTransfer(1))}
      </span>
      <select aria-label="Speed" @change=${this.#setSpeed}>${choices(SPEEDS, String(session.speed))}</select>
      <input type="range" aria-label="Moment in the run" aria-valuetext=${seconds(session.time)} min="0" max="1000"
        .value=${String((1000 * session.time) / session.engine.time())} @input=${this.#scrub}>
      <output class="mono" aria-live="off" aria-label="Simulated time" title=${note === "steady" ? "Nothing is changing, so time rests." : ""}>${seconds(session.time)}${note ? ` · ${note}` : ""}</output>
    </div>`;
  }

  #position(time: number): FramePosition | null {
    return this.session.engine.framePosition(Math.max(time, 0));
  }

  #pauseAt(time: number): void {
    this.session.setRunning(false);
    this.session.seek(time);
  }

  #setSpeed(event: Event): void {
    this.session.speed = Number(entered(event));
    this.session.notify("view");
  }

  #scrub(event: Event): void {
    this.#pauseAt((Number(entered(event)) / 1000) * this.session.engine.time());
  }

  /** Lands just inside the slot, so that rounding cannot leave it in the one before. */
  #stepSlot(direction: number): void {
    const { time } = this.session;
    const here = this.#position(time);
    const slot = direction > 0 ? here?.slotEnd : here && this.#position(here.slotStart - HAIR)?.slotStart;
    this.#pauseAt(typeof slot === "number" ? slot + HAIR : time + direction * STEP_WITH_NO_FRAMES);
  }

  /** Lands just after a transfer's end, where its effect shows. */
  #stepTransfer(direction: number): void {
    const { engine, handle, time } = this.session;
    const index = engine.transferCount(time) + (direction > 0 ? 0 : -2);
    const [entry] = index < 0 ? [] : handle.log(index, index + 1);
    this.#pauseAt(entry ? entry.endTime + HAIR : direction > 0 ? engine.time() : 0);
  }
}

define("segscope-transport", Transport);
