import type { Handle } from "../../package/handle.js";
import type { LogEntry } from "../../package/types.js";
import { messageOf } from "../../package/wasm.js";
import type { Session } from "../../session/session.js";
import type { Work } from "../../session/work.js";
import { runOnBench } from "./run.js";
import type { Run } from "./steps.js";

/** A longer pause between two uses of the key pad changes nothing that this one does not. */
const LONGEST_WAIT_MS = 1000;
const KEY_RUN: Run = { name: "keys", ms: 1500 };

export interface Recorded {
  script: string;
  run: Run;
  sent: LogEntry[];
}

function send(handle: Handle, statement: string, firstLine: number): LogEntry[] {
  const first = handle.engine.transferCount();
  try {
    handle.engine.run(statement, firstLine);
  } catch (cause) {
    throw new Error(messageOf(cause).replace(/^line \d+: /, ""), { cause });
  }
  return handle.log(first);
}

const endLine = (script: string): string => script.replace(/([^\n])$/, "$1\n");

/** Runs what a control or the key pad does, and writes it as the script's next lines. */
export class Recorder {
  readonly #session: Session;
  /** The control that made the script's last lines, the script around them, and the run's count of changes then. */
  #last: { control: string; before: string; after: string; changes: number } | undefined;
  /** When the script's last line ended. */
  scriptEnd = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  /** A control that is used again rewrites its own lines, if nothing else has happened since. */
  control(work: Work, statement: string, control = ""): Recorded {
    const session = this.#session;
    const last = this.#last;
    const isUntouched = last?.after === work.script && last.changes === session.changes;
    const rewrites = isUntouched && control !== "" && last.control === control;
    const before = rewrites ? last.before : endLine(work.script);
    const handle = rewrites ? runOnBench({ ...work, script: before }) : session.handle;
    try {
      const recorded = this.#add(handle, before, statement, { name: control, ms: rewrites ? Infinity : 0 });
      this.#last = { control, before, after: recorded.script, changes: session.changes };
      return recorded;
    } catch (error) {
      if (rewrites) handle.dispose();
      throw error;
    }
  }

  /** What a key does depends on when, so the time that has passed is written too. */
  key({ script }: Work, statement: string): Recorded {
    const { handle } = this.#session;
    const ms = Math.min(Math.ceil(1000 * (handle.engine.time() - this.scriptEnd) - 1e-6), LONGEST_WAIT_MS);
    return this.#add(handle, endLine(script) + (ms > 0 ? `wait ${ms}ms\n` : ""), statement, KEY_RUN);
  }

  #add(handle: Handle, before: string, statement: string, run: Run): Recorded {
    const sent = send(handle, statement, before.split("\n").length);
    this.scriptEnd = handle.engine.time();
    if (handle === this.#session.handle) handle.onChange?.();
    else this.#session.adopt(handle);
    return { script: `${before}${statement}\n`, run, sent };
  }
}
