// An ATmega328P under avr8js. That gives bytes; the engine makes their edges.
import * as avr from "avr8js";
import { UNO_PORTS, type Wiring } from "../pins.js";
import { Wire } from "../tape.js";
import type { Board } from "../worker/board.js";
import { serve } from "../worker/serve.js";

const HZ = 16e6;
const RAM_BYTES = 2048;
/** Short against anything that the chip does by itself. */
const SLICE_CYCLES = 1600;
const [SPI_ENABLE, TWI_ENABLE] = [0x40, 0x04];

class Uno {
  readonly #cpu: avr.CPU;
  readonly #board: Board;
  /** Brings the pin on which the chip answers up to date. */
  #showAnswer = (): void => {};
  #isSpiBusy = false;
  readonly #redrives: (() => void)[] = [];

  constructor(flash: Uint8Array, board: Board, wiring: Wiring) {
    const cpu = new avr.CPU(new Uint16Array(flash.buffer), RAM_BYTES);
    [this.#cpu, this.#board] = [cpu, board];
    const ports = { B: avr.portBConfig, C: avr.portCConfig, D: avr.portDConfig };
    for (const [letter, config] of Object.entries(ports)) this.#wirePort(config, UNO_PORTS[letter as "B"], wiring);
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
    new avr.AVRADC(cpu, avr.adcConfig);
    new avr.AVREEPROM(cpu, new avr.EEPROMMemoryBackend(1024));
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, new avr.AVRClock(cpu, HZ));
    new avr.AVRUSART(cpu, avr.usart0Config, HZ).onByteTransmit = (byte) => board.reporter.print(byte);
    this.#wireTwi();
    this.#wireSpi();
    this.#showAnswer();
  }

  run(): never {
    const cpu = this.#cpu;
    for (;;) {
      const end = cpu.cycles + Math.max(Math.min(this.#cyclesUntil(this.#board.due), SLICE_CYCLES), 1);
      while (cpu.cycles < end) {
        avr.avrInstruction(cpu);
        cpu.tick();
      }
      this.#catchUp();
      this.#showAnswer();
    }
  }

  #catchUp(): void {
    this.#board.waitUntil(this.#board.start + this.#cpu.cycles / HZ);
  }

  #cyclesUntil(time: number): number {
    return Math.ceil((time - this.#board.start) * HZ - this.#cpu.cycles);
  }

  /** Does a step on the bus, and tells the peripheral when that has taken its time. */
  #onBus<Answer>(step: () => Answer, complete: (answer: Answer) => void): void {
    this.#catchUp();
    const answer = step();
    this.#cpu.addClockEvent(() => complete(answer), this.#cyclesUntil(this.#board.now));
  }

  #wireTwi(): void {
    const [twi, board] = [new avr.AVRTWI(this.#cpu, avr.twiConfig, HZ), this.#board];
    twi.eventHandler = {
      start: () =>
        this.#onBus(
          () => board.i2cStart(twi.sclFrequency),
          () => twi.completeStart(),
        ),
      stop: () =>
        this.#onBus(
          () => board.i2cStop(),
          () => twi.completeStop(),
        ),
      connectToSlave: (address, isWrite) =>
        this.#onBus(
          () => board.i2cWrite(2 * address + Number(!isWrite)),
          (ack) => twi.completeConnect(ack),
        ),
      writeByte: (byte) =>
        this.#onBus(
          () => board.i2cWrite(byte),
          (ack) => twi.completeWrite(ack),
        ),
      readByte: () => twi.completeRead(0xff),
    };
  }

  #wireSpi(): void {
    const [cpu, board, { SPCR }] = [this.#cpu, this.#board, avr.spiConfig];
    const spi = new avr.AVRSPI(cpu, avr.spiConfig, HZ);
    // avr8js has the two bits of its `spiMode` the other way round.
    const settings = (control: number) => ({
      hz: spi.spiFrequency,
      mode: (control >> 2) & 3,
      isLsbFirst: (control & 0x20) > 0,
    });
    const ownHook = cpu.writeHooks[SPCR];
    cpu.writeHooks[SPCR] = (value, ...rest) => {
      this.#catchUp();
      board.setSpi(value & SPI_ENABLE ? settings(value) : undefined);
      if (!board.spi) for (const redrive of this.#redrives) redrive();
      return ownHook?.(value, ...rest);
    };
    spi.onByte = (byte) => {
      board.spi = settings(cpu.data[SPCR] as number);
      this.#isSpiBusy = true;
      this.#onBus(
        () => board.spiTransfer(byte),
        (read) => {
          this.#isSpiBusy = false;
          spi.completeTransfer(read);
          this.#showAnswer();
        },
      );
    };
  }

  #wirePort(config: avr.AVRPortConfig, [first, count]: readonly [number, number], wiring: Wiring): void {
    const [cpu, board, port] = [this.#cpu, this.#board, new avr.AVRIOPort(this.#cpu, config)];
    const wired = wiring.flatMap(([pin, wire]) =>
      pin >= first && pin < first + count ? { bit: pin - first, wire } : [],
    );
    const answer = wired.find(({ wire }) => wire === (board.isTwoWire ? Wire.data : Wire.reply));
    const outputs = wired
      .filter(({ wire }) => wire !== Wire.reply)
      .map((pin) => ({ ...pin, level: (board.isTwoWire || undefined) as boolean | undefined }));
    let shown: boolean | undefined;
    if (answer) {
      this.#showAnswer = () => {
        if (shown !== board.isAnswerHigh) port.setPin(answer.bit, board.isAnswerHigh);
        shown = board.isAnswerHigh;
      };
    }
    for (const { bit, wire } of wired) if (board.isTwoWire && wire === Wire.clock) port.setPin(bit, true);
    const isTaken = (wire: number): boolean =>
      wire <= Wire.data &&
      (board.isTwoWire ? ((cpu.data[avr.twiConfig.TWCR] as number) & TWI_ENABLE) > 0 : !!board.spi);
    let [latches, directions] = [0, 0];
    const drive = (): void => {
      for (const pin of outputs) {
        const [isOutput, latch] = [(directions >> pin.bit) & 1, (latches >> pin.bit) & 1];
        // An input with no pull-up leaves a line as it is, unless the line has a pull-up of its own.
        const level = isOutput || latch ? latch === 1 : board.isTwoWire || pin.level;
        if (isTaken(pin.wire)) pin.level = board.isTwoWire || undefined;
        else if (level !== pin.level && level !== undefined) this.#drivePin(pin, level);
      }
    };
    this.#redrives.push(drive);
    // A clock edge comes before the data that changes with it, as the firmware would have it.
    outputs.sort((a, b) => a.wire - b.wire);
    port.addListener((value) => {
      [latches, directions] = [value, cpu.data[config.DDR] as number];
      drive();
    });
  }

  #drivePin(pin: { wire: number; level: boolean | undefined }, level: boolean): void {
    if (this.#isSpiBusy && pin.wire === Wire.enable)
      this.#board.reporter.note(
        "SCE changed while SPI was still sending. Here the byte went first; a real chip would lose it.",
      );
    pin.level = level;
    this.#catchUp();
    this.#board.drive(pin.wire, level);
    this.#showAnswer();
  }
}

serve<Uint8Array>((flash, board, _, { wiring }) => new Uno(flash, board, wiring).run());
