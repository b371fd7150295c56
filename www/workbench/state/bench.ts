import { Handle } from "../../package/handle.js";
import type { LogEntry, SimulatorOptions } from "../../package/types.js";
import { bindings, messageOf } from "../../package/wasm.js";
import { fromFragment } from "../../session/link.js";
import { describePart, runWork, Session } from "../../session/session.js";
import type { Program, Work } from "../../session/work.js";
import type { OpenCapture } from "../files/captures.js";
import { lessonOf } from "../lessons.js";
import type { MakerRequest } from "../own-glass/maker.js";
import { ProgramRun } from "../program/program-run.js";
import { assumedIn } from "./assumptions.js";
import { example, isExample } from "./examples.js";
import { fittingOptions } from "./options.js";
import { loadSaved, save, savedElsewhere } from "./storage.js";

const MAX_UNDO_STEPS = 20;
/** A script that takes longer than this to run waits for a pause in the typing. */
const SLOW_RUN_MS = 60;
const TYPING_PAUSE_MS = 250;

export interface Notice {
  text: string;
  isError?: boolean;
  /** Text to copy by hand. */
  selectable?: string;
  actions?: { label: string; act: () => void }[];
}

/** The workbench's document: the work, its undo steps, and the session that shows it. */
export class Bench {
  work: Work = example(bindings.partNames()[0]);
  readonly session = new Session(runWork(this.work));
  readonly programRun = new ProgramRun(this.session);
  /** The page sets these. */
  dialogs: { glass(request: MakerRequest): void; driver(): void } = { glass() {}, driver() {} };
  /** Why the script does not run. The last picture stays meanwhile. */
  problem: { message: string; line: number | undefined } | undefined;
  notice: Notice | undefined;
  /** Shown in place of the script's run, which stays as it is. */
  capture: OpenCapture | undefined;
  /** What the last edit in a panel sent. */
  sent: LogEntry[] = [];
  #earlier: Work[] = [];
  /** The control that made the script's last lines, and the script before them. */
  #lastEdit: { control: string; before: string; after: string } | undefined;
  #lastRunMs = 0;
  #pendingRun: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    this.session.edit = (statement, control) => this.#edit(statement, control);
    try {
      const saved = loadSaved();
      if (!saved) return;
      [this.work, this.#earlier] = [saved.work, saved.earlier];
      this.#run();
    } catch (error) {
      this.tell({ text: messageOf(error), isError: true });
    }
  }

  get canUndo(): boolean {
    return this.#earlier.length > 0 || this.capture !== undefined;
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

  /** For typing, which the editor's own history undoes. */
  setScript(script: string): void {
    this.work = { ...this.work, script };
    clearTimeout(this.#pendingRun);
    if (this.work.program) this.problem = undefined;
    else if (this.#lastRunMs < SLOW_RUN_MS) this.#run(true);
    else this.#pendingRun = setTimeout(() => this.#run(true), TYPING_PAUSE_MS);
    this.#save();
  }

  /** The program runs again only when Run is pressed. `isStep` makes the change a step of Undo. */
  setProgram(changes: Partial<Program>, isStep = false): void {
    if (isStep) this.#remember();
    this.work = { ...this.work, program: { files: {}, ...this.work.program, ...changes } };
    this.#save();
    this.session.notify("view");
  }

  /** Replaces the work as one step of Undo. Throws, and changes nothing, if its part or options are wrong. */
  open(work: Work, notice?: Notice): void {
    new Handle(work.part, work.options).dispose();
    this.#remember();
    this.work = work;
    this.session.selection = undefined;
    this.notice = notice && {
      ...notice,
      actions: [...(notice.actions ?? []), { label: "Undo", act: () => this.undo() }],
    };
    this.#run();
    this.#save();
  }

  undo(): void {
    if (!this.capture) this.work = this.#earlier.pop() ?? this.work;
    this.notice = undefined;
    this.#run();
    this.#save();
  }

  setOptions(changes: SimulatorOptions): void {
    const [capture, selection, wasLive] = [this.capture, this.session.selection, this.programRun.isLive];
    this.open({ ...this.work, options: { ...this.work.options, ...changes } });
    this.session.selection = selection;
    capture?.reload();
    if (wasLive) void this.programRun.start(this.work);
  }

  /** A frame layout or a glass of one's own is left behind if it does not fit the new part. */
  setPart(part: string): void {
    const capture = this.capture;
    const leavesLesson = lessonOf(this.work.script) && describePart(part).wires !== this.session.part.wires;
    const script =
      isExample(this.work) || leavesLesson
        ? example(part).script
        : this.work.script.replace(/^(\s*part\s+)[\w-]+/gim, `$1${part}`);
    const options = fittingOptions(part, this.work.options);
    const isWhole = Object.keys(options).length === Object.keys(this.work.options).length;
    this.open(
      { ...this.work, part, script, options },
      isWhole
        ? undefined
        : { text: `Your glass or frame layout does not fit the ${part}, so the built-in one is used.` },
    );
    capture?.reload();
  }

  showCapture(capture: OpenCapture, handle: Handle): void {
    this.programRun.forget();
    [this.capture, this.sent, this.problem] = [capture, [], undefined];
    this.session.adopt(handle);
  }

  /** The link leaves the address once it is open, or a reload would open it over later work. */
  async openLinkInAddress(): Promise<void> {
    const fragment = location.hash;
    if (!fragment.startsWith("#v")) return;
    await this.attempt("This link is damaged, so your saved work was left as it is", async () => {
      this.open(await fromFragment(fragment), { text: "Opened a shared link." });
    });
    history.replaceState(null, "", location.pathname + location.search);
  }

  #remember(): void {
    this.#earlier = [...this.#earlier, this.work].slice(-MAX_UNDO_STEPS);
  }

  /** It goes below this tab's own last step, so that Undo still undoes what was just done. */
  #keepOtherTabsWork(): void {
    const other = savedElsewhere();
    if (!other || [this.work, ...this.#earlier].some((work) => JSON.stringify(work) === JSON.stringify(other))) return;
    this.#earlier = this.#earlier.toSpliced(-1, 0, other).slice(-MAX_UNDO_STEPS);
    this.tell(this.notice ?? { text: "Another tab had saved other work. It is kept among the steps of Undo." });
  }

  #save(): void {
    this.#keepOtherTabsWork();
    if (save({ work: this.work, earlier: this.#earlier })) return;
    this.tell({ text: "This browser cannot save the work. Export the script to keep it.", isError: true });
  }

  #run(isTyping = false): void {
    const started = performance.now();
    clearTimeout(this.#pendingRun);
    [this.problem, this.sent, this.#pendingRun] = [undefined, [], undefined];
    this.capture = undefined;
    this.programRun.forget();
    try {
      // A program waits for Run, and its script with it.
      const handle = this.work.program ? new Handle(this.work.part, this.work.options) : runOnBench(this.work);
      if (isTyping && handle.part === this.session.handle.part) this.session.showPictureFirst();
      this.work = { ...this.work, part: handle.part };
      this.session.adopt(handle);
    } catch (error) {
      this.problem = { message: messageOf(error), line: (error as { line?: number }).line };
      // The last picture stays while a line is being typed, but not under other work.
      if (!isTyping) this.session.adopt(new Handle(this.work.part, fittingOptions(this.work.part, this.work.options)));
      this.session.notify("view");
    }
    this.#lastRunMs = performance.now() - started;
  }

  /** Runs a panel's statement and adds it to the script. A control that is used again rewrites its own lines. */
  #edit(statement: string, control = statement): void {
    void this.attempt("That cannot be sent", () => {
      if (this.programRun.isLive) throw new Error("the program has the bus. Stop it first.");
      if (this.#pendingRun) this.#run(true);
      const isRecorded = !this.capture && !this.work.program;
      if (this.problem) throw new Error(`the script has an error. Fix it first (${this.problem.message}).`);
      const last = this.#lastEdit;
      const rewrites = isRecorded && last?.control === control && last.after === this.work.script;
      const before = rewrites ? last.before : this.work.script.replace(/([^\n])$/, "$1\n");
      const handle = rewrites ? runOnBench({ ...this.work, script: before }) : this.session.handle;
      const first = handle.engine.transferCount();
      try {
        handle.engine.run(statement, isRecorded ? before.split("\n").length : 0);
      } catch (error) {
        if (rewrites) handle.dispose();
        throw new Error(messageOf(error).replace(/^line \d+: /, ""));
      }
      if (isRecorded) {
        if (!rewrites) this.#remember();
        this.work = { ...this.work, script: `${before}${statement}\n` };
        this.#lastEdit = { control, before, after: this.work.script };
      }
      [this.sent, this.notice] = [handle.log(first), undefined];
      if (rewrites) this.session.adopt(handle);
      else handle.onChange?.();
      this.#save();
    });
  }
}

/** The matrix has no characters, so there `print` writes as on the default glass, and the matrix shows the result. */
function runOnBench(work: Work): Handle {
  const { glass, ...options } = work.options;
  if (glass !== "matrix") return runWork(work);
  const handle = runWork({ ...work, options });
  handle.engine.setGlass(glass);
  return handle;
}
