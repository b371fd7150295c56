import type { PartInfo } from "../../generated/types.js";
import { hex } from "../../session/format.js";

type Transfers = readonly (readonly number[])[];

export interface Snippet {
  label: string;
  /** The buses that it can be written for. */
  wires: number[];
  write(transfers: Transfers, part: PartInfo): string;
}

const literal = (byte: number): string => `0x${hex(byte)}`;

function wireCalls([address = 0, ...bytes]: readonly number[]): string {
  return [
    `Wire.beginTransmission(${literal(address >> 1)});`,
    ...bytes.map((byte) => `Wire.write(${literal(byte)});`),
    "Wire.endTransmission();",
  ].join("\n");
}

function spiCalls([code = 0, ...bytes]: readonly number[]): string {
  const send = (byte: number): string => `SPI.transfer(${literal(byte)});`;
  return [send(code), "digitalWrite(SCE_PIN, HIGH);", ...bytes.map(send), "digitalWrite(SCE_PIN, LOW);"].join("\n");
}

function arduino(transfers: Transfers, { wires }: PartInfo): string {
  if (wires === 2) return transfers.map(wireCalls).join("\n\n");
  const opening =
    "// The payload layout is reconstructed: check it against the datasheet's figure.\nSPI.beginTransaction(SPISettings(250000, LSBFIRST, SPI_MODE0));";
  return [opening, ...transfers.map(spiCalls), "SPI.endTransaction();"].join("\n\n");
}

function cArrays(transfers: Transfers, { wires }: PartInfo): string {
  const note =
    wires === 2
      ? "// The first byte is the address byte."
      : "// The first byte is the device code. Send each byte LSB first.";
  return [
    note,
    ...transfers.map((bytes, index) => `const uint8_t transfer${index + 1}[] = {${bytes.map(literal).join(", ")}};`),
  ].join("\n");
}

function i2ctransfer([address = 0, ...bytes]: readonly number[]): string {
  return `i2ctransfer -y 1 w${bytes.length}@${[address >> 1, ...bytes].map(literal).join(" ")}`;
}

export const SNIPPETS: Snippet[] = [
  {
    label: "Script",
    wires: [2, 3],
    write: (transfers) => transfers.map((bytes) => bytes.map(hex).join(" ")).join("\n"),
  },
  { label: "C array", wires: [2, 3], write: cArrays },
  { label: "Arduino", wires: [2, 3], write: arduino },
  { label: "i2ctransfer", wires: [2], write: (transfers) => transfers.map(i2ctransfer).join("\n") },
];
