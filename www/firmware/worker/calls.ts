import type { Board } from "./board.js";
import type { Gpio } from "./gpio.js";

/** Assumed: about what `digitalWrite` takes on an Uno, which is slow enough for every part. */
const PIN_CALL_SECONDS = 3e-6;
/** An Uno's serial buffer. Printing takes no time until it is full. */
const SERIAL_BUFFER_BYTES = 64;

export type Call = (a: number, b: number, c: number) => unknown;

/** All that compiled and interpreted programs can ask of the board, numbered as in `segscope/calls.h` and `_board.py`. */
export function boardCalls(board: Board, gpio: Gpio): Call[] {
  let serialBusyUntil = 0;
  const onPin =
    (call: Call): Call =>
    (a, b, c) => {
      board.wait(PIN_CALL_SECONDS);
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
    pinWrite: onPin((pin, level) => gpio.set(pin, undefined, level !== 0)),
    pinRead: onPin((pin) => gpio.read(pin)),
    pinSetUp: onPin((pin, mode, level) => gpio.set(pin, mode, level !== 0)),
    i2cStart: (hz) => board.i2cStart(hz),
    i2cWrite: (byte) => board.i2cWrite(byte),
    i2cStop: () => board.i2cStop(),
    i2cDropped: (room, count) => board.i2cDropped(room, count),
    spiSetUp: onPin((hz, mode, lsb) => board.setSpi(hz ? { hz, mode, isLsbFirst: lsb !== 0 } : undefined)),
    spiTransfer: (byte) => board.spiTransfer(byte),
    serial(byte, baud) {
      board.reporter.print(byte & 0xff);
      if (baud <= 0) return;
      serialBusyUntil = Math.max(serialBusyUntil, board.now) + 10 / baud;
      board.waitUntil(serialBusyUntil - (SERIAL_BUFFER_BYTES * 10) / baud);
    },
  } satisfies Record<string, Call>;
  return Object.values(calls);
}
