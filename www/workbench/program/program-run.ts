import type { Live } from "../../firmware/attempt.js";
import { Action, EventQueue, MAX_EVENT_VALUE } from "../../firmware/doorbell.js";
import { asFailure } from "../../firmware/failure.js";
import { MAX_SECONDS } from "../../firmware/limits.js";
import { chipPinNamed } from "../../firmware/pins.js";
import type { Failure, FirmwareResult } from "../../firmware/types.js";
import type { Remedies } from "../../firmware/verdict/verdict.js";
import { fromBase64 } from "../../package/base64.js";
import { Handle } from "../../package/handle.js";
import type { Session } from "../../session/session.js";
import type { Program, Work } from "../../session/work.js";
import { fullWasm } from "../wasm.js";

/** The panels of detail follow a busy program this often. */
const REFRESH_MS = 100;

const NO_OUTPUT: FirmwareResult = { serial: "", notes: [], board: "", pins: {} };

type Runner = typeof import("./runner.js");

export type Phase = "idle" | "asking" | "preparing" | "running" | "paused" | "stopped" | "failed";

/** The run of the work's program: where it stands, and what it has said. */
export class ProgramRun {
  phase: Phase = "idle";
  doing: { words: string; fraction?: number } = { words: "" };
  output = NO_OUTPUT;
  remedies: Remedies | undefined;
  /** The voltages that the user has put on input pins during this run. */
  readonly inputVolts = new Map<number, number>();
  failure: Failure = { problems: [] };
  /** The files as they were run, which the run's lines refer to. */
  files: Program["files"] = {};
  readonly #session: Session;
  #stop: AbortController | undefined;
  #events = new EventQueue();
  #mayFetchCompiler = false;

  constructor(session: Session) {
    this.#session = session;
    // Playing on from the present is what the program does next.
    session.subscribe(() => {
      if (this.phase === "paused" && session.isRunning && session.playhead === undefined) this.setPaused(false);
    });
  }

  get isLive(): boolean {
    return this.phase === "preparing" || this.hasBegun;
  }

  /** Whether the program is running or paused. */
  get hasBegun(): boolean {
    return this.phase === "running" || this.phase === "paused";
  }

  /** Call only when the user asks for it. */
  async start(work: Work, mayFetchCompiler = false): Promise<void> {
    if (!work.program) return;
    this.forget();
    const stop = new AbortController();
    this.#stop = stop;
    this.files = work.program.files;
    this.#mayFetchCompiler ||= mayFetchCompiler;
    try {
      const [{ needsCompiler, runProgram }] = await Promise.all([import("./runner.js"), fullWasm()]);
      const mustAsk = !this.#mayFetchCompiler && (await needsCompiler(Object.keys(this.files)));
      if (stop.signal.aborted) return;
      if (mustAsk) this.#enter("asking");
      else await this.#run(runProgram, work, work.program, stop.signal);
    } catch (error) {
      if (this.#stop !== stop) return;
      this.#session.set({ sendKey: undefined });
      if (!stop.signal.aborted) this.failure = asFailure(error);
      this.#enter(stop.signal.aborted ? (this.hasBegun ? "stopped" : "idle") : "failed");
    }
  }

  stop(): void {
    this.#stop?.abort();
    if (this.phase === "asking") this.#enter("idle");
  }

  /** While it is paused, the run so far can be stepped through. */
  setPaused(isPaused: boolean): void {
    if (!this.hasBegun) return;
    this.#events.send({ action: Action.pause, subject: 0, value: Number(isPaused) });
    if (isPaused) {
      this.#session.set({ sendKey: undefined, isRunning: false });
      this.#enter("paused");
    } else this.#goLive();
  }

  setInput(pin: number, volts: number): void {
    this.inputVolts.set(pin, volts);
    const value = Math.min(Math.max(Math.round(100 * volts), 0), MAX_EVENT_VALUE);
    this.#events.send({ action: Action.input, subject: pin, value });
    this.#session.notify("view");
  }

  sendSerial(text: string): void {
    const bytes = new TextEncoder().encode(text);
    for (const [index, subject] of bytes.entries())
      this.#events.send({ action: Action.serial, subject, value: Number(index === bytes.length - 1) });
  }

  /** For when other work takes the session. */
  forget(): void {
    this.#stop?.abort();
    this.#stop = undefined;
    this.#session.set({ sendKey: undefined });
    this.#events = new EventQueue();
    this.phase = "idle";
    this.output = NO_OUTPUT;
    this.remedies = undefined;
    this.inputVolts.clear();
    this.failure = { problems: [] };
    this.files = {};
  }

  #sendKey(key: number, isDown: boolean): void {
    if (this.phase === "running") this.#events.send({ action: Action.key, subject: key, value: Number(isDown) });
  }

  #goLive(): void {
    const session = this.#session;
    this.phase = "running";
    session.set({ sendKey: (key, isDown) => this.#sendKey(key, isDown), isRunning: !session.prefersStillness });
    session.adopt(session.handle);
  }

  #enter(phase: Phase): void {
    this.phase = phase;
    this.#session.notify("view");
  }

  async #run(
    runProgram: Runner["runProgram"],
    { part, script, options }: Work,
    program: Program,
    signal: AbortSignal,
  ): Promise<void> {
    const session = this.#session;
    const handle = new Handle(part, options);
    session.set({ sendKey: (key, isDown) => this.#sendKey(key, isDown) });
    session.adopt(handle);
    const files = Object.fromEntries(
      Object.entries(program.files).map(([name, it]) => [name, typeof it === "string" ? it : fromBase64(it.base64)]),
    );
    // The map may still hold the pins of another part.
    const pins = Object.fromEntries(
      Object.entries(program.pins ?? {}).filter(([name]) => chipPinNamed(session.part, name)),
    );
    this.doing = { words: "Starting" };
    this.#enter("preparing");
    const { entry, board, defines } = program;
    const given = { files, pins, script, entry, board, defines };
    await runProgram(handle, { ...given, seconds: MAX_SECONDS, signal }, this.#live(handle));
    session.set({ sendKey: undefined });
    this.#enter("stopped");
  }

  #live(handle: Handle): Live {
    let shown = "";
    let shownAt = 0;
    return {
      events: this.#events,
      isPaused: () => this.phase === "paused",
      onStatus: (words, fraction) => {
        this.doing = { words, fraction };
        this.#session.notify("view");
      },
      onStart: (warnings) => {
        this.failure = { problems: warnings };
        this.inputVolts.clear();
        this.#goLive();
      },
      onReport: (output, remedies) => {
        this.output = output;
        this.remedies = remedies;
        const { engine } = handle;
        // A pause may bring the last report for a long time.
        const isDue = this.phase === "paused" || performance.now() >= shownAt + REFRESH_MS;
        const present = isDue
          ? JSON.stringify([
              engine.transferCount(),
              engine.state(),
              output.serial.length,
              output.notes,
              { ...remedies, inputs: remedies?.inputs.map(({ pin, wasReadHigh }) => [pin, wasReadHigh]) },
              engine.diagnostics(),
            ])
          : shown;
        if (isDue) shownAt = performance.now();
        if (present === shown) return this.#session.notify("time");
        shown = present;
        handle.onChange?.();
      },
    };
  }
}
