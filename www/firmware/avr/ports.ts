import * as avr from "avr8js";
import { connectionOf, UNO_PORTS } from "../pins.js";
import { Wire } from "../tape.js";
import type { Board } from "../worker/board.js";
import { type Gpio, Mode } from "../worker/gpio.js";

const CONFIGS = { B: avr.portBConfig, C: avr.portCConfig, D: avr.portDConfig };
/** Its two low bits enable the interrupts on pins 2 and 3. */
const EIMSK = 0x3d;
/** How many reads of a port are looked into after each write, and in each slice. A busy loop would be slowed by more. */
const READS_LOOKED_INTO = 3;
/** How far after a read of a port its test may come. */
const LOOK_AHEAD_WORDS = 4;

/** A program reads a whole port. The instruction that then tests or masks the value shows which bits it wants. */
function testedBits({ progMem, pc, data }: avr.CPU): number {
  const read = progMem[pc] as number;
  // SBIC or SBIS.
  if ((read & 0xfd00) === 0x9900) return 1 << (read & 7);
  const register = (read >> 4) & 31;
  for (let at = pc + 1; at <= pc + LOOK_AHEAD_WORDS; at++) {
    const word = progMem[at] ?? 0;
    const target = (word >> 4) & 31;
    const source = ((word >> 5) & 16) | (word & 15);
    // SBRC, SBRS or BST; then ANDI; then AND.
    if (((word & 0xfc08) === 0xfc00 || (word & 0xfe08) === 0xfa00) && target === register) return 1 << (word & 7);
    if (word >> 12 === 7 && (target | 16) === register) return ((word >> 4) & 0xf0) | (word & 15);
    if (word >> 10 === 8 && (target === register) !== (source === register))
      return data[target === register ? source : target] as number;
  }
  return 0;
}

interface Bit {
  port: avr.AVRIOPort;
  bit: number;
  pin: number;
  wire: number | undefined;
  shown?: boolean;
}

/** Joins the ATmega328P's three ports to the board's pins. */
export class Ports {
  isSpiBusy = false;
  onDirectionChange: (() => void) | undefined;
  readonly #cpu: avr.CPU;
  readonly #board: Board;
  readonly #gpio: Gpio;
  readonly #catchUp: () => void;
  /** The pins on which the chip may answer. */
  readonly #answering: Bit[];
  #shownAnswer: boolean | undefined;
  #readsLeft = READS_LOOKED_INTO;

  constructor(cpu: avr.CPU, board: Board, gpio: Gpio, catchUp: () => void) {
    this.#cpu = cpu;
    this.#board = board;
    this.#gpio = gpio;
    this.#catchUp = catchUp;
    const bits = Object.entries(CONFIGS).flatMap(([letter, config]) => this.#join(config, UNO_PORTS[letter as "B"]));
    const miso = board.info.pins.threeWire.SDO;
    this.#answering = bits.filter(({ pin, wire }) =>
      board.isTwoWire ? wire === Wire.data : wire === Wire.reply || pin === miso,
    );
    board.inputs.onChange = () => {
      for (const bit of bits) this.#show(bit);
    };
    board.inputs.onChange();
  }

  showAnswer(): void {
    if (this.#shownAnswer === this.#board.isAnswerHigh) return;
    this.#shownAnswer = this.#board.isAnswerHigh;
    for (const bit of this.#answering) this.#show(bit);
  }

  beginSlice(): void {
    this.showAnswer();
    this.#readsLeft = READS_LOOKED_INTO;
    const interrupts = this.#cpu.data[EIMSK] as number;
    if (interrupts & 1) this.#gpio.read(2);
    if (interrupts & 2) this.#gpio.read(3);
  }

  /** For when the SPI hardware has taken or left its input. */
  refreshAnswer(): void {
    this.#shownAnswer = undefined;
    this.showAnswer();
  }

  #show(bit: Bit): void {
    const level = this.#gpio.levelOf(bit.pin);
    if (level !== bit.shown) bit.port.setPin(bit.bit, level);
    bit.shown = level;
  }

  #join(config: avr.AVRPortConfig, [first, count]: readonly [number, number]): Bit[] {
    const cpu = this.#cpu;
    const port = new avr.AVRIOPort(cpu, config);
    const bits = Array.from({ length: count }, (_, bit) => {
      const pin = first + bit;
      return { port, bit, pin, wire: connectionOf(this.#gpio.wiring, pin)?.wire };
    });
    // A clock edge comes before the data that changes with it, as the firmware would have it.
    bits.sort((a, b) => (a.wire ?? Wire.reply) - (b.wire ?? Wire.reply));
    let latches = 0;
    let directions = 0;
    port.addListener((value) => {
      const turned = directions ^ (cpu.data[config.DDR] as number);
      const changed = (latches ^ value) | turned;
      latches = value;
      directions ^= turned;
      this.#catchUp();
      for (const bit of bits) {
        const mask = 1 << bit.bit;
        if (!(changed & mask)) continue;
        const mode = directions & mask ? Mode.output : Mode.input;
        this.#set(bit, turned & mask ? mode : undefined, (latches & mask) > 0);
        if (mode === Mode.input) this.#show(bit);
      }
      if (turned) this.onDirectionChange?.();
      this.showAnswer();
      this.#readsLeft = READS_LOOKED_INTO;
    });
    cpu.readHooks[config.PIN] = (address) => {
      if (this.#readsLeft > 0) this.#noteRead(first, count);
      return cpu.data[address] as number;
    };
    return bits;
  }

  #set({ pin, wire }: Bit, mode: number | undefined, latch: boolean): void {
    if (this.isSpiBusy && wire === Wire.enable)
      this.#board.reporter.note(
        "SCE changed while SPI was still sending. Here the byte went first; a real chip would lose it.",
      );
    this.#gpio.set(pin, mode, latch);
  }

  #noteRead(first: number, count: number): void {
    this.#readsLeft--;
    const mask = testedBits(this.#cpu);
    const bit = 31 - Math.clz32(mask);
    if (mask === 1 << bit && bit < count) this.#gpio.read(first + bit);
  }
}
