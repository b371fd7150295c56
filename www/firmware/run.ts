import type { PartInfo } from "../generated/types.js";
import type { Owner } from "../package/owner.js";
import type { SourceLine } from "../package/types.js";
import { bindings, type Engine, fullWasm, messageOf } from "../package/wasm.js";
import { Attempt, type Live, type Plan } from "./attempt.js";
import { BOARDS, boardNamed } from "./boards.js";
import { FirmwareError } from "./failure.js";
import { follow } from "./follow.js";
import { MAX_SECONDS } from "./limits.js";
import type { Job } from "./messages.js";
import { type PinMap, pinName, wireName, wiringOf } from "./pins.js";
import type { Files, Prepared, Route } from "./route.js";
import { readFiles, routeOf } from "./routes.js";
import { SourceMap } from "./sources.js";
import { devicesOf, type Stimulus, scriptStimuli } from "./stimuli.js";
import { sourceFiles } from "./text.js";
import { copyEngine } from "./twin.js";
import type { FirmwareOptions, FirmwareResult } from "./types.js";
import { type Inquiry, NOTHING_KNOWN, type PinRole, Search } from "./verdict/search.js";

/** The options, checked. */
interface Request {
  part: PartInfo;
  files: Files;
  route: Route;
  pins: PinMap;
  devices: Stimulus[];
  /** When each statement of the script is due. */
  schedule: Float64Array;
  scriptSeconds: number;
}

function scheduleOf(engine: Engine, script: unknown = ""): Float64Array {
  if (typeof script !== "string") throw new Error("script must be a string");
  try {
    return engine.setAlongside(script);
  } catch (cause) {
    throw new Error(`the script, ${messageOf(cause)}`, { cause });
  }
}

function definesOf(given: unknown = {}): Record<string, string> {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new Error('defines must be an object such as { DIGITS: "4" }');
  const checked = Object.entries(given).map(([name, value]) => {
    if (!/^[A-Za-z_]\w*$/.test(name)) throw new Error(`${JSON.stringify(name)} cannot be the name of a macro`);
    if (!["string", "number"].includes(typeof value) || /[\r\n\0]/.test(value))
      throw new Error(`the value of the macro ${name} must be a number, or one line of text`);
    return [name, String(value)];
  });
  return Object.fromEntries(checked);
}

function readRequest(owner: Owner, { seconds, pins = {}, ...options }: FirmwareOptions): Request {
  if (!(typeof seconds === "number" && seconds >= 0 && seconds <= MAX_SECONDS))
    throw new Error(`seconds must be a number from 0 to ${MAX_SECONDS}`);
  const part: PartInfo = bindings.describePart(owner.engine.partName());
  const files = readFiles(options.files);
  const devices = devicesOf(part, options.devices);
  const route = routeOf([...files.keys()]);
  const times = owner.change((engine) => scheduleOf(engine, options.script));
  // The board is not known yet, but a wrong name need not wait for the compiler.
  wiringOf(part, BOARDS.generic, pins);
  scriptStimuli(owner.engine, part, BOARDS.generic);
  return { part, files, route, pins, devices, schedule: times.slice(0, -1), scriptSeconds: times.at(-1) ?? 0 };
}

function lineReader(files: Files): (source: SourceLine) => string {
  const lines = new Map<string, string[]>();
  return ({ file, line }) => {
    if (!lines.has(file)) lines.set(file, sourceFiles(files, (name) => name === file)[0]?.text.split("\n") ?? []);
    return lines.get(file)?.[line - 1] ?? "";
  };
}

function planOf(
  owner: Owner,
  options: FirmwareOptions,
  { part, files, route, pins, devices, schedule, scriptSeconds }: Request,
  prepared: Prepared,
  more: Pick<Plan, "signal" | "live"> & { copy(): Job["engine"] },
): Plan {
  const { engine } = owner;
  const { signal, live, copy } = more;
  const board = BOARDS[prepared.board];
  const expectations = new Set(engine.scriptExpectations());
  const common = {
    program: prepared.program,
    board: board.name,
    schedule,
    expectations,
    scripted: scriptStimuli(engine, part, board),
    chipAddress: part.wires === 2 ? part.firstByte >> 1 : undefined,
    hasKeys: part.keyRows.length > 0,
    hasEntry: options.entry !== undefined,
  };
  const asMap = (roles: PinRole[]): PinMap =>
    Object.fromEntries(roles.map(({ pin, wire }) => [wireName(part, wire), pinName(pin)]));
  const hasPinMap = Object.values(pins).some((pin) => pin !== undefined);
  const inquiry: Inquiry = {
    part,
    board,
    start: engine.time(),
    hasPinMap,
    wiringWith: (found) => wiringOf(part, board, { ...pins, ...asMap(found) }),
    textOf: lineReader(files),
    async tryWith(changes) {
      const job = { ...common, ...changes, stimuli: [...devices, ...changes.stimuli], engine: copy(), isLive: false };
      const last = await follow(route.worker(), job, { signal, take() {} }).catch(() => signal.throwIfAborted());
      return last?.evidence;
    },
  };
  const how = options.board === undefined ? " To change that, choose another board." : "";
  const longer =
    scriptSeconds > options.seconds ? [`The run went on to the end of the script, at ${scriptSeconds} s.`] : [];
  const seconds = Math.max(options.seconds, scriptSeconds);
  owner.sources ??= new SourceMap();
  return {
    owner,
    sources: owner.sources as SourceMap,
    worker: route.worker(),
    prepared,
    inquiry,
    search: new Search(inquiry),
    notes: [`The program ran as on ${board.title}.${route.hasOneBoard ? "" : how}`, ...prepared.notes, ...longer],
    hasExpectations: expectations.size > 0,
    signal,
    live,
    job: ({ found }) => {
      const wiring = inquiry.wiringWith(found);
      return { ...common, wiring, seconds, stimuli: devices, engine: copy(), isLive: live !== undefined };
    },
  };
}

/** Runs the program until a run stands. Each new one starts from the simulator as it was. */
async function runPlan(plan: Plan, start: bindings.Checkpoint): Promise<FirmwareResult> {
  for (let known = NOTHING_KNOWN; ; ) {
    const attempt = new Attempt(plan, known);
    try {
      const stands = await attempt.run();
      if (stands && attempt.failure) throw new FirmwareError(attempt.failure);
      if (stands) return attempt.result;
    } catch (error) {
      throw error instanceof FirmwareError ? Object.assign(error, attempt.result) : error;
    }
    known = attempt.known;
    plan.owner.engine.rewind(start);
    plan.sources.forgetFrom(plan.owner.engine);
  }
}

/** Runs a program in the owner's simulator. The package, the command line and the page all come here. */
export async function runProgram(owner: Owner, options: FirmwareOptions, live?: Live): Promise<FirmwareResult> {
  const { entry, compilerUrl } = options;
  const board = options.board === undefined ? undefined : boardNamed(options.board).name;
  const defines = definesOf(options.defines);
  const request = readRequest(owner, options);
  const over = new AbortController();
  const signal = AbortSignal.any([over.signal, ...(options.signal ? [options.signal] : [])]);
  let start: bindings.Checkpoint | undefined;
  owner.isLoading = true;
  try {
    signal.throwIfAborted();
    const onStatus = live?.onStatus ?? (() => {});
    const prepared = await request.route.prepare(request.files, {
      entry,
      board,
      defines,
      compilerUrl,
      signal,
      onStatus,
    });
    const module = await fullWasm();
    signal.throwIfAborted();
    const checkpoint = owner.engine.checkpoint();
    start = checkpoint;
    const copy = (): Job["engine"] => copyEngine(owner.engine, checkpoint, module);
    return await runPlan(planOf(owner, options, request, prepared, { signal, live, copy }), checkpoint);
  } finally {
    over.abort();
    start?.free();
    owner.isLoading = false;
    if (!owner.isDisposed) owner.onChange?.();
  }
}
