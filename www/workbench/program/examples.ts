import type { Bench } from "../state/bench.js";
import { openProgram } from "./open.js";

const FILES = import.meta.glob<string>("./examples/*", { query: "?raw", import: "default", eager: true });

/** A binary comes with its source, to read. */
export const EXAMPLES = [
  { title: "Arduino: a counter", part: "BU9799KV", file: "counter.ino" },
  { title: "Arduino: a keypad", part: "BU91520KV-M", file: "keypad.ino" },
  { title: "C with STM32 HAL", part: "BU9799KV", file: "stm32.c" },
  { title: "Python: a counter", part: "BU9799KV", file: "counter.py" },
  { title: "Python: a keypad", part: "BU91520KV-M", file: "keypad.py" },
  { title: "AVR binary: 2-wire", part: "BU9799KV", file: "avr-twi.hex" },
  { title: "AVR binary: 3-wire", part: "BU91510KV-M", file: "avr-spi.hex" },
];

export function openExample(bench: Bench, title: string): void {
  const example = EXAMPLES.find((it) => it.title === title);
  if (!example) return;
  const { part, file } = example;
  const source: Record<string, string> = file.endsWith(".hex")
    ? { "source.txt": FILES[`./examples/${file.replace(/hex$/, "c")}`] ?? "" }
    : {};
  const files = { ...source, [file]: FILES[`./examples/${file}`] ?? "" };
  openProgram(bench, files, "The example took the place of your work.", { part, options: {} });
}
