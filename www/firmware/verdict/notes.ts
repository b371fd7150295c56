// What a result rests on: the board, the pins, and the devices that were not there.
import type { Evidence } from "../evidence.js";
import { connectionOf, hardwareWire, type PinMap, pinName, wireName } from "../pins.js";
import { addressName } from "../stimuli.js";
import { Wire } from "../tape.js";
import { type Inquiry, type Knowledge, unanswered } from "./search.js";
import { pinList } from "./silence.js";

/** The board's pin for each of the chip's. The I²C or SPI hardware is on the pins that the program gave it. */
export function pinsInUse({ part, wiringWith }: Inquiry, known: Knowledge, evidence?: Evidence): PinMap {
  const wiring = wiringWith(known.found);
  const pins = new Map(wiring.toReversed().map(({ wire, pin }) => [wire, pin]));
  const { clock = -1, data = -1, reply = -1 } = evidence?.hardware ?? {};
  for (const [wire, pin] of [
    [Wire.clock, clock],
    [Wire.data, data],
    [Wire.reply, reply],
  ] as const)
    if (pin >= 0 && hardwareWire(wiring, pin, wire) === wire) pins.set(wire, pin);
  return Object.fromEntries(
    [...pins]
      .sort(([a], [b]) => a - b)
      .flatMap(([wire, pin]) => (wireName(part, wire) ? [[wireName(part, wire), pinName(pin)]] : [])),
  );
}

/** Those that come before the program's own notes. */
export function openingNotes(inquiry: Inquiry, known: Knowledge, evidence?: Evidence): string[] {
  const { part, hasPinMap } = inquiry;
  const pins = Object.entries(pinsInUse(inquiry, known, evidence)).map((pair) => pair.join("="));
  const notes = [];
  if (known.found.length > 0) notes.push(`The pins were found from what the program does: ${pins.join(", ")}.`);
  else if (!hasPinMap && part.wires === 3) notes.push(`No pin map was given, so the pins are ${pins.join(", ")}.`);
  const isSilent = (evidence?.lastAddressed ?? -1) < 0;
  for (const { address } of evidence && !isSilent && known.missing.length === 0 ? unanswered(part, evidence) : []) {
    const name = addressName(address);
    notes.push(`No device answered at ${name}. To add one, write "device ${name}" in the script.`);
  }
  return notes;
}

/** The one that ends the notes, if the chip got nothing or the program has several pins that lead nowhere. */
export function closingNotes({ wiringWith, board }: Inquiry, known: Knowledge, evidence: Evidence): string[] {
  const wiring = wiringWith(known.found);
  const { clock, data, reply } = evidence.hardware ?? {};
  // `SPI.begin` sets the board's own chip select up, whether or not the program uses it.
  const explained = [clock, data, reply, board.pins.threeWire.SCE];
  const loose = [...evidence.pins.values()]
    .filter(({ pin, writers }) => writers.length > 0 && !connectionOf(wiring, pin) && !explained.includes(pin))
    .map(({ pin }) => pin)
    .slice(0, 8);
  const isUnused = evidence.lastAddressed < 0 && evidence.addresses.size === 0 && evidence.trace.length === 0;
  if (isUnused && !evidence.hardware) return ["The program sent nothing to the chip."];
  return loose.length > 1 ? [`The program also used ${pinList(loose)}, which are not wired to the chip.`] : [];
}
