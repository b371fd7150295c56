import { html, type TemplateResult } from "lit";
import { across, onSignal } from "../session/focus.js";
import { driveWords, seconds } from "../session/format.js";
import type { Span } from "../session/view.js";
import { CanvasPanel, type Surface } from "./canvas-panel.js";
import { define } from "./panel.js";
import own from "./scope.css?inline";
import { followedSpan, panned, zoomed } from "./scope-window.js";
import { sheets } from "./sheets.js";

const COLOURS = { background: "--surface", text: "--text", muted: "--muted", mark: "--mark" };
const CLICK_SLOP = 4;

interface Placement {
  left: number;
  right: number;
  lanes: number[];
}

/** The waveforms, with zoom, pan and two cursors. It fires `view` when the span or a cursor is moved. */
export class ScopePanel extends CanvasPanel {
  static override properties = {
    ...CanvasPanel.properties,
    signals: { attribute: false },
    probes: { attribute: false },
    span: { attribute: false },
    cursors: { attribute: false },
  };
  static override styles = sheets(own);
  /** The COMs, unless given. */
  declare signals: readonly string[] | undefined;
  /** Whether the pixel in focus gets its SEG and COM − SEG lanes; by default, if no signals are given. */
  declare probes: boolean | undefined;
  /** Undefined while the view follows the signals. */
  declare span: Span | undefined;
  declare cursors: number[];
  #lastCursor = 1;
  probed: string[] = [];
  #placement: Placement = { left: 0, right: 1, lanes: [] };
  #drag: { x: number; span: Span; hasMoved: boolean } | undefined;

  constructor() {
    super();
    this.cursors = [];
  }

  get lanes(): string[] {
    return [...new Set([...(this.signals ?? this.session.part.commons), ...this.probed])];
  }

  get shownSpan(): Span {
    return this.span ?? followedSpan(this.session, this.lanes);
  }

  show(span: Span | undefined, cursors = this.cursors): void {
    Object.assign(this, { span, cursors });
    this.dispatchEvent(new Event("view"));
  }

  protected override willUpdate(): void {
    const { focus, selection, engine } = this.session;
    const pixel = focus.pixels.length === 1 ? focus.pixels[0] : selection;
    if (!(this.probes ?? !this.signals)) this.probed = [];
    else if (focus.source !== this) this.probed = pixel ? [pixel[0], across(pixel)] : engine.defaultSignals().slice(-2);
  }

  protected override render(): TemplateResult {
    const [from, to] = this.shownSpan;
    const label = [
      `Waveforms of ${this.lanes.join(", ")} over ${seconds(to - from)}; ${driveWords(this.session.state)}.`,
      "Plus and minus zoom, the arrows pan, 0 follows the signals, A and B place cursors.",
    ].join(" ");
    return html`<canvas
      role="img"
      tabindex="0"
      aria-label=${label}
      @keydown=${this.#key}
      @wheel=${this.#wheel}
      @pointerdown=${this.#press}
      @pointermove=${this.#move}
      @pointerup=${this.#release}
      @pointercancel=${this.#cancel}
      @pointerleave=${this.stopPointing}
      @dblclick=${() => this.show(undefined, [])}
    ></canvas>`;
  }

  protected override updated(): void {
    const { segments, commons } = this.session.part;
    const laneHeight = (name: string): number =>
      name.includes("-") ? 84 : [...segments, ...commons].includes(name) ? 46 : 36;
    const height = this.lanes.reduce((sum, name) => sum + laneHeight(name), 64);
    this.canvas?.style.setProperty("--natural", `${height}px`);
    super.updated();
  }

  protected override paint(surface: Surface): void {
    const { engine, focus, playhead, speed, isDark, isRunning, time } = this.session;
    const [from, to] = this.shownSpan;
    const view = { signals: this.lanes, from, to, theme: isDark ? "dark" : "light" };
    this.#placement = engine.drawWaveforms(...surface, view, {
      cursors: this.cursors.filter((cursor) => cursor !== undefined),
      playhead: playhead !== undefined || speed < 1 || !isRunning || this.span ? time : undefined,
      marked: focus.signals,
      transfer: focus.transfer,
      byte: focus.byte,
      colours: this.colours(COLOURS),
    });
  }

  #timeAt(x: number): number {
    const [from, to] = this.shownSpan;
    const { left, right } = this.#placement;
    return from + Math.min(Math.max((x - left) / (right - left), 0), 1) * (to - from);
  }

  #placeCursor(which: number, time: number): void {
    const cursors = [this.cursors[0] ?? time, ...this.cursors.slice(1)];
    cursors[which] = Math.max(time, 0);
    this.#lastCursor = which;
    this.show(this.shownSpan, cursors);
  }

  #press(event: PointerEvent): void {
    this.canvas?.setPointerCapture(event.pointerId);
    this.#drag = { x: event.offsetX, span: this.shownSpan, hasMoved: false };
  }

  #move({ offsetX, offsetY }: PointerEvent): void {
    const drag = this.#drag;
    const { left, right, lanes } = this.#placement;
    if (drag && (drag.hasMoved || Math.abs(offsetX - drag.x) > CLICK_SLOP)) {
      drag.hasMoved = true;
      this.show(panned(drag.span, (drag.x - offsetX) / (right - left)));
    } else {
      const lane = this.lanes[lanes.findIndex((bottom) => offsetY < bottom)];
      this.session.point(lane === undefined ? undefined : onSignal(this.session, lane), this);
    }
  }

  #release({ offsetX }: PointerEvent): void {
    if (this.#drag?.hasMoved === false && offsetX >= this.#placement.left) {
      this.#placeCursor(this.cursors.length ? 1 - this.#lastCursor : 0, this.#timeAt(offsetX));
    }
    this.#cancel();
  }

  #cancel(): void {
    this.#drag = undefined;
  }

  /** The wheel scrolls the page, unless the scope has the focus or Ctrl is held, as in a pinch. */
  #wheel(event: WheelEvent): void {
    if (!event.ctrlKey && !this.canvas?.matches(":focus")) return;
    event.preventDefault();
    this.show(
      zoomed(this.shownSpan, Math.exp(Math.max(-1, Math.min(1, event.deltaY / 300))), this.#timeAt(event.offsetX)),
    );
  }

  #key(event: KeyboardEvent): void {
    const span = this.shownSpan;
    const key = event.key.toLowerCase();
    const direction = { arrowleft: -1, arrowright: 1 }[key];
    const cursor = this.cursors[this.#lastCursor];
    const factor = { "+": 0.5, "=": 0.5, arrowup: 0.5, "-": 2, arrowdown: 2 }[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction && event.shiftKey && cursor !== undefined)
      this.#placeCursor(this.#lastCursor, cursor + (direction * (span[1] - span[0])) / 64);
    else if (direction) this.show(panned(span, direction / 5));
    else if (factor) this.show(zoomed(span, factor));
    else if (key === "a" || key === "b") this.#placeCursor(key === "a" ? 0 : 1, (span[0] + span[1]) / 2);
    else if (key === "0") this.show(undefined, []);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}

define("segscope-scope", ScopePanel);
