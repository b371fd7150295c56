import type { Live } from "../../firmware/attempt.js";
import { Action, EventQueue } from "../../firmware/doorbell.js";
import { asFailure } from "../../firmware/failure.js";
import { MAX_SECONDS } from "../../firmware/limits.js";
import { wirablePins } from "../../firmware/pins.js";
import type { Failure, FirmwareResult } from "../../firmware/types.js";
import { fromBase64 } from "../../package/base64.js";
import { Handle } from "../../package/handle.js";
import type { Session } from "../../session/session.js";
import type { Program, Work } from "../../session/work.js";
import { fullWasm } from "../wasm.js";

/** The panels of detail follow a busy program this often. */
const REFRESH_MS = 100;

type Runner = typeof import("./runner.js");

export type Phase = "idle" | "asking" | "preparing" | "running" | "stopped" | "failed";

/** The run of the work's program: where it stands, and what it has said. */
export class ProgramRun {
  phase: Phase = "idle";
  doing: { words: string; fraction?: number } = { words: "" };
  output: Pick<FirmwareResult, "serial" | "notes"> = { serial: "", notes: [] };
  failure: Failure = { problems: [] };
  /** The files as they were run, which the run's lines refer to. */
  files: Program["files"] = {};
  readonly #session: Session;
  #stop: AbortController | undefined;
  #mayFetchCompiler = false;

  constructor(session: Session) {
    this.#session = session;
  }

  get isLive(): boolean {
    return this.phase === "preparing" || this.phase === "running";
  }

  /** Call only when the user asks for it. */
  async start(work: Work, mayFetchCompiler = false): Promise<void> {
    if (!work.program) return;
    this.forget();
    const stop = new AbortController();
    [this.#stop, this.files] = [stop, work.program.files];
    this.#mayFetchCompiler ||= mayFetchCompiler;
    try {
      const [{ needsCompiler, runProgram }] = await Promise.all([import("./runner.js"), fullWasm()]);
      const mustAsk = !this.#mayFetchCompiler && (await needsCompiler(Object.keys(this.files)));
      if (stop.signal.aborted) return;
      if (mustAsk) this.#enter("asking");
      else await this.#run(runProgram, work, work.program, stop.signal);
    } catch (error) {
      if (this.#stop !== stop) return;
      this.#session.sendKey = undefined;
      if (!stop.signal.aborted) this.failure = asFailure(error);
      this.#enter(stop.signal.aborted ? (this.phase === "running" ? "stopped" : "idle") : "failed");
    }
  }

  stop(): void {
    this.#stop?.abort();
    if (this.phase === "asking") this.#enter("idle");
  }

  /** For when other work takes the session. */
  forget(): void {
    this.#stop?.abort();
    [this.#stop, this.#session.sendKey] = [undefined, undefined];
    [this.phase, this.output, this.failure, this.files] = ["idle", { serial: "", notes: [] }, { problems: [] }, {}];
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
    const [session, handle, keys] = [this.#session, new Handle(part, options), new EventQueue()];
    session.sendKey = (key, isDown) =>
      this.phase === "running" && keys.send({ action: Action.key, subject: key, value: Number(isDown) });
    session.adopt(handle);
    const files = Object.fromEntries(
      Object.entries(program.files).map(([name, it]) => [name, typeof it === "string" ? it : fromBase64(it.base64)]),
    );
    // The map may still hold the pins of another part.
    const pins = Object.fromEntries(
      Object.entries(program.pins ?? {}).filter(([name]) => wirablePins(session.part).includes(name)),
    );
    this.doing = { words: "Starting" };
    this.#enter("preparing");
    await runProgram(
      handle,
      { files, pins, script, entry: program.entry, seconds: MAX_SECONDS, signal },
      this.#live(handle, keys),
    );
    session.sendKey = undefined;
    this.#enter("stopped");
  }

  #live(handle: Handle, events: EventQueue): Live {
    let [shown, shownAt] = ["", 0];
    return {
      events,
      isPaused: () => false,
      onStatus: (words, fraction) => {
        this.doing = { words, fraction };
        this.#session.notify("view");
      },
      onStart: (warnings) => {
        this.failure = { problems: warnings };
        this.#enter("running");
      },
      onReport: (output) => {
        this.output = output;
        const { engine } = handle;
        const isDue = performance.now() >= shownAt + REFRESH_MS;
        const present = isDue
          ? JSON.stringify([
              engine.transferCount(),
              engine.state(),
              output.serial.length,
              output.notes,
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
