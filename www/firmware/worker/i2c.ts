import { clampHz } from "../limits.js";
import { hardwareWire } from "../pins.js";
import { Step, Wire } from "../tape.js";
import type { Board } from "./board.js";
import type { Gpio } from "./gpio.js";

/** SCL is low for 60 % of its period, as the engine makes it. */
const HALF_LOW = 0.3;
const HIGH = 0.4;

/** The board's I²C hardware. The engine makes the chip's edges; those that it cannot know of are made here. */
export class I2c {
  readonly #board: Board;
  readonly #gpio: Gpio;
  #pins = { clock: -1, data: -1 };
  /** The chip's wires that SCL and SDA lead to. */
  #wires: { clock?: number; data?: number } = {};
  #hz = 100e3;
  #isAddressNext = false;
  #isForDevice = false;

  constructor(board: Board, gpio: Gpio) {
    this.#board = board;
    this.#gpio = gpio;
    this.setPins(-1, -1, false);
  }

  /** -1 is a pin that is not known. With `takesPins`, the program's own writes to them do nothing. */
  setPins(clock: number, data: number, takesPins: boolean): void {
    const { wiring } = this.#gpio;
    this.#pins = { clock, data };
    this.#gpio.takenPins = takesPins ? [clock, data] : [];
    if (this.#board.isTwoWire)
      this.#wires = { clock: hardwareWire(wiring, clock, Wire.clock), data: hardwareWire(wiring, data, Wire.data) };
  }

  start(hz: number): void {
    const { evidence, reporter, isTwoWire } = this.#board;
    this.#hz = clampHz(hz);
    this.#isAddressNext = true;
    if (isTwoWire && evidence.lastAddressed < 0)
      evidence.hardware = { ...this.#pins, reply: -1, source: evidence.hardware?.source ?? reporter.source };
    if (this.#isStraight) this.#board.step(Step.i2cStart, this.#hz, 0);
    else {
      this.#raiseClock(true);
      this.#drive(HIGH, "data", false);
      this.#drive(HIGH, "clock", false);
    }
  }

  /** Returns whether the byte was acknowledged. */
  write(value: number): boolean {
    const board = this.#board;
    const byte = value & 0xff;
    if (this.#isAddressNext) {
      this.#isForDevice = board.devices.select(byte);
      board.evidence.usedOtherBus ||= !board.isTwoWire && !this.#isForDevice;
    } else if (this.#isForDevice) board.devices.write(byte);
    this.#isAddressNext = false;
    if (this.#isStraight && !this.#isForDevice) return board.step(Step.i2cWrite, byte, 0) === 1;
    this.#clockByte(byte, this.#isForDevice);
    return this.#isForDevice;
  }

  read(acknowledges: boolean): number {
    const byte = this.#isForDevice ? this.#board.devices.read() : 0xff;
    this.#clockByte(byte, acknowledges);
    return byte;
  }

  stop(): void {
    if (this.#isStraight) this.#board.step(Step.i2cStop, 0, 0);
    else {
      this.#raiseClock(false);
      this.#drive(HIGH, "data", true);
    }
  }

  /** A buffer of `room` bytes had no room for `count` more. */
  noteDropped(room: number, count: number): void {
    if (this.#isStraight && !this.#isForDevice) this.#board.step(Step.droppedBytes, room, count);
  }

  get #isStraight(): boolean {
    return this.#wires.clock === Wire.clock && this.#wires.data === Wire.data;
  }

  #clockByte(byte: number, isAcknowledged: boolean): void {
    const bits = (byte << 1) | Number(!isAcknowledged);
    for (let place = 8; place >= 0; place--) {
      this.#raiseClock(((bits >> place) & 1) === 1);
      this.#drive(HIGH, "clock", false);
    }
  }

  #raiseClock(data: boolean): void {
    this.#drive(HALF_LOW, "data", data);
    this.#drive(HALF_LOW, "clock", true);
  }

  #drive(periods: number, line: "clock" | "data", isHigh: boolean): void {
    const wire = this.#wires[line];
    this.#board.now += periods / this.#hz;
    if (wire !== undefined) this.#board.drive(wire, isHigh);
  }
}
