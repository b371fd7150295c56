import type { PartInfo } from "../generated/types.js";
import type { Owner } from "../package/owner.js";
import { bindings, type Engine, fullWasm, messageOf } from "../package/wasm.js";
import type { KeyQueue } from "./doorbell.js";
import { FirmwareError, failure } from "./failure.js";
import { MAX_SECONDS, STUCK } from "./limits.js";
import type { Job, Report } from "./messages.js";
import { wiringOf } from "./pins.js";
import type { Preparation } from "./route.js";
import { readFiles, routeOf } from "./routes.js";
import { SourceMap } from "./sources.js";
import { STEP_LENGTH, Step, Wire } from "./tape.js";
import { startThread } from "./thread.js";
import { copyEngine } from "./twin.js";
import type { FirmwareOptions, FirmwareResult, Problem } from "./types.js";

/** What the workbench adds: with it, the program keeps to real time. */
export interface Live {
  keys: KeyQueue;
  onStatus: Preparation["onStatus"];
  onStart(warnings: Problem[]): void;
  onReport(soFar: FirmwareResult): void;
}

function play(engine: Engine, sources: SourceMap, { tape, time, files }: Report): void {
  sources.nameFiles(files);
  for (let at = 0; at < tape.length; at += STEP_LENGTH) {
    const [kind, when, a] = [tape[at] as number, tape[at + 1] as number, tape[at + 2] as number];
    const place = tape[at + 4] as number;
    if (place) sources.noteStep(when, place, kind === Step.pin && a === Wire.inhibit);
    engine.step(kind, when, a, tape[at + 3] as number);
  }
  engine.step(Step.wait, time, 0, 0);
  sources.settle(engine);
}

/** Calls `onStuck` if simulated time all but stands. It counts ticks, so a page that was frozen is not held against it. */
function watchProgress(owner: Owner, onStuck: () => void): ReturnType<typeof setInterval> {
  let [mark, ticks] = [owner.engine.time(), 0];
  return setInterval(() => {
    const time = owner.isDisposed ? mark : owner.engine.time();
    if (time >= mark + STUCK.simulatedSeconds) [mark, ticks] = [time, 0];
    else if (++ticks >= STUCK.realSeconds) onStuck();
  }, 1000);
}

/** Runs the job in a worker of its own, and plays what it reports into the simulator. */
function follow(owner: Owner, url: URL, job: Job, result: FirmwareResult, signal?: AbortSignal, live?: Live) {
  owner.sources ??= new SourceMap();
  const [engine, sources, thread] = [owner.engine, owner.sources as SourceMap, startThread<Report>(url)];
  const done = new AbortController();
  sources.beginRun(engine);
  return new Promise<NonNullable<Report["end"]>>((resolve, reject) => {
    const guarded = (act: () => void): void => {
      try {
        // This throws once the simulator is disposed.
        void owner.engine;
        act();
      } catch (error) {
        reject(error);
      }
    };
    const take = (report: Report): void => {
      play(engine, sources, report);
      result.serial += report.serial;
      result.notes.push(...report.notes);
      if (report.doorbell) live?.keys.takeDoorbell(report.doorbell);
      live?.onReport(result);
      if (report.end) resolve(report.end);
    };
    const stuck = `the program was stopped: it ran for ${STUCK.realSeconds} real seconds, and hardly any simulated time passed`;
    const watchdog = watchProgress(owner, () => reject(failure(stuck)));
    done.signal.addEventListener("abort", () => clearInterval(watchdog));
    signal?.addEventListener("abort", () => reject(signal.reason), { signal: done.signal });
    thread.listen({ message: (report) => guarded(() => take(report)), error: reject });
    thread.post(job, [job.engine.memory]);
  }).finally(() => {
    done.abort();
    thread.end();
  });
}

function scheduleOf(engine: Engine, script: unknown = ""): Float64Array {
  if (typeof script !== "string") throw new Error("script must be a string");
  try {
    return engine.setAlongside(script);
  } catch (cause) {
    throw new Error(`the script, ${messageOf(cause)}`, { cause });
  }
}

function reportOtherBus(engine: Engine, { name, wires }: PartInfo): void {
  const [used, has] = wires === 2 ? ["SPI", "2-wire (I²C)"] : ["I²C", "3-wire"];
  engine.report(
    "wrong-bus",
    `The program used only ${used}, and the ${name} has a ${has} bus.`,
    "Choose the part that the program is written for.",
  );
}

export async function runProgram(owner: Owner, options: FirmwareOptions, live?: Live): Promise<FirmwareResult> {
  const { seconds, signal, entry, compilerUrl } = options;
  if (!(typeof seconds === "number" && seconds >= 0 && seconds <= MAX_SECONDS))
    throw new Error(`seconds must be a number from 0 to ${MAX_SECONDS}`);
  const part: PartInfo = bindings.describePart(owner.engine.partName());
  const [files, wiring] = [readFiles(options.files), wiringOf(part, options.pins)];
  const route = routeOf([...files.keys()]);
  const times = owner.change((engine) => scheduleOf(engine, options.script));
  const [schedule, scriptSeconds] = [times.slice(0, -1), times.at(-1) ?? 0];
  const [result, firstTransfer] = [{ serial: "", notes: [] as string[] }, owner.engine.transferCount()];
  let hasStarted = false;
  owner.isLoading = true;
  try {
    signal?.throwIfAborted();
    const onStatus = live?.onStatus ?? (() => {});
    const { program, notes, warnings } = await route.prepare(files, { entry, compilerUrl, signal, onStatus });
    result.notes.push(...notes);
    if (scriptSeconds > seconds) result.notes.push(`The run went on to the end of the script, at ${scriptSeconds} s.`);
    const module = await fullWasm();
    signal?.throwIfAborted();
    const board = { wiring, isTwoWire: part.wires === 2, hasKeys: part.keyRows.length > 0, isLive: live !== undefined };
    const job = { program, engine: copyEngine(owner.engine, module), schedule, ...board };
    hasStarted = true;
    live?.onStart(warnings);
    const timed = { ...job, seconds: Math.max(seconds, scriptSeconds) };
    const end = await follow(owner, route.worker(), timed, result, signal, live);
    if (end.usedOtherBus && owner.engine.transferCount() === firstTransfer) reportOtherBus(owner.engine, part);
    if (end.failure) throw new FirmwareError(end.failure);
    return result;
  } catch (error) {
    throw error instanceof FirmwareError && hasStarted ? Object.assign(error, result) : error;
  } finally {
    owner.isLoading = false;
    if (!owner.isDisposed) owner.onChange?.();
  }
}
