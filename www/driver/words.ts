// What the drivers' comments say, in every language alike.
import type { ContrastPlan, KeyPlan, PwmPlan } from "../generated/types.js";

/** How often the example programs send the display again. */
export const REFRESH_MILLISECONDS = 450;

export const WORDS = {
  at: "A pixel, by the numbers of its segment pin and its COM.",
  init: "Call it when the supply is up. The display is then on and blank.",
  set: "Changes the driver's copy only. The next update sends it.",
  print:
    "Shows the text from the left. A point joins the character before it. A letter that its position cannot show is blank.",
  font: "Bit 0 is segment a. A letter that a position cannot show is 0.",
  columns: "Each character's column of the font.",
  blink: "0 is steady; 1, 2 and 3 are 0.5, 1 and 2 Hz.",
  showTwoWire:
    "Sends the RAM and then all the settings. At the start, and after a missing acknowledge, it resets the chip first.",
  firstReset: "The datasheet wants a STOP before the reset. This transfer ends with one, so it may fail.",
  showThreeWire: "Sends every frame. The frame that turns the display on goes last.",
  layout:
    "The payload layout. A row is a run of bits: its field, its frame (counted from 0 in the order of DD), its first " +
    "place in the payload, its length, the bit of the field's value that comes first, and the step to the next.",
  refresh: "This repairs the display after noise or a power cut.",
  noAnswer: "The display does not acknowledge.",
  readKeys:
    "One read, if the chip asks for it. Bit n is key KDn. It gives 0 if the chip does not ask, which also happens while " +
    "a held key is scanned again.",
  notYet: "the chip may still be scanning",
};

export const contrastWords = ({ vlcd }: ContrastPlan): string =>
  `Besides 0, the datasheet allows only these values of EVR when VLCD is ${vlcd}. For another VLCD, change them.`;

export const evrWords = (refusal: string): string =>
  `EVR: 0 is the darkest, and 30 halves the drive voltage. A prohibited value ${refusal}.`;

export const pwmWords = ({ dutyFields, steps }: PwmPlan): string =>
  `Sets an output, from 1 to ${dutyFields.length}, high for 1 to ${steps} of ${steps} steps. The pins before it become outputs too.`;

export const heldKeysWords = ({ rescanMilliseconds }: KeyPlan): string =>
  `The keys that are held down: bit n is key KDn, and 0 means that all are released. Call it as often as you like. ` +
  `After a read, the slowest chip can take almost ${rescanMilliseconds} ms to report a held key again. For that long, ` +
  "this gives the last answer and leaves the bus alone.";
