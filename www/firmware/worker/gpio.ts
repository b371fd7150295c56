import { FIRST_PORT_PIN, pinName, type Wiring } from "../pins.js";
import { Wire } from "../tape.js";
import type { Board } from "./board.js";

/** As `segscope/calls.h` and the Python modules number them. */
export const Mode = { input: 0, output: 1, pullUp: 2, openDrain: 3 } as const;

/** `SPI.begin` sets it up, whether or not the program uses it. */
const UNO_SS = 10;

interface Pin {
  wire: number | undefined;
  mode: number | undefined;
  latch: boolean;
}

/** The board's pins, and the wires from some of them to the chip. */
export class Gpio {
  readonly #board: Board;
  readonly #wires: Map<number, number>;
  readonly #pins = new Map<number, Pin>();

  constructor(board: Board, wiring: Wiring) {
    [this.#board, this.#wires] = [board, new Map(wiring)];
  }

  /** The pins that the program wrote to or set up, and that lead nowhere. */
  get loosePins(): string[] {
    return [...this.#pins].flatMap(([number, { wire }]) =>
      wire === undefined && number !== UNO_SS ? pinName(number) : [],
    );
  }

  set(number: number, mode: number | undefined, latch: boolean | undefined): void {
    const pin = this.#pin(number);
    pin.mode = mode ?? pin.mode;
    pin.latch = latch ?? pin.latch;
    const [board, { wire }] = [this.#board, pin];
    if (wire === undefined || wire === Wire.reply) return;
    const isDriven = pin.mode === Mode.output || pin.mode === Mode.openDrain;
    if (board.isTwoWire && wire !== Wire.inhibit) {
      // Both lines are pulled up.
      board.drive(wire, pin.latch || !isDriven);
    } else if (!(board.spi && (wire === Wire.clock || wire === Wire.data))) {
      // Assumed: a pin that is still an input drives its line all the same.
      if (pin.mode === undefined)
        board.reporter.note(
          "A pin was written that was never made an output. Here it drove its line; on a real board it would not.",
        );
      board.drive(wire, pin.latch);
    }
  }

  modeOf(number: number): number {
    return this.#pin(number).mode ?? Mode.input;
  }

  read(number: number): boolean {
    const { wire, mode, latch } = this.#pin(number);
    if (wire === (this.#board.isTwoWire ? Wire.data : Wire.reply)) return this.#board.isAnswerHigh;
    const isPulledUp = mode === Mode.pullUp || (this.#board.isTwoWire && wire === Wire.clock);
    return mode === Mode.output || mode === Mode.openDrain ? latch : latch || isPulledUp;
  }

  #pin(number: number): Pin {
    let pin = this.#pins.get(number);
    if (!pin) {
      pin = { wire: this.#wires.get(number) ?? this.#onAnyPort(number), mode: undefined, latch: false };
      if (this.#pins.size < 1000) this.#pins.set(number, pin);
    }
    return pin;
  }

  /** A wire that was given only a number is on that pin of every port. */
  #onAnyPort(number: number): number | undefined {
    const wire = number >= FIRST_PORT_PIN ? this.#wires.get(number & 15) : undefined;
    if (wire === undefined || [...this.#wires].some(([pin, other]) => other === wire && pin >= FIRST_PORT_PIN))
      return undefined;
    this.#board.reporter.note(
      `${pinName(number)} was taken for pin ${number & 15} of the pin map. Name the port there to be sure.`,
    );
    return wire;
  }
}
