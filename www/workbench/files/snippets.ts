import type { PartInfo } from "../../generated/types.js";
import type { LogEntry } from "../../package/types.js";
import { hex } from "../../session/format.js";

/** A transfer, and the whole microseconds to wait before it. */
interface Step {
  wait: number;
  bytes: readonly number[];
  isRead: boolean;
}

export interface Snippet {
  label: string;
  /** The buses that it can be written for. */
  wires: number[];
  write(steps: Step[], part: PartInfo): string;
}

/** A shorter gap is the bus's own. */
const SHORTEST_WAIT_MICROSECONDS = 50;
/** An Arduino's delayMicroseconds is right only up to this. */
const LONGEST_SHORT_DELAY = 16_000;

/** `start` is when the wait before the first transfer began, if that counts. */
export function stepsOf(entries: LogEntry[], start?: number): Step[] {
  return entries.map(({ time, bytes, read }, index) => {
    const gap = Math.round(1e6 * (time - (entries[index - 1]?.endTime ?? start ?? time)));
    // Rounding leaves out the few microseconds that a controller puts around a transfer.
    const wait = gap < SHORTEST_WAIT_MICROSECONDS ? 0 : gap < 1000 ? gap : 100 * Math.round(gap / 100);
    return { wait, bytes, isRead: read !== null };
  });
}

const literal = (byte: number): string => `0x${hex(byte)}`;
const span = (wait: number): string => (wait < 1000 ? `${wait}us` : `${wait / 1000}ms`);

function lines(
  steps: Step[],
  wait: (microseconds: number) => string,
  send: (step: Step, index: number) => string,
): string[] {
  return steps.flatMap((step, index) => [...(step.wait ? [wait(step.wait)] : []), send(step, index)]);
}

function wireCalls({ bytes: [address = 0, ...bytes] }: Step): string {
  return [
    `Wire.beginTransmission(${literal(address >> 1)});`,
    ...bytes.map((byte) => `Wire.write(${literal(byte)});`),
    "Wire.endTransmission();",
  ].join("\n");
}

const KEY_READ = `if (digitalRead(SDO_PIN) == LOW) {  // with SDO high, a read is invalid
  uint32_t keys = 0;
  SPI.transfer(0x43);
  digitalWrite(SCE_PIN, HIGH);
  for (int shift = 0; shift < 32; shift += 8) keys |= (uint32_t)SPI.transfer(0x00) << shift;
  digitalWrite(SCE_PIN, LOW);
  for (int key = 1; key <= 30; key++) {
    if (keys >> key & 1) Serial.println(key);
  }
}`;

function spiCalls({ bytes: [code = 0, ...bytes], isRead }: Step): string {
  const send = (byte: number): string => `SPI.transfer(${literal(byte)});`;
  return isRead
    ? KEY_READ
    : [send(code), "digitalWrite(SCE_PIN, HIGH);", ...bytes.map(send), "digitalWrite(SCE_PIN, LOW);"].join("\n");
}

function arduino(steps: Step[], { wires, isLayoutReconstructed }: PartInfo): string {
  const delay = (wait: number): string =>
    wait % 1000 === 0 || wait > LONGEST_SHORT_DELAY
      ? `delay(${Math.ceil(wait / 1000)});`
      : `delayMicroseconds(${wait});`;
  if (wires === 2) return lines(steps, delay, wireCalls).join("\n\n");
  const caveat = "// The payload layout is reconstructed: check it against the datasheet's figure.\n";
  const opening = `${isLayoutReconstructed ? caveat : ""}SPI.beginTransaction(SPISettings(250000, LSBFIRST, SPI_MODE0));`;
  return [opening, ...lines(steps, delay, spiCalls), "SPI.endTransaction();"].join("\n\n");
}

function cArrays(steps: Step[], { wires, wireNames }: PartInfo): string {
  const note =
    wires === 2
      ? "// The first byte is the address byte."
      : "// The first byte is the device code. Send each byte LSB first.";
  const readNote = `// A key read: send it only while ${wireNames[4]} is low. Bit n of what comes back after the code is key n.\n`;
  const array = ({ bytes, isRead }: Step, index: number): string =>
    `${isRead ? readNote : ""}const uint8_t transfer${index + 1}[] = {${bytes.map(literal).join(", ")}};`;
  return [note, ...lines(steps, (wait) => `// Wait ${span(wait)}.`, array)].join("\n");
}

function i2ctransfer({ bytes: [address = 0, ...bytes] }: Step): string {
  return `i2ctransfer -y 1 w${bytes.length}@${[address >> 1, ...bytes].map(literal).join(" ")}`;
}

function script(steps: Step[]): string {
  const send = ({ bytes, isRead }: Step): string =>
    isRead && bytes.length === 5 ? "read keys" : bytes.map(hex).join(" ");
  return lines(steps, (wait) => `wait ${span(wait)}`, send).join("\n");
}

export const SNIPPETS: Snippet[] = [
  { label: "Script", wires: [2, 3], write: script },
  { label: "C array", wires: [2, 3], write: cArrays },
  { label: "Arduino", wires: [2, 3], write: arduino },
  {
    label: "i2ctransfer",
    wires: [2],
    write: (steps) => lines(steps, (wait) => `sleep ${wait / 1e6}`, i2ctransfer).join("\n"),
  },
];
