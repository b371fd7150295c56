// What each figure of "How a segment LCD is driven" runs. The tests run the same scenes.
import type { SimulatorOptions } from "../../package/types.js";
import type { Pixel } from "../../session/focus.js";

export interface Scene {
  part: string;
  options: SimulatorOptions;
  script: string;
  /** Runs after the script, and is what the figure's waveforms show. */
  action?: string;
}

/** At 3 V the levels of 1/3 bias are whole volts. */
export const GLASS_VOLTS = 3;
export const COMMONS = ["COM0", "COM1", "COM2", "COM3"];
/** The segments of a digit of the built-in glass, in the order of its byte's bits. */
export const SEGMENT_NAMES = ["a", "f", "e", "d", "b", "g", "c", "point"];
export const TRANSFER = [0x7c, 0xea, 0xc8, 0x00, 0x4e, 0xbc];
export const OFF_PIXEL: Pixel = ["SEG0", "COM0"];
/** In "42", the only lit pixel of its SEG pin, and the only unlit pixel of its own. */
export const LONE_ON: Pixel = ["SEG0", "COM1"];
export const LONE_OFF: Pixel = ["SEG2", "COM1"];

export function pixelOf(digit: number, bit: number): Pixel {
  return [`SEG${2 * digit + (bit >> 2)}`, `COM${bit & 3}`];
}

function scene(script: string, options: SimulatorOptions = {}): Scene {
  const board = { vdd: GLASS_VOLTS, vlcd: GLASS_VOLTS, glassVolts: GLASS_VOLTS };
  return { part: "BU9799KV", options: { ...board, ...options }, script: `${script}\nwait 1s` };
}

const binary = (byte: number): string => byte.toString(2).padStart(8, "0");

/** At 1/3 bias an unlit pixel gets a square wave of a third of the drive voltage. */
export const squareWave = (volts: number): Scene => scene(`begin\nsupply vlcd=${(3 * volts).toFixed(2)}`);

export const clocked = (runs: boolean): Scene =>
  scene(`clock 40.96kHz\nbegin clock=external inversion=frame\nwait 102ms\n${runs ? "" : "clock off"}`, { vlcd: 5.4 });

export const printed = (text: string, settings = "", options: SimulatorOptions = {}): Scene =>
  scene(`begin ${settings}\nprint "${text}"`, options);

export const withByte = (byte: number): Scene => scene(`begin\n7C 00 ${binary(byte)}`);

export const withPixels = (pixels: Pixel[]): Scene =>
  scene(["begin", ...pixels.map((pixel) => `segment ${pixel.join(" ")} on`)].join("\n"));

export const biased = (model: "third" | "mid" | "rails"): Scene =>
  model === "third" ? printed("42") : printed("42", "bias=1/2", { halfBias: model });

export const withContrast = (evr: number): Scene => printed("42", `evr=${evr}`, { vlcd: 5 });

export const sentUpTo = (count: number): Scene => ({
  ...scene(""),
  action: `${TRANSFER.slice(0, count).map(binary).join(" ")}\nwait 1s`,
});

export const pressed = (key: number): Scene => ({
  part: "BU91520KV-M",
  options: {},
  script: "begin\nwait 10ms",
  action: `press KD${key}\nwait 19ms\nrelease KD${key}\nread keys\nwait 10ms`,
});
