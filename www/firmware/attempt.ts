// One run of a program in the user's simulator. If it shows that the program needs other pins, another takes its place.
import type { Owner } from "../package/owner.js";
import type { Engine } from "../package/wasm.js";
import type { EventQueue } from "./doorbell.js";
import type { Evidence } from "./evidence.js";
import { follow } from "./follow.js";
import type { Job, Report } from "./messages.js";
import type { Preparation, Prepared } from "./route.js";
import type { SourceMap } from "./sources.js";
import { STEP_LENGTH, Step, Wire } from "./tape.js";
import type { Failure, FirmwareResult, Problem } from "./types.js";
import { closingNotes, openingNotes, pinsInUse } from "./verdict/notes.js";
import type { Inquiry, Knowledge, Search } from "./verdict/search.js";
import { type Remedies, Verdict } from "./verdict/verdict.js";

/** What the workbench adds: with it, the program keeps to real time. */
export interface Live {
  events: EventQueue;
  isPaused(): boolean;
  onStatus: Preparation["onStatus"];
  /** Also when the program is started again. */
  onStart(warnings: Problem[]): void;
  onReport(soFar: FirmwareResult, remedies: Remedies | undefined): void;
}

/** What the attempts at one program share. */
export interface Plan {
  owner: Owner;
  sources: SourceMap;
  worker: URL;
  prepared: Prepared;
  inquiry: Inquiry;
  search: Search;
  /** The notes that are known before it runs. */
  notes: string[];
  hasExpectations: boolean;
  signal: AbortSignal;
  live: Live | undefined;
  job(known: Knowledge): Job;
}

/** How long a live program may be silent before that is a finding. */
const SILENT_SECONDS = 1;

function play(engine: Engine, sources: SourceMap, { tape, time, files }: Report): void {
  sources.nameFiles(files);
  for (let at = 0; at < tape.length; at += STEP_LENGTH) {
    const kind = tape[at] as number;
    const when = tape[at + 1] as number;
    const a = tape[at + 2] as number;
    const place = tape[at + 4] as number;
    engine.step(kind, when, a, tape[at + 3] as number);
    if (place) sources.noteStep(engine, when, place, kind === Step.pin && a === Wire.inhibit);
  }
  engine.step(Step.wait, time, 0, 0);
  sources.settle(engine);
}

export class Attempt {
  known: Knowledge;
  failure: Failure | undefined;
  readonly #plan: Plan;
  readonly #verdict: Verdict;
  readonly #outdated = new AbortController();
  readonly #notes: string[] = [];
  #serial = "";
  #evidence: Evidence | undefined;
  #isLearning = false;

  constructor(plan: Plan, known: Knowledge) {
    this.#plan = plan;
    this.known = known;
    this.#verdict = new Verdict(plan.owner.engine, plan.sources, plan.inquiry, plan.prepared);
  }

  get result(): FirmwareResult {
    const { inquiry, notes } = this.#plan;
    return {
      serial: this.#serial,
      notes: [...notes, ...openingNotes(inquiry, this.known, this.#evidence), ...this.#notes],
      board: inquiry.board.name,
      pins: pinsInUse(inquiry, this.known, this.#evidence),
    };
  }

  /** Returns whether this run stands. If not, `known` has what the next one needs. */
  async run(): Promise<boolean> {
    const { owner, sources, worker, search, live, prepared, hasExpectations, inquiry } = this.#plan;
    const signal = AbortSignal.any([this.#plan.signal, this.#outdated.signal]);
    sources.beginRun(owner.engine);
    live?.onStart(prepared.warnings);
    let last: Report;
    try {
      const following = { signal, take: (report: Report) => this.#take(report), isPaused: live?.isPaused };
      last = await follow(worker, this.#plan.job(this.known), following);
    } catch (error) {
      if (this.#outdated.signal.aborted && !this.#plan.signal.aborted) return false;
      throw error;
    } finally {
      this.#outdated.abort();
      live?.events.takeDoorbell(undefined);
    }
    const evidence = last.evidence as Evidence;
    this.failure = last.end?.failure;
    const before = this.known;
    for (let tried: Knowledge | undefined; tried !== this.known && this.known.found === before.found; ) {
      tried = this.known;
      this.known = await search.learn(tried, evidence, this.failure !== undefined);
    }
    // The script's expectations were checked without what has been learned since.
    if (this.known.found !== before.found || (this.known !== before && hasExpectations && !live)) return false;
    this.#verdict.review(this.known, evidence, !this.failure);
    if (!this.failure) this.#notes.push(...closingNotes(inquiry, this.known, evidence));
    this.#show();
    return true;
  }

  #take(report: Report): void {
    const { owner, sources, live, inquiry } = this.#plan;
    play(owner.engine, sources, report);
    this.#serial += report.serial;
    this.#notes.push(...report.notes);
    if (report.finding) this.#verdict.list(report.finding);
    if (report.doorbell) live?.events.takeDoorbell(report.doorbell);
    const { evidence } = report;
    this.#evidence = evidence ?? this.#evidence;
    if (evidence && !report.end) {
      const isFair = report.isForExpectation || evidence.time - inquiry.start >= SILENT_SECONDS;
      this.#verdict.review(this.known, evidence, isFair);
      if (live && !this.#isLearning) void this.#learnMeanwhile(evidence);
    }
    this.#show();
  }

  #show(): void {
    this.#plan.live?.onReport(this.result, this.#evidence && this.#verdict.remedies(this.known, this.#evidence));
  }

  /** A live run has no end to wait for. */
  async #learnMeanwhile(evidence: Evidence): Promise<void> {
    this.#isLearning = true;
    const before = this.known;
    const known = await this.#plan.search.learn(before, evidence, false).catch(() => before);
    this.#isLearning = false;
    if (this.#outdated.signal.aborted) return;
    this.known = known;
    if (known.found !== before.found) this.#outdated.abort();
  }
}
