import { Handle } from "../../package/handle.js";
import type { LogEntry, SignalSpan, SimulatorOptions } from "../../package/types.js";
import { bindings, fullWasm, messageOf } from "../../package/wasm.js";
import { Session } from "../../session/session.js";
import type { Program, Work } from "../../session/work.js";
import { type OpenCapture, reopenCapture } from "../files/captures.js";
import type { MakerRequest } from "../own-glass/maker.js";
import { ProgramRun } from "../program/program-run.js";
import { assumedIn } from "./assumptions.js";
import { isExample } from "./examples.js";
import { fittingOptions } from "./options.js";
import type { Place } from "./place.js";
import { Places } from "./places.js";
import { type Recorded, Recorder } from "./recorder.js";
import { runOnBench } from "./run.js";
import type { Run } from "./steps.js";
import { markSaved, reportUnsaved } from "./unsaved.js";

/** A script that takes longer than this to run waits for a pause in the typing. */
const SLOW_RUN_MS = 60;
const TYPING_PAUSE_MS = 250;
/** Typing with no longer pause than this is one step of Undo. */
const TYPING_STEP_MS = 1000;

export interface Notice {
  text: string;
  isError?: boolean;
  /** Text to copy by hand. */
  selectable?: string;
  actions?: { label: string; act: () => void }[];
}

export interface Preferences {
  /** Whether what is done on the key pad is added to the script. */
  recordsKeys: boolean;
  /** Whether a click on a segment toggles it as well as selects it. */
  togglesOnClick: boolean;
  /** Set once a fix has been tried, so that its preview gets room. */
  previewsFixes: boolean;
}

/** The work that is open, and the session that shows its run. */
export class Bench {
  readonly places = new Places();
  readonly session: Session = new Session(new Handle(this.work.part), {
    editor: {
      edit: (statement, control) =>
        this.#record((work) => this.#recorder.control(work, statement, control), control === "print"),
      operate: (statement) => {
        if (this.preferences.recordsKeys && !this.problem) this.#record((work) => this.#recorder.key(work, statement));
        else this.session.run(statement);
      },
    },
  });
  readonly programRun = new ProgramRun(this.session);
  /** The page sets these. */
  dialogs = { glass(_request: MakerRequest): void {}, driver(): void {}, help(_topic: string): void {} };
  /** Why the script does not run. The last picture stays meanwhile. */
  problem: { message: string; line: number | undefined } | undefined;
  notice: Notice | undefined;
  /** What the last use of a control sent. */
  sent: LogEntry[] = [];
  /** What the scope shows, for export. It sets this itself. */
  shown: () => SignalSpan = () => ({});
  readonly #recorder = new Recorder(this.session);
  #preferences: Preferences = { recordsKeys: true, togglesOnClick: true, previewsFixes: false };
  #lastRunMs = 0;
  #pendingRun: ReturnType<typeof setTimeout> | undefined;

  get preferences(): Readonly<Preferences> {
    return this.#preferences;
  }

  get isPreviewingFix(): boolean {
    return this.#preferences.previewsFixes && this.session.findings.some(({ repair }) => repair);
  }

  prefer(changes: Partial<Preferences>): void {
    this.#preferences = { ...this.#preferences, ...changes };
    this.session.notify("view");
  }

  get place(): Place {
    return this.places.here;
  }

  get work(): Work {
    return this.place.steps.present;
  }

  get capture(): OpenCapture | undefined {
    return this.place.capture;
  }

  /** The choices between readings on which the picture and the findings rest. */
  get assumed(): string[] {
    return this.capture?.summary.assumptions.map(({ message }) => message) ?? assumedIn(this.work.script);
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.session.notify("view");
  }

  /** Runs `act`, and shows an error from it after the words `failure`. */
  async attempt(failure: string, act: () => unknown): Promise<void> {
    try {
      await act();
    } catch (error) {
      this.tell({ text: `${failure}: ${messageOf(error)}`, isError: true });
    }
  }

  /** Shows the place that has just been entered. A capture that is read already comes with its run. */
  show(notice?: Notice, captured?: Handle): void {
    const { session, place, capture } = this;
    this.notice = notice;
    session.set({ selection: undefined, speed: 1, isRunning: !session.prefersStillness });
    this.#run({ captured });
    if (capture && !captured) capture.reload();
    else if (!capture && place.kind === "capture") void reopenCapture(this, place);
    session.restore(place.view);
    place.view = { ...place.view, at: undefined, selection: undefined };
  }

  /** Shows the open capture as it has been read again. */
  reshow(captured: Handle): void {
    this.notice = undefined;
    this.#run({ captured });
  }

  /** A run that began on the starter wasm stays on it. This runs it again, for a call that only the full one has. */
  async moveToFullWasm(): Promise<void> {
    await fullWasm();
    if (!(this.session.engine instanceof bindings.Engine)) this.#run({});
  }

  /** For typing. `isApart` starts a step of Undo of its own, as a paste does. */
  setScript(script: string, isApart: boolean): void {
    this.#take({ ...this.work, script }, { name: "script", ms: isApart ? 0 : TYPING_STEP_MS }, true);
    clearTimeout(this.#pendingRun);
    if (this.work.program) this.session.notify("view");
    else if (this.#lastRunMs < SLOW_RUN_MS) this.#run({ isTyping: true });
    else this.#pendingRun = setTimeout(() => this.#run({ isTyping: true }), TYPING_PAUSE_MS);
  }

  /** The program runs again only when Run is pressed. `typedIn` names the text that this goes on typing in. */
  setProgram(changes: Partial<Program>, typedIn?: string, isApart = false): void {
    const run = typedIn ? { name: `in ${typedIn}`, ms: isApart ? 0 : TYPING_STEP_MS } : undefined;
    this.#take({ ...this.work, program: { files: {}, ...this.work.program, ...changes } }, run, true);
    this.session.notify("view");
  }

  /** One step of Undo. Throws, and changes nothing, if the part or the options are wrong. */
  change(work: Work, notice?: Notice, run?: Run): void {
    new Handle(work.part, work.options).dispose();
    this.notice = notice && {
      ...notice,
      actions: [...(notice.actions ?? []), { label: "Undo", act: () => this.undo() }],
    };
    const before = this.work;
    this.#take(work, run);
    this.#follow(before);
  }

  setOptions(changes: SimulatorOptions): void {
    const work = { ...this.work, options: { ...this.work.options, ...changes } };
    const wasLive = this.programRun.isLive;
    this.change(work);
    if (wasLive) void this.programRun.start(work);
  }

  undo(): void {
    this.#step("undo");
  }

  redo(): void {
    this.#step("redo");
  }

  save(): void {
    const { name } = this.place;
    const outcome = this.places.save();
    const { id } = this.place;
    if (outcome === "copied")
      this.tell({ text: `Another tab has “${name}” open, so this tab continues in a copy, “${this.place.name}”.` });
    if (outcome === "failed") reportUnsaved(this, "the work", id, "Export it or share it to keep it.");
    else markSaved(id);
  }

  #step(direction: "undo" | "redo"): void {
    const before = this.work;
    this.place.steps[direction]();
    if (before === this.work) return;
    this.notice = undefined;
    this.save();
    this.#follow(before);
  }

  /** Changed work is the user's own. But a lesson asks for its controls to be tried, so there only typing counts. */
  #take(work: Work, run?: Run, isTyped = false): void {
    const { kind, steps } = this.place;
    steps.take(work, run);
    if (kind === "start" && !(isExample(work) && Object.keys(work.options).length === 0)) this.places.keep("My script");
    else if (kind === "link" || kind === "example" || (kind === "lesson" && isTyped)) this.places.keep();
    this.save();
  }

  /** Brings the run up to date with the work. */
  #follow(before: Work): void {
    const { part, options, program } = this.work;
    const isOnlyText = program && before.program && part === before.part && options === before.options;
    if (this.capture) this.capture.reload();
    else if (this.place.kind === "capture") void reopenCapture(this, this.place);
    else if (isOnlyText) this.session.notify("view");
    else this.#run({});
  }

  #run({ isTyping = false, captured }: { isTyping?: boolean; captured?: Handle }): void {
    const started = performance.now();
    const { session, work } = this;
    clearTimeout(this.#pendingRun);
    this.problem = undefined;
    this.sent = [];
    this.#pendingRun = undefined;
    this.programRun.forget();
    session.set({ isReadOnly: this.place.kind === "capture" || Boolean(work.program) });
    try {
      // A program waits for Run, and its script with it.
      const handle = captured ?? (session.isReadOnly ? new Handle(work.part, work.options) : runOnBench(work));
      if (isTyping && handle.part === session.handle.part) session.showPictureFirst();
      if (handle.part !== work.part) this.place.steps.present = { ...work, part: handle.part };
      this.#recorder.scriptEnd = handle.engine.time();
      session.adopt(handle);
    } catch (error) {
      this.problem = { message: messageOf(error), line: (error as { line?: number }).line };
      // The last picture stays while a line is being typed, but not under other work.
      if (!isTyping) session.adopt(blankRun(work, session.handle.part));
      session.notify("view");
    }
    this.#lastRunMs = performance.now() - started;
  }

  #record(act: (work: Work) => Recorded, isTyped = false): void {
    void this.attempt("That cannot be sent", () => {
      if (this.session.isReadOnly) throw new Error(`only the ${this.capture ? "capture" : "program"} can use the bus.`);
      if (this.#pendingRun) this.#run({ isTyping: true });
      if (this.problem) throw new Error(`the script has an error. Fix it first (${this.problem.message}).`);
      const { script, run, sent } = act(this.work);
      this.sent = sent;
      this.notice = undefined;
      this.#take({ ...this.work, script }, run, isTyped);
      this.session.notify("view");
    });
  }
}

/** Stored work may name a part that this release does not have. */
function blankRun({ part, options }: Work, otherwise: string): Handle {
  try {
    return new Handle(part, fittingOptions(part, options));
  } catch {
    return new Handle(otherwise);
  }
}
