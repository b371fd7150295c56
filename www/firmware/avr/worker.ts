// An ATmega328P under avr8js. That gives bytes; the engine makes their edges.
import * as avr from "avr8js";
import { analogPin } from "../pins.js";
import type { Board } from "../worker/board.js";
import { type Gpio, Mode } from "../worker/gpio.js";
import { I2c } from "../worker/i2c.js";
import { serve } from "../worker/serve.js";
import { Spi } from "../worker/spi.js";
import { Ports } from "./ports.js";

const HZ = 16e6;
const RAM_BYTES = 2048;
/** Short against anything that the chip does by itself. */
const SLICE_CYCLES = 1600;
const Spcr = { enable: 0x40, lsbFirst: 0x20, master: 0x10 };
const TWI_ENABLE = 0x04;
const TWI_PRESCALER = 0x03;

class Uno {
  readonly #cpu: avr.CPU;
  readonly #board: Board;
  readonly #gpio: Gpio;
  readonly #ports: Ports;
  readonly #usart: avr.AVRUSART;

  constructor(flash: Uint8Array, board: Board, gpio: Gpio) {
    const cpu = new avr.CPU(new Uint16Array(flash.buffer), RAM_BYTES);
    this.#cpu = cpu;
    this.#board = board;
    this.#gpio = gpio;
    this.#ports = new Ports(cpu, board, gpio, () => this.#catchUp());
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
    new avr.AVREEPROM(cpu, new avr.EEPROMMemoryBackend(1024));
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, new avr.AVRClock(cpu, HZ));
    this.#usart = new avr.AVRUSART(cpu, avr.usart0Config, HZ);
    this.#usart.onByteTransmit = (byte) => board.reporter.print(byte);
    this.#usart.onRxComplete = () => this.#feedSerial();
    this.#wireAdc();
    this.#wireTwi();
    this.#wireSpi();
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
      this.#ports.beginSlice();
      this.#feedSerial();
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

  /** Calls `before` with each value that is written to a register, which still holds the old one. */
  #watch(register: number, before: (value: number) => void): void {
    const ownHook = this.#cpu.writeHooks[register];
    this.#cpu.writeHooks[register] = (value, ...rest) => {
      before(value);
      return ownHook?.(value, ...rest);
    };
  }

  #feedSerial(): void {
    const { inputs } = this.#board;
    if (inputs.serialWaiting > 0 && this.#usart.writeByte(inputs.readSerial(true))) inputs.readSerial(false);
  }

  #wireAdc(): void {
    const adc = new avr.AVRADC(this.#cpu, avr.adcConfig);
    const convert = adc.onADCRead;
    adc.onADCRead = (input) => {
      this.#catchUp();
      if (input.type === avr.ADCMuxInputType.SingleEnded)
        adc.channelValues[input.channel] = this.#gpio.readVolts(analogPin(this.#board.info, input.channel));
      convert(input);
    };
  }

  #wireTwi(): void {
    const cpu = this.#cpu;
    const { TWCR, TWSR } = avr.twiConfig;
    const { SCL, SDA } = this.#board.info.pins.twoWire;
    const twi = new avr.AVRTWI(cpu, avr.twiConfig, HZ);
    const i2c = new I2c(this.#board, this.#gpio);
    // The status bits are read-only, which avr8js does not know.
    cpu.writeHooks[TWSR] = (value, before) => {
      cpu.data[TWSR] = (before & ~TWI_PRESCALER) | (value & TWI_PRESCALER);
      return true;
    };
    this.#watch(TWCR, (value) => {
      if (((value ^ (cpu.data[TWCR] as number)) & TWI_ENABLE) === 0) return;
      this.#catchUp();
      i2c.setPins(SCL, SDA, (value & TWI_ENABLE) > 0);
      if (!(value & TWI_ENABLE)) this.#gpio.redrive();
    });
    const connect = (ack: boolean): void => twi.completeConnect(ack);
    const written = (ack: boolean): void => twi.completeWrite(ack);
    const read = (byte: number): void => twi.completeRead(byte);
    const started = (): void => twi.completeStart();
    const stopped = (): void => twi.completeStop();
    twi.eventHandler = {
      start: () => this.#onBus(() => i2c.start(twi.sclFrequency), started),
      stop: () => this.#onBus(() => i2c.stop(), stopped),
      connectToSlave: (address, isWrite) => this.#onBus(() => i2c.write(2 * address + Number(!isWrite)), connect),
      writeByte: (byte) => this.#onBus(() => i2c.write(byte), written),
      readByte: (ack) => this.#onBus(() => i2c.read(ack), read),
    };
  }

  #wireSpi(): void {
    const cpu = this.#cpu;
    const gpio = this.#gpio;
    const { findings, info } = this.#board;
    const { SPCR } = avr.spiConfig;
    const { SCL: sck, SDI: mosi, SDO: miso } = info.pins.threeWire;
    const peripheral = new avr.AVRSPI(cpu, avr.spiConfig, HZ);
    const spi = new Spi(this.#board, gpio);
    const outputs = () => ({ clock: gpio.modeOf(sck) === Mode.output, data: gpio.modeOf(mosi) === Mode.output });
    // avr8js has the two bits of its `spiMode` the other way round.
    const settings = (control: number) => ({
      hz: peripheral.spiFrequency,
      mode: (control >> 2) & 3,
      isLsbFirst: (control & Spcr.lsbFirst) > 0,
    });
    const setUp = (control: number): void => {
      const wasOn = spi.settings !== undefined;
      if (control & Spcr.enable) spi.setPins(sck, mosi, miso, outputs());
      spi.setUp(control & Spcr.enable ? settings(control) : undefined);
      if (wasOn && !spi.settings) gpio.redrive();
      this.#ports.refreshAnswer();
    };
    this.#watch(SPCR, (value) => {
      this.#catchUp();
      setUp(value);
    });
    this.#ports.onDirectionChange = () => spi.settings && setUp(cpu.data[SPCR] as number);
    const complete = (byte: number): void => {
      this.#ports.isSpiBusy = false;
      peripheral.completeTransfer(byte);
      this.#ports.showAnswer();
    };
    peripheral.onByte = (byte) => {
      const control = cpu.data[SPCR] as number;
      if (!(control & Spcr.master))
        return findings.suspect("The SPI hardware is not the master, so it makes no clock.", "Set MSTR in SPCR.");
      const { clock, data } = outputs();
      if (!clock || !data) {
        const pins = clock ? "MOSI (PB3) is an input" : data ? "SCK (PB5) is an input" : "MOSI and SCK are inputs";
        const message = `The program sends on SPI while ${pins}. An ATmega328P does not drive such a pin.`;
        const fix = "Set bits 3 and 5 of DDRB before you enable SPI.";
        findings.suspect(message, fix);
        findings.raise({ code: "unwired-pin", message, fix });
      }
      spi.settings = settings(control);
      this.#ports.isSpiBusy = true;
      this.#onBus(() => spi.transfer(byte), complete);
    };
  }
}

serve<Uint8Array>((flash, board, gpio) => new Uno(flash, board, gpio).run());
