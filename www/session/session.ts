import type { PartInfo, Segment, State } from "../generated/types.js";
import { Handle } from "../package/handle.js";
import type { Diagnostic } from "../package/types.js";
import { bindings, type Engine } from "../package/wasm.js";
import { type Focus, NO_FOCUS, onPixel, type Pixel } from "./focus.js";
import { type FrameSource, Playback } from "./playback.js";
import type { View } from "./view.js";
import type { Work } from "./work.js";

/** "run": the chip or its record changed. "time": only the moment did. "view": only how it is looked at. */
export type Change = "run" | "time" | "view";

/** Lets the frames, a display-off sequence or a key scan that a script's last line began play out. */
export const AFTER_SCRIPT_SECONDS = 0.06;
const SECONDS_BETWEEN_ANSWERS = 0.1;

const parts = new Map<string, PartInfo>();

export function describePart(name: string): PartInfo {
  const info: PartInfo = parts.get(name) ?? bindings.describePart(name);
  parts.set(name, info);
  return info;
}

/** A simulator that has run the work's script. A `part` line in the script wins over `work.part`. */
export function runWork({ part, script, options }: Work): Handle {
  const handle = new Handle(bindings.declaredPart(script) ?? part, options);
  try {
    handle.simulator.run(script);
  } catch (error) {
    handle.dispose();
    throw error;
  }
  return handle;
}

/** All that can be chosen about how a run is shown and played. `Session.set` is the only way to change it. */
export interface Settings {
  speed: number;
  isRunning: boolean;
  isVisible: boolean;
  isDark: boolean;
  /** Whether a key request is read by itself. */
  answersKeys: boolean;
  /** Whether a pressed key stays down. */
  holdsKeys: boolean;
  /** Set while the run is a capture's or a program's, which no panel may add to. */
  isReadOnly: boolean;
  selection: Pixel | undefined;
  /** Set while a program runs. It then has the bus and the clock, and gets the keys through this. */
  sendKey: ((key: number, isDown: boolean) => void) | undefined;
}

/** Takes the statements that the panels make, in place of the session, to record them too. */
export interface Editor {
  /** `control` names the control that made it. */
  edit(statement: string, control?: string): void;
  /** For a press, a release or a read on the key pad. */
  operate(statement: string): void;
}

/** What a session uses of its surroundings. The defaults are the browser's. */
export interface Surroundings {
  editor?: Editor;
  /** With reduced motion, time runs only when asked to, and changes show at once. */
  prefersStillness?: boolean;
  frames?: FrameSource;
}

/**
 * A run as the panels see it: the simulator, the moment on show, and what is pointed at. Nothing in it can be assigned
 * from outside. Each method that changes something tells the subscribers itself.
 */
export class Session {
  readonly prefersStillness: boolean;
  #handle: Handle;
  #settings: Settings;
  #playhead: number | undefined;
  #changes = 0;
  #isAtSlot = false;
  #pictureShown: Promise<void> | undefined;
  #jumpsAhead: boolean;
  #settledAt = 0;
  /** The moment that the user last went to. */
  #shownFrom = 0;
  #lastAnswer = 0;
  #pointed: Focus | undefined;
  #state: State | undefined;
  #findings: Diagnostic[] | undefined;
  readonly #editor: Editor | undefined;
  readonly #listeners = new Set<(change: Change) => void>();
  readonly #playback: Playback;

  constructor(handle: Handle, { editor, prefersStillness, frames }: Surroundings = {}) {
    this.prefersStillness = prefersStillness ?? matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#handle = handle;
    this.#editor = editor;
    this.#playback = new Playback((seconds) => this.#tick(seconds), frames);
    this.#jumpsAhead = this.prefersStillness;
    this.#settings = {
      speed: 1,
      isRunning: !this.prefersStillness,
      isVisible: true,
      isDark: false,
      answersKeys: false,
      holdsKeys: false,
      isReadOnly: false,
      selection: undefined,
      sendKey: undefined,
    };
    this.adopt(handle);
  }

  /** Changes these settings, and tells the subscribers if any of them differs. */
  set(changes: Partial<Settings>): void {
    const before = this.#settings;
    if (Object.entries(changes).every(([name, value]) => before[name as keyof Settings] === value)) return;
    this.#settings = { ...before, ...changes };
    if (changes.isRunning) this.#jumpsAhead = false;
    this.notify("view");
  }

  /** Runs a statement that a control made. */
  edit(statement: string, control?: string): void {
    if (this.#editor) this.#editor.edit(statement, control);
    else this.run(statement);
  }

  /** Runs a statement that the key pad made. */
  readonly operate = (statement: string): void => {
    if (this.#editor) this.#editor.operate(statement);
    else this.run(statement);
  };

  /** Runs a statement, which no editor records. */
  run(statement: string): void {
    this.handle.change((engine) => engine.run(statement, 0));
  }

  /** Shows another run, and frees the one before it. */
  adopt(handle: Handle): void {
    if (handle.part !== this.handle.part) this.#settings = { ...this.#settings, selection: undefined };
    if (handle !== this.handle) this.handle.dispose();
    this.#handle = handle;
    this.#pointed = undefined;
    this.#lastAnswer = 0;
    this.#shownFrom = 0;
    this.#settle();
    handle.onChange = () => this.#afterChange();
    this.#afterChange();
  }

  /** Holds the panels of detail back until the next frame is out, so that a keystroke's picture is not late. */
  showPictureFirst(): void {
    this.#pictureShown ??= new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))).then(() => {
      this.#pictureShown = undefined;
    });
  }

  get speed(): number {
    return this.#settings.speed;
  }

  get isRunning(): boolean {
    return this.#settings.isRunning;
  }

  get isVisible(): boolean {
    return this.#settings.isVisible;
  }

  get isDark(): boolean {
    return this.#settings.isDark;
  }

  get answersKeys(): boolean {
    return this.#settings.answersKeys;
  }

  get holdsKeys(): boolean {
    return this.#settings.holdsKeys;
  }

  get isReadOnly(): boolean {
    return this.#settings.isReadOnly;
  }

  get selection(): Pixel | undefined {
    return this.#settings.selection;
  }

  get sendKey(): Settings["sendKey"] {
    return this.#settings.sendKey;
  }

  get handle(): Handle {
    return this.#handle;
  }

  /** The moment on show; undefined for the present. */
  get playhead(): number | undefined {
    return this.#playhead;
  }

  /** How often the run has been changed, by anything but time. */
  get changes(): number {
    return this.#changes;
  }

  /** Whether the run was paused by a step of one COM slot, so that the slot is of interest. */
  get isAtSlot(): boolean {
    return this.#isAtSlot;
  }

  /** Set while the glass and the waveforms have the next frame to themselves. */
  get pictureShown(): Promise<void> | undefined {
    return this.#pictureShown;
  }

  get engine(): Engine {
    return this.handle.engine;
  }

  get part(): PartInfo {
    return describePart(this.handle.part);
  }

  get time(): number {
    return this.playhead ?? this.engine.time();
  }

  /** The glass shows no fading from before this time. */
  get settledAt(): number {
    if (this.#jumpsAhead) return this.time;
    return Math.max(0, ...[this.#settledAt, this.#shownFrom].filter((time) => time <= this.time));
  }

  get state(): State {
    this.#state ??= this.engine.state(this.playhead) as State;
    return this.#state;
  }

  get findings(): Diagnostic[] {
    this.#findings ??= this.handle.simulator.diagnostics();
    return this.#findings;
  }

  get focus(): Focus {
    return this.#pointed ?? (this.selection ? onPixel(this, this.selection) : NO_FOCUS);
  }

  /** True while nothing would change on screen, so that time stands still to save power. */
  get isResting(): boolean {
    const owesAnswer = this.answersKeys && !this.isReadOnly && this.state.keys?.scan === "requesting";
    if (this.sendKey || (this.handle.isLoading && this.playhead === undefined)) return true;
    return this.playhead === undefined && this.speed === 1 && !owesAnswer && this.engine.isSteady(this.#settledAt);
  }

  segment([seg, com]: Pixel): Segment {
    return this.engine.segment(seg, com, this.playhead, this.settledAt);
  }

  subscribe(listener: (change: Change) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  point(focus: Focus | undefined, source?: Element): void {
    const key = (candidate: Focus | undefined): string => JSON.stringify({ ...candidate, source: undefined });
    if (key(focus) === key(this.#pointed)) return;
    this.#pointed = focus && { ...focus, source };
    this.notify("view");
  }

  /** Pauses at a moment, and shows the picture that its drive settles to, with no fading from the one before. */
  pauseAt(time: number, isAtSlot = false): void {
    this.set({ isRunning: false });
    this.#shownFrom = Math.max(time, 0);
    this.#isAtSlot = isAtSlot;
    this.seek(time);
    // The present is a sum, which may be slightly less than the time that was asked for.
    this.#shownFrom = this.time;
  }

  /** Goes to a view's moment and pixel, where this run has them. */
  restore({ at, selection }: View): void {
    const [seg = "", com = ""] = selection ?? [];
    if (this.part.segments.includes(seg) && this.part.commons.includes(com)) this.set({ selection });
    if (at !== undefined) this.pauseAt(at);
  }

  /** Shows a moment. One past the present moves the present on. */
  seek(time: number): void {
    const ahead = time - this.engine.time();
    const before = this.#signature();
    this.#playhead = ahead < 0 ? Math.max(time, 0) : undefined;
    if (ahead > 0) this.#advance(ahead);
    this.#answerKeys();
    this.#state = undefined;
    const hasChanged = this.#signature() !== before;
    if (hasChanged) this.#findings = undefined;
    this.notify(hasChanged ? "run" : "time");
  }

  /** Also for those who change something outside the session that the panels show, such as a notice. */
  notify(change: Change): void {
    if (this.handle.isDisposed) return;
    if (this.isRunning && this.isVisible && !this.#playback.isAwake && !this.isResting) this.#playback.wake();
    for (const listener of this.#listeners) listener(change);
  }

  dispose(): void {
    this.#playback.stop();
    this.handle.dispose();
  }

  /** At the very end of simulated time, the run pauses. */
  #advance(seconds: number): void {
    try {
      if (!this.sendKey && !this.handle.isLoading) this.engine.advance(seconds);
    } catch {
      this.set({ isRunning: false });
    }
  }

  #settle(): void {
    this.#advance(AFTER_SCRIPT_SECONDS);
    this.#settledAt = this.engine.time();
  }

  #afterChange(): void {
    this.#playhead = undefined;
    this.#isAtSlot = false;
    this.#changes++;
    if (this.#jumpsAhead) this.seek(this.time + AFTER_SCRIPT_SECONDS);
    this.#state = undefined;
    this.#findings = undefined;
    this.notify("run");
  }

  /** Differs between two moments if a panel other than the glass and the scope would. */
  #signature(): string {
    return JSON.stringify([this.state, this.engine.transferCount(this.playhead)]);
  }

  #answerKeys(): void {
    const isDue = this.playhead === undefined && this.time >= this.#lastAnswer + SECONDS_BETWEEN_ANSWERS * this.speed;
    if (!this.answersKeys || !isDue || this.isReadOnly) return;
    if ((this.engine.state() as State).keys?.scan !== "requesting") return;
    this.#lastAnswer = this.time;
    this.#changes++;
    this.engine.readKeys();
  }

  #tick(seconds: number): boolean {
    if (!this.isRunning || !this.isVisible || this.handle.isDisposed) return false;
    this.seek(this.time + seconds * this.speed);
    return !this.isResting;
  }
}
