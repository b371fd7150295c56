import { failure } from "./failure.js";
import { STUCK } from "./limits.js";
import type { Job, Report } from "./messages.js";
import { startThread } from "./thread.js";

export interface Following {
  signal: AbortSignal;
  take(report: Report): void;
  /** While this holds, time is meant to stand still. */
  isPaused?(): boolean;
}

const STUCK_MESSAGE = `the program was stopped: it ran for ${STUCK.realSeconds} real seconds, and hardly any simulated time passed`;

/** Runs a job in a worker of its own, hands on what that reports, and resolves to its last report. */
export function follow(url: URL, job: Job, { signal, take, isPaused }: Following): Promise<Report> {
  signal.throwIfAborted();
  const thread = startThread<Report>(url);
  const done = new AbortController();
  return new Promise<Report>((resolve, reject) => {
    let mark: number | undefined;
    let ticks = 0;
    // It counts ticks, so that a page that was frozen is not held against the program.
    const watchdog = setInterval(() => {
      if (isPaused?.()) ticks = 0;
      else if (++ticks >= STUCK.realSeconds) reject(failure(STUCK_MESSAGE));
    }, 1000);
    const message = (report: Report): void => {
      if (report.time >= (mark ?? -1) + STUCK.simulatedSeconds) {
        mark = report.time;
        ticks = 0;
      }
      try {
        take(report);
        if (report.end) resolve(report);
      } catch (error) {
        reject(error);
      }
    };
    done.signal.addEventListener("abort", () => clearInterval(watchdog));
    signal.addEventListener("abort", () => reject(signal.reason), { signal: done.signal });
    thread.listen({ message, error: reject });
    thread.post(job, [job.engine.memory]);
  }).finally(() => {
    done.abort();
    thread.end();
  });
}
