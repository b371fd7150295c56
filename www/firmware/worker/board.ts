import type { Engine } from "../../package/wasm.js";
import type { Job } from "../messages.js";
import { Step, Wire } from "../tape.js";
import { reviveEngine } from "../twin.js";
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
/** The engine's range. */
const clampHz = (hz: number): number => Math.min(Math.max(hz || 1, 1), 20e6);

export interface SpiSettings {
  hz: number;
  mode: number;
  isLsbFirst: boolean;
}

/** What every route drives: a clock, and the chip on its two buses. */
export class Board {
  readonly reporter = new Reporter();
  readonly isTwoWire: boolean;
  /** When the program began, and the present, in the simulator's time. */
  readonly start: number;
  now: number;
  /** Until then nothing happens that the program does not do itself. */
  due = 0;
  /** SDA or SDO. */
  isAnswerHigh = true;
  usedOtherBus = false;
  hasUsedChip = false;
  spi: SpiSettings | undefined;
  readonly #engine: Engine;
  readonly #job: Job;
  readonly #pacer: Pacer | undefined;
  #statement = 0;
  #nextChange = Number.POSITIVE_INFINITY;
  #nextGlance: number;
  #lastReport = 0;
  #earlyReportsPaidAt = 0;
  #i2cHz = 100e3;

  constructor(job: Job) {
    [this.#job, this.#engine, this.isTwoWire] = [job, reviveEngine(job.engine), job.isTwoWire];
    this.start = this.now = this.#nextGlance = this.#engine.time();
    this.#pacer = job.isLive ? new Pacer(this.reporter, this.now, job.hasKeys) : undefined;
    this.#step(Step.wait, 0, 0);
    this.#runScript();
  }

  get elapsed(): number {
    return this.now - this.start;
  }

  wait(seconds: number): void {
    this.waitUntil(this.now + seconds);
  }

  waitUntil(time: number): void {
    while (this.due <= time) {
      this.now = Math.max(this.now, this.due);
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
    this.hasUsedChip = true;
    this.#step(Step.pin, wire, Number(isHigh));
  }

  i2cStart(hz: number): void {
    this.#i2cHz = clampHz(hz);
    this.#onBus(true, 1 / this.#i2cHz, Step.i2cStart, this.#i2cHz, 0);
  }

  /** Returns whether the byte was acknowledged. Nothing but the chip is on the bus. */
  i2cWrite(byte: number): boolean {
    return this.#onBus(true, 9 / this.#i2cHz, Step.i2cWrite, byte & 0xff, 0) === 1;
  }

  i2cStop(): void {
    this.#onBus(true, 1 / this.#i2cHz, Step.i2cStop, 0, 0);
  }

  i2cDropped(room: number, count: number): void {
    this.#onBus(true, 0, Step.droppedBytes, room, count);
  }

  /** While it is on, the SPI hardware has the clock and data pins. */
  setSpi(settings: SpiSettings | undefined): void {
    this.spi = settings && { ...settings, hz: clampHz(settings.hz) };
    if (!settings || this.isTwoWire) return;
    this.#step(Step.pin, Wire.clock, (settings.mode >> 1) & 1);
  }

  spiTransfer(byte: number): number {
    if (!this.spi) return 0xff;
    const { hz, mode, isLsbFirst } = this.spi;
    return (
      this.#onBus(false, 8 / hz, Step.spi, (byte & 0xff) | ((mode & 3) << 8) | (isLsbFirst ? 1024 : 0), hz) ?? 0xff
    );
  }

  /** On the bus that the chip does not have, only time passes. */
  #onBus(isI2c: boolean, seconds: number, kind: number, a: number, b: number): number | undefined {
    if (isI2c === this.isTwoWire) {
      this.hasUsedChip = true;
      return this.#step(kind, a, b);
    }
    this.usedOtherBus = true;
    this.now += seconds;
    return undefined;
  }

  #step(kind: number, a: number, b: number, place = this.reporter.place): number {
    const result = this.#engine.step(kind, this.now, a, b);
    if (kind !== Step.wait) this.reporter.record(kind, this.now, a, b, place);
    if (kind >= Step.i2cStart && kind <= Step.spi) this.now = this.#engine.time();
    this.isAnswerHigh = result > 0xff;
    if (this.#job.hasKeys) {
      // A little late, so that rounding cannot leave the change undone.
      this.#nextChange = this.#engine.nextChange() * (1 + 4 * Number.EPSILON) + 1e-11;
      this.due = Math.min(this.due, this.#nextChange);
    }
    return result & 0xff;
  }

  /** Runs the statements that are due, and returns when the next one is. */
  #runScript(): number {
    const { schedule } = this.#job;
    for (; this.#statement < schedule.length; this.#statement++) {
      const time = this.start + (schedule[this.#statement] as number);
      if (time > this.now) return time;
      if (!Number.isNaN(time)) this.#step(Step.statement, this.#statement, 0, 0);
    }
    return Number.POSITIVE_INFINITY;
  }

  #attend(): void {
    if (this.now >= this.#nextChange) this.#step(Step.wait, 0, 0);
    const [nextStatement, end] = [this.#runScript(), this.start + this.#job.seconds];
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
    this.#pacer?.sleepUntil(this.now);
    const waited = performance.now() - this.#lastReport;
    // Between transfers if that can be, so that Stop seldom leaves one open.
    if (waited < REAL_MS_BETWEEN_REPORTS * (this.#engine.isInTransfer() ? 5 : 1)) return;
    const event = this.#pacer?.nextKeyEvent(this.now);
    if (event) this.#step(Step.key, event.key, Number(event.isDown), 0);
    this.reporter.send(this.now);
    this.#lastReport = performance.now();
  }
}
