import { HARDWARE_CLOCK, HARDWARE_DATA } from "../evidence.js";
import { clampHz } from "../limits.js";
import { connectionOf, hardwareWire } from "../pins.js";
import { Step, Wire } from "../tape.js";
import type { Board } from "./board.js";
import type { Gpio } from "./gpio.js";

export interface SpiSettings {
  hz: number;
  mode: number;
  isLsbFirst: boolean;
}

/** The board's SPI hardware. The engine makes its edges, unless its lines do not lead straight to the chip's. */
export class Spi {
  settings: SpiSettings | undefined;
  readonly #board: Board;
  readonly #gpio: Gpio;
  #pins = { clock: -1, data: -1, reply: -1 };
  /** The chip's wires that SCK and MOSI lead to. */
  #wires: { clock?: number; data?: number } = {};
  #hearsReply = true;

  constructor(board: Board, gpio: Gpio) {
    this.#board = board;
    this.#gpio = gpio;
    this.setPins(-1, -1, -1);
  }

  /** -1 is a pin that is not known. On an AVR, SCK and MOSI drive their lines only as outputs. */
  setPins(clock: number, data: number, reply: number, isOutput = { clock: true, data: true }): void {
    const gpio = this.#gpio;
    this.#pins = { clock, data, reply };
    if (this.#board.isTwoWire) return;
    this.#wires = {
      clock: isOutput.clock ? hardwareWire(gpio.wiring, clock, Wire.clock) : undefined,
      data: isOutput.data ? hardwareWire(gpio.wiring, data, Wire.data) : undefined,
    };
    // A map has one pin for SDO, and that can be a second pin that the program polls.
    const connection = connectionOf(gpio.wiring, reply);
    this.#hearsReply = !connection?.isFixed || connection.wire === Wire.reply;
    gpio.replyPin = this.#hearsReply && this.#wires.clock === Wire.clock ? reply : -1;
  }

  /** While it is on, it has the clock and data pins. */
  setUp(settings: SpiSettings | undefined): void {
    this.settings = settings && { ...settings, hz: clampHz(settings.hz) };
    this.#gpio.takenWires = settings ? [this.#wires.clock, this.#wires.data] : [];
    if (settings) this.#drive("clock", (settings.mode & 2) > 0);
  }

  transfer(value: number): number {
    if (!this.settings) return 0xff;
    const { hz, mode, isLsbFirst } = this.settings;
    const board = this.#board;
    const byte = value & 0xff;
    if (board.isTwoWire) {
      board.evidence.usedOtherBus = true;
      board.now += 8 / hz;
      return 0xff;
    }
    const isStraight = this.#wires.clock === Wire.clock && this.#wires.data === Wire.data;
    if (this.#gpio.isTracing) this.#trace(byte, isLsbFirst);
    const read = isStraight
      ? board.step(Step.spi, byte | ((mode & 3) << 8) | (isLsbFirst ? 1024 : 0), hz)
      : this.#makeEdges(byte, this.settings);
    return this.#hearsReply ? read : 0xff;
  }

  #trace(byte: number, isLsbFirst: boolean): void {
    const { evidence, reporter } = this.#board;
    evidence.hardware = { ...this.#pins, source: evidence.hardware?.source ?? reporter.source };
    for (let count = 0; count < 8; count++) {
      this.#gpio.trace(HARDWARE_DATA, ((byte >> (isLsbFirst ? count : 7 - count)) & 1) === 1);
      this.#gpio.trace(HARDWARE_CLOCK, true);
      this.#gpio.trace(HARDWARE_CLOCK, false);
    }
  }

  #makeEdges(byte: number, { hz, mode, isLsbFirst }: SpiSettings): number {
    const board = this.#board;
    const idle = (mode & 2) > 0;
    const isLate = (mode & 1) > 0;
    const setClock = (isHigh: boolean): void => {
      board.now += 0.5 / hz;
      this.#drive("clock", isHigh);
    };
    let read = 0;
    for (let count = 0; count < 8; count++) {
      const place = isLsbFirst ? count : 7 - count;
      if (isLate) setClock(!idle);
      this.#drive("data", ((byte >> place) & 1) === 1);
      read |= Number(board.isAnswerHigh) << place;
      setClock(idle === isLate);
      if (!isLate) setClock(idle);
    }
    board.now += 0.5 / hz;
    return read;
  }

  #drive(line: "clock" | "data", isHigh: boolean): void {
    const wire = this.#wires[line];
    if (wire !== undefined && wire !== Wire.reply) this.#board.drive(wire, isHigh);
  }
}
