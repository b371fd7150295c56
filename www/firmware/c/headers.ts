// The headers and sources that programs are built with.
import type { SourceFile } from "../text.js";

const OWN = import.meta.glob<string>("./include/**/*", { query: "?raw", import: "default", eager: true });

const INCLUDE = /^\s*#\s*include\s*[<"]([^>"\n]+)[>"]/gm;
const HAL_HEADER = /^stm32\w+xx(_hal\w*)?\.h$/i;
const PARTS_OF_ARDUINO = [
  "Print.h",
  "Printable.h",
  "Stream.h",
  "WString.h",
  "HardwareSerial.h",
  "WProgram.h",
  "pins_arduino.h",
  "pgmspace.h",
];

/** B0 to B11111111. */
function binaryConstants(): string {
  const names = Array.from({ length: 510 }, (_, index) => (index + 2).toString(2).slice(1));
  return names.map((bits) => `#define B${bits} ${Number.parseInt(bits, 2)}\n`).join("");
}

/** There are thousands of these across the families, and none has an effect here. */
function clockNames(files: SourceFile[]): string {
  const text = files.map((file) => file.text).join("\n");
  const named = (pattern: RegExp): string[] =>
    [...new Set(text.match(pattern))].filter((name) => !name.endsWith("TypeDef"));
  const constants = named(/\b(RCC_|FLASH_LATENCY_|PWR_REGULATOR_|GPIO_AF\d+_)[A-Z\d_]+\b/g).map(
    (name) => `#define ${name} 0\n`,
  );
  return [...constants, ...named(/\b__HAL_RCC_\w+(?=\s*\()/g).map((name) => `#define ${name}(...) (void)0\n`)].join("");
}

export function includesOf(files: SourceFile[]): string[] {
  return [...new Set(files.flatMap(({ text }) => [...text.matchAll(INCLUDE)].map((match) => match[1] as string)))];
}

export const isHalHeader = (name: string): boolean => HAL_HEADER.test(name);

/** By path. The program's own files are looked in first. */
export function headersFor(files: SourceFile[]): Record<string, string> {
  const headers = Object.fromEntries(Object.entries(OWN).map(([path, text]) => [path.replace("./include/", ""), text]));
  headers["binary.h"] = binaryConstants();
  for (const name of PARTS_OF_ARDUINO) headers[name] = "#include <Arduino.h>\n";
  const known = [...files.map(({ path }) => path.split("/").at(-1) as string), ...Object.keys(headers)];
  for (const name of includesOf(files).filter((name) => /^[\w/-]+\.\w+$/.test(name) && !known.includes(name))) {
    // Windows and macOS forgive a wrong case.
    const same = known.find((other) => other.toLowerCase() === name.toLowerCase());
    if (same) headers[name] = `#include <${same}>\n`;
    else if (isHalHeader(name)) headers[name] = `#pragma once\n#include <segscope/stm32_hal.h>\n${clockNames(files)}`;
  }
  return headers;
}
