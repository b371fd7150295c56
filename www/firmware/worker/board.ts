import type { Engine } from "../../package/wasm.js";
import { BOARDS, type BoardInfo } from "../boards.js";
import { Action, type UserEvent } from "../doorbell.js";
import { type Evidence, noEvidence } from "../evidence.js";
import type { Job } from "../messages.js";
import type { Stimulus } from "../stimuli.js";
import { Step } from "../tape.js";
import { reviveEngine } from "../twin.js";
import { Devices } from "./devices.js";
import { Findings } from "./findings.js";
import { Inputs } from "./inputs.js";
import { Pacer } from "./pacer.js";
import { Reporter } from "./reporter.js";

/** Thrown through the program to end it. */
export const TIME_IS_UP = Symbol("time is up");

/** How often, in simulated time, the real clock is looked at. */
const GLANCE_SECONDS = 0.008;
const REAL_MS_BETWEEN_REPORTS = 14;
/** How many early reports may come at once. After those they are rationed to the usual pace. */
const EARLY_REPORTS = 200;
/** How long a transfer that is open at the end may go on, and how often it is asked whether it has. */
const GRACE = { seconds: 0.05, step: 2e-6 };
/** How often a live run sends its evidence. */
const EVIDENCE_SECONDS = 0.25;

/** What every route drives: a clock, the chip, and the rest of the board. */
export class Board {
  readonly info: BoardInfo;
  readonly reporter = new Reporter();
  readonly findings = new Findings(this);
  readonly inputs = new Inputs(this);
  readonly devices = new Devices(this);
  readonly evidence: Evidence;
  readonly chipAddress: number | undefined;
  readonly isTwoWire: boolean;
  /** When the program began, and the present, in the simulator's time. */
  readonly start: number;
  now: number;
  /** Until then nothing happens that the program does not do itself. */
  due = 0;
  /** SDA or SDO. */
  isAnswerHigh = true;
  readonly #engine: Engine;
  readonly #job: Job;
  readonly #pacer: Pacer | undefined;
  #statement = 0;
  #nextChange = Number.POSITIVE_INFINITY;
  #nextGlance: number;
  #nextEvidence: number;
  #lastReport = 0;
  #earlyReportsPaidAt = 0;
  /** The first transfer that the evidence does not cover yet. */
  #uncounted: number;
  /** Whether the evidence that was last sent gives no ground for a finding. */
  #wasAllWell = false;
  #typed: number[] = [];

  constructor(job: Job) {
    this.#job = job;
    this.#engine = reviveEngine(job.engine);
    this.info = BOARDS[job.board];
    this.chipAddress = job.chipAddress;
    this.isTwoWire = job.chipAddress !== undefined;
    this.start = this.now = this.#nextGlance = this.#engine.time();
    this.#nextEvidence = this.start + EVIDENCE_SECONDS;
    this.#uncounted = this.#engine.transferCount();
    this.evidence = noEvidence(this.now);
    this.#pacer = job.isLive ? new Pacer(this.reporter, this.now) : undefined;
    this.step(Step.wait, 0, 0);
    for (const stimulus of job.stimuli) this.#give(stimulus);
    this.#runScript();
  }

  get elapsed(): number {
    return this.now - this.start;
  }

  wait(seconds: number): void {
    this.waitUntil(this.now + seconds);
  }

  waitUntil(time: number): void {
    const from = this.now;
    while (this.due <= time) {
      this.now = Math.max(this.now, this.due);
      this.evidence.position.waitsFrom = from;
      this.evidence.position.waitsUntil = time;
      this.#attend();
    }
    if (time > this.now) this.now = time;
  }

  /** Call before work that may never return, which would take the unsent steps with it. */
  reportEarly(): void {
    if (!this.reporter.hasNews) return;
    const real = performance.now();
    if (this.#earlyReportsPaidAt > real + EARLY_REPORTS * REAL_MS_BETWEEN_REPORTS || this.#engine.isInTransfer())
      return;
    this.#earlyReportsPaidAt = Math.max(this.#earlyReportsPaidAt, real) + REAL_MS_BETWEEN_REPORTS;
    this.reporter.send(this.now);
  }

  drive(wire: number, isHigh: boolean): void {
    this.step(Step.pin, wire, Number(isHigh));
  }

  /** Does something to the chip now, and returns its answer. */
  step(kind: number, a: number, b: number, place = this.reporter.place): number {
    const result = this.#engine.step(kind, this.now, a, b);
    if (kind !== Step.wait && !this.#job.trial) this.reporter.record(kind, this.now, a, b, place);
    if (kind >= Step.i2cStart && kind <= Step.spi) this.now = this.#engine.time();
    this.isAnswerHigh = result > 0xff;
    if (this.#job.hasKeys) {
      // A little late, so that rounding cannot leave the change undone.
      this.#nextChange = this.#engine.nextChange() * (1 + 4 * Number.EPSILON) + 1e-11;
      this.due = Math.min(this.due, this.#nextChange);
    }
    return result & 0xff;
  }

  /** The evidence, brought up to the present. */
  gatherEvidence(): Evidence {
    const { evidence } = this;
    const [addressed = -1, keyRead = -1] = this.#engine.lastAddressed(this.#uncounted);
    this.#uncounted = this.#engine.transferCount();
    evidence.time = this.now;
    evidence.lastAddressed = Math.max(evidence.lastAddressed, addressed);
    evidence.lastKeyRead = Math.max(evidence.lastKeyRead, keyRead);
    evidence.position.source = this.reporter.source;
    if (evidence.lastAddressed >= 0) evidence.trace = [];
    return evidence;
  }

  #give(stimulus: Stimulus): void {
    if (stimulus.kind === "input") this.inputs.setPins(stimulus.pins, stimulus.volts);
    else if (stimulus.kind === "serial") this.inputs.receiveSerial(stimulus.bytes);
    else this.devices.add(stimulus);
  }

  /** An `expect` must see the findings that stand at its moment. */
  #reportBeforeExpectation(): void {
    if (this.#job.trial || (this.#wasAllWell && !this.evidence.pending)) return;
    const evidence = this.gatherEvidence();
    this.#wasAllWell = evidence.lastAddressed >= 0 && !evidence.pending;
    this.reporter.send(this.now, { evidence, isForExpectation: true });
  }

  /** Runs the statements that are due, and returns when the next one is. */
  #runScript(): number {
    const { schedule, scripted, expectations } = this.#job;
    for (; this.#statement < schedule.length; this.#statement++) {
      const time = this.start + (schedule[this.#statement] as number);
      if (time > this.now) return time;
      const stimulus = scripted.get(this.#statement);
      if (stimulus) this.#give(stimulus);
      if (expectations.has(this.#statement)) this.#reportBeforeExpectation();
      if (!Number.isNaN(time)) this.step(Step.statement, this.#statement, 0, 0);
    }
    return Number.POSITIVE_INFINITY;
  }

  #attend(): void {
    if (this.now >= this.#nextChange) this.step(Step.wait, 0, 0);
    const nextStatement = this.#runScript();
    const end = this.start + this.#job.seconds;
    if (this.now >= end && (this.now >= end + GRACE.seconds || !this.#engine.isInTransfer())) throw TIME_IS_UP;
    if (this.now >= this.#nextGlance) this.#glance();
    this.due = Math.min(
      nextStatement,
      this.#nextChange,
      this.#nextGlance,
      this.now < end ? end : this.now + GRACE.step,
    );
  }

  #glance(): void {
    this.#nextGlance = this.now + GLANCE_SECONDS;
    const endsAfter = this.#job.trial?.endsAfter;
    // The trace of the pins stops once the chip is known to be addressed.
    if (endsAfter !== undefined || this.evidence.lastAddressed < 0) this.gatherEvidence();
    if (endsAfter !== undefined && this.evidence.lastAddressed > endsAfter) throw TIME_IS_UP;
    this.#pacer?.sleepUntil(this.now);
    const waited = performance.now() - this.#lastReport;
    // Between transfers if that can be, so that Stop seldom leaves one open.
    if (waited < REAL_MS_BETWEEN_REPORTS * (this.#engine.isInTransfer() ? 5 : 1)) return;
    const event = this.#pacer?.nextEvent(this.now);
    if (event) this.#obey(event);
    const isEvidenceDue = this.#job.isLive && this.now >= this.#nextEvidence;
    if (isEvidenceDue) {
      this.#nextEvidence = this.now + EVIDENCE_SECONDS;
      this.#wasAllWell = false;
    }
    this.reporter.send(this.now, isEvidenceDue ? { evidence: this.gatherEvidence() } : {});
    this.#lastReport = performance.now();
  }

  #obey({ action, subject, value }: UserEvent): void {
    if (action === Action.key) this.step(Step.key, subject, value, 0);
    if (action === Action.input) this.inputs.setPins([subject], value / 100);
    if (action === Action.serial) {
      this.#typed.push(subject);
      if (value) this.inputs.receiveSerial(this.#typed.splice(0));
    }
  }
}
