/** What a program does to the chip. The engine's `step` knows these by number. */
export const Step = {
  wait: 0,
  pin: 1,
  i2cStart: 2,
  i2cWrite: 3,
  i2cStop: 4,
  spi: 5,
  key: 6,
  statement: 7,
  droppedBytes: 8,
} as const;

/** A step on tape is its kind, its time, two arguments, and the place in the program that made it. */
export const STEP_LENGTH = 5;

/** The chip's pins that a board can be wired to. The engine knows the first four by number. */
export const Wire = { clock: 0, data: 1, enable: 2, inhibit: 3, reply: 4 } as const;

/** A place is a file's number times this, plus a line. 0 is no place. */
export const LINES_PER_FILE = 1 << 20;
