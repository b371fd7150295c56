import type { Owner } from "./owner.js";
import type { I2c, Spi, SpiOptions } from "./types.js";

export function i2cOf(owner: Owner): I2c {
  return {
    start: (options) => owner.change((engine) => engine.i2cStart(options)),
    write: (byte) => owner.change((engine) => engine.i2cWrite(byte)),
    stop: () => owner.change((engine) => engine.i2cStop()),
  };
}

/** Whether `options` is a plain object with just the values of `known`. */
function isSame(options: SpiOptions | undefined, known: SpiOptions): boolean {
  if (options?.constructor !== Object) return false;
  for (const key in options) if (!(key in known)) return false;
  return options.hz === known.hz && options.mode === known.mode && options.bitOrder === known.bitOrder;
}

export function spiOf(owner: Owner): Spi {
  /** What the engine was last set up with. Checking an object there for every byte would cost more than the byte. */
  let known: SpiOptions | undefined;
  return {
    transfer: (byte, options = {}) =>
      owner.change((engine) => {
        if (!known || !isSame(options, known)) {
          engine.spiSetUp(options);
          known = { ...options };
        }
        return engine.spiTransfer(byte);
      }),
  };
}
