// The rows of the parts' comparison, and of their pin tables.
import { expandPins, hex, pinsOf, tieOf } from "./facts.js";

/** @typedef {import("./tables.js").PartInfo} PartInfo */

/** @type {(part: PartInfo, name: string) => PartInfo["fields"][0]["choices"]} */
const choicesOf = ({ fields }, name) => fields.find((field) => field.name === name)?.choices ?? [];

/** @type {Record<string, string>} */
const EXTRAS = { evr: "contrast (EVR)", blink: "blink", keyLines: "30 keys" };

/** @typedef {(part: PartInfo, slip: (about: string, code: number) => string) => string} Cell */

/**
 * A part whose currents no source gives has no ratings either. The model borrows them, but they are not its own.
 * @type {(cell: Cell) => Cell}
 */
const ifKnown = (cell) => (part, slip) => (part.microamperes ? cell(part, slip) : "not known");

/** @type {Record<string, Cell>} */
export const COMPARISON = {
  Bus: ({ wires, firstByte }) => `${wires}-wire, ${hex(firstByte)}`,
  Segments: ({ segments, commons }) => `${segments.length} × ${commons.length}`,
  Pins: ({ name, pinout }) => (pinout ? `${pinsOf(name).length}${pinout.name ? `, ${pinout.name}` : ""}` : "not known"),
  Duty: (part) =>
    choicesOf(part, "duty")
      .map(({ value }) => value)
      .join(", ") || "1/4",
  Bias: ({ halfBiasProhibited }) => (halfBiasProhibited ? "1/3" : "1/3, 1/2"),
  Extras: ({ fields, outputs }) => {
    const hasPwm = fields.some(({ name }) => name === "pwmRate");
    const pins = outputs.length ? [`${outputs.length} ${hasPwm ? "PWM " : ""}outputs`] : [];
    return [...pins, ...fields.flatMap(({ name }) => EXTRAS[name] ?? [])].join(", ") || "none";
  },
  VDD: ifKnown(({ supplyVolts }) => `${supplyVolts.join(" to ")} V`),
  "LCD supply": ({ hasVlcd, vlcdIsTop, supplyVolts }) =>
    vlcdIsTop ? `VLCD, ${supplyVolts.join(" to ")} V` : hasVlcd ? "VDD − VLCD" : "VDD",
  Temperature: ({ celsius }) => (celsius ? `−${-celsius[0]} to ${celsius[1]} °C` : "not known"),
  "AEC-Q100": ({ grade, hasDatasheet }) => (grade ? `Grade ${grade}` : hasDatasheet ? "none stated" : "not known"),
  VIH: ifKnown(({ highLevel: [share, relaxed], fixedLevels }) =>
    fixedLevels
      ? `${fixedLevels[1]} V`
      : `${share} × VDD${relaxed ? `; from ${relaxed[0]} V, ${relaxed[1]} × VDD` : ""}`,
  ),
  Oscillator: ifKnown(
    ({ oscillatorHz, oscillatorRangeHz }) =>
      `${oscillatorHz / 1000} kHz; ${oscillatorRangeHz.map((hz) => Math.round(hz / 100) / 10).join(" to ")}`,
  ),
  "Frame rates": ifKnown((part, slip) => {
    if (part.frameClocks) return `${Math.round(part.oscillatorHz / part.frameClocks)} Hz (clock / ${part.frameClocks})`;
    const rates = choicesOf(part, "frameRate").map(({ value }) => value);
    return `${rates.join(", ")} Hz${slip("frameRate", rates.length - 1)}`;
  }),
  "Running, typical and at most": ifKnown(({ microamperes }) => `${microamperes?.slice(1).join(" and ")} µA`),
  "Asleep, at most": ifKnown(({ microamperes }) => `${microamperes?.[0]} µA`),
};

/** @type {(part: PartInfo) => string[][]} a row for each run of the pinout's order */
export function pinRows({ name, pinout }) {
  let last = 0;
  return (pinout?.order.split(" ") ?? []).map((run) => {
    const pins = expandPins(run);
    const first = last + 1;
    last += pins.length;
    const unused = pins[0] && tieOf(name, pins[0]);
    return [first === last ? String(first) : `${first}–${last}`, run.replaceAll("-", "–"), unused ?? "–"];
  });
}
