import { noPolling, type PinUse } from "../evidence.js";
import type { Job } from "../messages.js";
import { connectionOf, PIN_COUNT, pinName, type Wiring } from "../pins.js";
import { Wire } from "../tape.js";
import type { Board } from "./board.js";
import { DeviceListener } from "./devices.js";

/** As `segscope/calls.h` and the Python modules number them. */
export const Mode = { input: 0, output: 1, pullUp: 2, openDrain: 3, pullDown: 4 } as const;

const MAX_PINS = 1000;
const MAX_WRITERS = 4;
/** Enough for a few frames, so that a blinking LED cannot crowd the bus out of the trace. */
const MAX_TRACED = { ofPin: 20_000, inAll: 200_000 };
/** On these boards, writing high to an input turns its pull-up on. */
const LATCH_IS_PULL_UP = ["uno", "arduino", "generic"];

interface Pin {
  use: PinUse;
  wire: number | undefined;
  mode: number | undefined;
  latch: boolean;
  /** Its level in the trace. */
  traced: boolean;
  /** For `wasClockedIn`: the clock at its last read, and how many clocks in a row had one. */
  readAtClock: number;
  clockedReads: number;
}

/** The board's pins, and the wires from some of them to the chip. */
export class Gpio {
  readonly wiring: Wiring;
  /** The pins that the I²C hardware has taken, and the wires that the SPI hardware has. */
  takenPins: number[] = [];
  takenWires: (number | undefined)[] = [];
  /** The SPI hardware's input, which sees SDO. */
  replyPin = -1;
  readonly #board: Board;
  readonly #job: Job;
  readonly #pins = new Map<number, Pin>();
  readonly #tracedCounts = new Map<number, number>();
  readonly #listener: DeviceListener;
  readonly #latchIsPullUp: boolean;
  /** What the program itself last gave each wire. */
  readonly #levels: boolean[];
  /** Rises of SCL while SCE was high. */
  #clocks = 0;

  constructor(board: Board, job: Job) {
    this.#board = board;
    this.#job = job;
    this.wiring = job.wiring;
    this.#listener = new DeviceListener(board.devices);
    this.#latchIsPullUp = LATCH_IS_PULL_UP.includes(board.info.name);
    this.#levels = [board.isTwoWire, board.isTwoWire, false, true];
  }

  /** With `mayLackSetUp`, a pin that was never set up is taken for an output. */
  set(number: number, mode: number | undefined, latch: boolean | undefined, mayLackSetUp = false): void {
    const pin = this.#pin(number);
    const { isTwoWire, reporter } = this.#board;
    if (pin.mode === undefined && mode === undefined && (mayLackSetUp || (this.#job.hasEntry && !isTwoWire))) {
      reporter.note("A pin was written that was never made an output. It was taken to be set up somewhere else.");
      pin.mode = Mode.output;
    }
    const hasChanged = latch !== undefined && latch !== pin.latch;
    pin.mode = mode ?? pin.mode;
    pin.latch = latch ?? pin.latch;
    const isTaken = this.takenPins.includes(number);
    const isOutput = pin.mode === Mode.output || pin.mode === Mode.openDrain;
    this.#noteWrite(pin, isTaken ? "hardware" : hasChanged && mode === undefined && !isOutput ? "input" : undefined);
    if (isTaken) return;
    // The 2-wire bus has pull-ups. On the other, the trace has what was meant, so that pins left as inputs are found.
    const level = isTwoWire ? pin.latch || !isOutput : pin.latch;
    if (level !== pin.traced && number >= 0 && number < PIN_COUNT) this.trace(number, level);
    pin.traced = level;
    const { wire } = pin;
    if (wire === undefined || wire === Wire.reply || this.takenWires.includes(wire)) return;
    if (isTwoWire && wire !== Wire.inhibit) this.#driveShared(wire, level);
    else if (isOutput) this.#drive(wire, pin.latch);
    // Assumed: a line that nothing drives keeps its level.
    else if (this.#isPulledUp(pin) || pin.mode === Mode.pullDown) this.#drive(wire, pin.mode !== Mode.pullDown);
  }

  /** Gives the pins that hardware has let go of their own levels again. */
  redrive(): void {
    for (const [number, { wire, mode }] of this.#pins)
      if (mode !== undefined && (wire === Wire.clock || wire === Wire.data)) this.set(number, mode, undefined);
  }

  modeOf(number: number): number {
    return this.#pin(number).mode ?? Mode.input;
  }

  /** As the program reads it. */
  read(number: number): boolean {
    const pin = this.#pin(number);
    const level = this.#levelOf(pin);
    if (pin.mode === Mode.output) return level ?? false;
    const { use } = pin;
    this.#noteRead(use);
    use.wasReadHigh = level ?? false;
    if (level === undefined) this.#noteFloating(use);
    if (this.#clocks !== pin.readAtClock)
      pin.clockedReads = this.#clocks === pin.readAtClock + 1 ? pin.clockedReads + 1 : 0;
    pin.readAtClock = this.#clocks;
    use.wasClockedIn ||= pin.clockedReads >= 7;
    return use.wasReadHigh;
  }

  /** The same level, but the program is not taken to have looked at it. */
  levelOf(number: number): boolean {
    return this.#levelOf(this.#pin(number)) ?? false;
  }

  readVolts(number: number): number {
    const pin = this.#pin(number);
    const { inputs, info } = this.#board;
    const level = this.#levelOf(pin);
    pin.use.isAnalog = true;
    this.#noteRead(pin.use);
    if (level === undefined) this.#noteFloating(pin.use);
    return Math.min(inputs.voltsOn(number) ?? (level ? info.adc.volts : 0), info.adc.volts);
  }

  get isTracing(): boolean {
    const { trace, lastAddressed } = this.#board.evidence;
    return lastAddressed < 0 && trace.length < MAX_TRACED.inAll;
  }

  trace(number: number, isHigh: boolean): void {
    if (!this.isTracing) return;
    const count = this.#tracedCounts.get(number) ?? 0;
    if (count >= MAX_TRACED.ofPin) return;
    this.#tracedCounts.set(number, count + 1);
    this.#board.evidence.trace.push(2 * number + Number(isHigh));
  }

  /** Undefined if nothing drives it. */
  #levelOf(pin: Pin): boolean | undefined {
    const { use, wire, mode, latch } = pin;
    const { isTwoWire, isAnswerHigh, inputs, info } = this.#board;
    const volts = inputs.voltsOn(use.pin);
    if (volts !== undefined && mode !== Mode.output) return volts > info.adc.volts / 2;
    if (wire === (isTwoWire ? Wire.data : Wire.reply) || use.pin === this.replyPin) return isAnswerHigh;
    if (mode === Mode.output || mode === Mode.openDrain) return latch;
    if (this.#isPulledUp(pin) || (isTwoWire && wire === Wire.clock)) return true;
    return mode === Mode.pullDown ? false : this.#job.trial?.pullsInputsUp || undefined;
  }

  #isPulledUp({ mode, latch }: Pin): boolean {
    return mode === Mode.pullUp || (latch && this.#latchIsPullUp);
  }

  #drive(wire: number, isHigh: boolean): void {
    if (wire === Wire.clock && isHigh && !this.#levels[wire] && this.#levels[Wire.enable]) this.#clocks++;
    this.#levels[wire] = isHigh;
    this.#board.drive(wire, isHigh);
  }

  /** Other devices hear SCL and SDA too, and can hold SDA low. */
  #driveShared(wire: number, isHigh: boolean): void {
    const listener = this.#listener;
    const wasPullingLow = listener.isPullingLow;
    this.#levels[wire] = isHigh;
    if (wire === Wire.clock) {
      listener.setClock(isHigh);
      this.#board.drive(wire, isHigh);
    } else listener.setData(isHigh);
    if (wire === Wire.data || listener.isPullingLow !== wasPullingLow)
      this.#board.drive(Wire.data, this.#levels[Wire.data] === true && !listener.isPullingLow);
  }

  #noteWrite({ use }: Pin, lostTo: PinUse["lostTo"]): void {
    if (lostTo) {
      use.lostWrites++;
      use.lostTo = lostTo;
    }
    if (use.writers.length >= MAX_WRITERS) return;
    const { source } = this.#board.reporter;
    if (source && !use.writers.some(({ file, line }) => line === source.line && file === source.file))
      use.writers.push(source);
  }

  #noteRead(use: PinUse): void {
    if (use.reads.count === 0) use.firstReadTime = this.#board.now;
    this.#board.findings.notePoll(use.reads);
  }

  #noteFloating(use: PinUse): void {
    if (use.wasFloating) return;
    use.wasFloating = true;
    const name = pinName(use.pin);
    this.#board.findings.raise({
      code: "undriven-input",
      message: `The program reads pin ${name}, and nothing drives that pin. Here it reads ${use.isAnalog ? "0 V" : "low"}; on a real board it floats.`,
      fix: use.isAnalog
        ? `Give it a voltage in the script: input ${name} 1.5V.`
        : `Give it a level in the script (input ${name} high), or turn its pull-up on.`,
    });
  }

  #pin(number: number): Pin {
    const known = this.#pins.get(number);
    if (known) return known;
    const { reporter, evidence, isTwoWire } = this.#board;
    const connection = connectionOf(this.wiring, number);
    if (connection && connection.pin !== number)
      reporter.note(
        `${pinName(number)} was taken for pin ${connection.pin} of the pin map. Name the port there to be sure.`,
      );
    const flags = { wasReadHigh: false, wasFloating: false, isAnalog: false, wasClockedIn: false };
    const use = { pin: number, writers: [], lostWrites: 0, reads: noPolling(), firstReadTime: -1, ...flags };
    const state = { mode: undefined, latch: false, traced: isTwoWire, readAtClock: 0, clockedReads: 0 };
    const pin = { use, wire: connection?.wire, ...state };
    if (this.#pins.size < MAX_PINS) {
      this.#pins.set(number, pin);
      evidence.pins.set(number, use);
    }
    return pin;
  }
}
