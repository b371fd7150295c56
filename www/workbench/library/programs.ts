import type { Program } from "../../session/work.js";

const FILES = import.meta.glob<string>("../program/examples/*", { query: "?raw", import: "default" });

export const PROGRAMS = [
  { title: "Arduino: a counter", part: "BU9799KV", file: "counter.ino" },
  { title: "Arduino: a keypad", part: "BU91520KV-M", file: "keypad.ino" },
  { title: "C with STM32 HAL", part: "BU9799KV", file: "stm32.c" },
  { title: "Python: a counter", part: "BU9799KV", file: "counter.py" },
  { title: "Python: a keypad", part: "BU91520KV-M", file: "keypad.py" },
  { title: "AVR binary: 2-wire", part: "BU9799KV", file: "avr-twi.hex" },
  { title: "AVR binary: 3-wire", part: "BU91510KV-M", file: "avr-spi.hex" },
];

/** A binary comes with its source, to read. */
export async function filesOf(file: string): Promise<Program["files"]> {
  const text = async (name: string): Promise<string> => (await FILES[`../program/examples/${name}`]?.()) ?? "";
  const source: Program["files"] = file.endsWith(".hex") ? { "source.txt": await text(file.replace(/hex$/, "c")) } : {};
  return { ...source, [file]: await text(file) };
}
