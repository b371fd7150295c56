// 2-wire transfers, written out as people type, log and program them.
import { hex } from "./samples.js";

const literal = (byte) => `0x${hex(byte)}`;
const eachLine = (write) => (transfers) => transfers.map((bytes, index) => `${write(bytes, index)}\n`).join("");
const spaced = (bytes) => bytes.map(hex).join(" ");

const wireCalls = ([address, ...bytes]) =>
  [
    `Wire.beginTransmission(${literal(address >> 1)});`,
    ...bytes.map((byte) => `Wire.write(${literal(byte)});`),
    "Wire.endTransmission();",
  ].join("\n");

function sketch(transfers) {
  const functions = transfers.map((bytes, index) => `void step${index}() {\n${wireCalls(bytes)}\n}\n`);
  const calls = transfers.map((_, index) => `step${index}();\n`).join("");
  return `#include <Wire.h>\n${functions.reverse().join("")}void setup() {\nWire.begin();\n${calls}}\nvoid loop() {}\n`;
}

const smbusCall = ([address, first, ...rest]) =>
  `bus.write_i2c_block_data(${literal(address >> 1)}, ${literal(first)}, [${rest.map(literal).join(", ")}])`;

export const TYPED_WRITERS = {
  hex: eachLine(spaced),
  "serial monitor": eachLine((bytes, index) => `09:41:07.${100 + index} -> ${spaced(bytes)}`),
  "tagged log": eachLine((bytes, index) => `I (${1200 + index}) lcd: ${spaced(bytes).toLowerCase()}`),
  "log with an address": eachLine(([address, ...bytes]) => `i2c write ${literal(address >> 1)}: ${spaced(bytes)}`),
  "C arrays": eachLine((bytes, index) => `const uint8_t step${index}[] = {${bytes.map(literal).join(", ")}};`),
  "Wire calls": eachLine(wireCalls),
  sketch,
  Python: (transfers) => `import smbus\nbus = smbus.SMBus(1)\n${eachLine(smbusCall)(transfers)}`,
};
