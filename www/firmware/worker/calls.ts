import type { Board } from "./board.js";
import type { Gpio } from "./gpio.js";
import { I2c } from "./i2c.js";
import { Spi } from "./spi.js";

export type Call = (a: number, b: number, c: number) => unknown;

/** All that compiled and interpreted programs can ask of the board, numbered as in `segscope/calls.h` and `_board.py`. */
export function boardCalls(board: Board, gpio: Gpio, language: "c" | "python" = "c"): Call[] {
  const { info, inputs, findings } = board;
  const i2c = new I2c(board, gpio);
  const spi = new Spi(board, gpio);
  let serialBusyUntil = 0;
  const onPin =
    (call: Call): Call =>
    (a, b, c) => {
      board.wait(info.pinSeconds[language]);
      return call(a, b, c);
    };
  const calls = {
    nothing: () => {},
    wait: (ms, us, ns) => board.wait((ms >>> 0) / 1e3 + (us >>> 0) / 1e6 + (ns >>> 0) / 1e9),
    now: (perSecond, mask) => Math.floor(board.elapsed * perSecond) & mask,
    pinMode: onPin((pin, mode) => {
      const before = gpio.modeOf(pin);
      gpio.set(pin, mode, undefined);
      return before;
    }),
    pinWrite: onPin((pin, level, mayLackSetUp) => gpio.set(pin, undefined, level !== 0, mayLackSetUp !== 0)),
    pinRead: onPin((pin) => gpio.read(pin)),
    pinSetUp: onPin((pin, mode, level) => gpio.set(pin, mode, level !== 0)),
    i2cStart: (hz) => i2c.start(hz),
    i2cWrite: (byte) => i2c.write(byte),
    i2cStop: () => i2c.stop(),
    i2cDropped: (room, count) => i2c.noteDropped(room, count),
    spiSetUp: onPin((hz, mode, lsb) => spi.setUp(hz ? { hz, mode, isLsbFirst: lsb !== 0 } : undefined)),
    spiTransfer: (byte) => spi.transfer(byte),
    serial(byte, baud) {
      board.reporter.print(byte & 0xff);
      if (baud <= 0) return;
      serialBusyUntil = Math.max(serialBusyUntil, board.now) + 10 / baud;
      // Printing takes no time until the buffer is full.
      board.waitUntil(serialBusyUntil - (info.bufferBytes.serial * 10) / baud);
    },
    i2cRead: (acknowledges) => i2c.read(acknowledges !== 0),
    i2cPins: (clock, data, takesPins) => i2c.setPins(clock, data, takesPins !== 0),
    i2cPending: (address, count) => findings.notePending(address < 0 ? undefined : address, count),
    spiPins: (clock, data, reply) => spi.setPins(clock, data, reply),
    analogRead: (pin, steps, referenceMillivolts) =>
      Math.min(Math.floor((gpio.readVolts(pin) * 1000 * steps) / referenceMillivolts), steps - 1),
    serialAvailable: () => inputs.serialAvailable(),
    serialRead: (isPeek) => inputs.readSerial(isPeek !== 0),
  } satisfies Record<string, Call>;
  return Object.values(calls);
}
