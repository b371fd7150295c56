// The rows of the parts' comparison, and of their pin tables.
import { expandPins, hex, pinsOf, tieOf } from "./facts.js";

/** @typedef {import("./tables.js").PartInfo} PartInfo */

/** @type {(part: PartInfo, name: string) => PartInfo["fields"][0]["choices"]} */
const choicesOf = ({ fields }, name) => fields.find((field) => field.name === name)?.choices ?? [];

/** @type {Record<string, string>} */
const EXTRAS = { evr: "contrast (EVR)", blink: "blink", pwmRate: "6 PWM outputs", keyLines: "30 keys" };

/** @type {Record<string, (part: PartInfo, slip: (about: string, code: number) => string) => string>} */
export const COMPARISON = {
  Bus: ({ wires, firstByte }) => `${wires}-wire, ${hex(firstByte)}`,
  Segments: ({ segments }) => `${segments.length} × 4`,
  Pins: ({ name, pinout }) => (pinout ? `${pinsOf(name).length}${pinout.name ? `, ${pinout.name}` : ""}` : "not known"),
  Duty: (part) =>
    choicesOf(part, "duty")
      .map(({ value }) => value)
      .join(", ") || "1/4",
  Bias: ({ halfBiasProhibited }) => (halfBiasProhibited ? "1/3" : "1/3, 1/2"),
  Extras: ({ fields }) => fields.flatMap(({ name }) => EXTRAS[name] ?? []).join(", "),
  VDD: ({ supplyVolts }) => `${supplyVolts.join(" to ")} V`,
  "LCD supply": ({ hasVlcd, vlcdIsTop, supplyVolts }) =>
    vlcdIsTop ? `VLCD, ${supplyVolts.join(" to ")} V` : hasVlcd ? "VDD − VLCD" : "VDD",
  Temperature: ({ celsius, hasDatasheet }) => (hasDatasheet ? `−${-celsius[0]} to ${celsius[1]} °C` : "not known"),
  "AEC-Q100": ({ grade, hasDatasheet }) => (grade ? `Grade ${grade}` : hasDatasheet ? "none stated" : "not known"),
  VIH: ({ highLevel: [share, relaxed] }) =>
    `${share} × VDD${relaxed ? `; from ${relaxed[0]} V, ${relaxed[1]} × VDD` : ""}`,
  Oscillator: ({ oscillatorHz, oscillatorRangeHz }) =>
    `${oscillatorHz / 1000} kHz; ${oscillatorRangeHz.map((hz) => Math.round(hz / 100) / 10).join(" to ")}`,
  "Frame rates"(part, slip) {
    const rates = choicesOf(part, "frameRate").map(({ value }) => value);
    return `${rates.join(", ")} Hz${slip("frameRate", rates.length - 1)}`;
  },
  "Running, typical and at most": ({ microamperes: [, typical, maximum] }) => `${typical} and ${maximum} µA`,
  "Asleep, at most": ({ microamperes: [asleep] }) => `${asleep} µA`,
};

/** @type {(part: PartInfo) => string[][]} a row for each run of the pinout's order */
export function pinRows({ name, pinout }) {
  let last = 0;
  return (pinout?.order.split(" ") ?? []).map((run) => {
    const [pins, first] = [expandPins(run), last + 1];
    last += pins.length;
    const unused = pins[0] && tieOf(name, pins[0]);
    return [first === last ? String(first) : `${first}–${last}`, run.replaceAll("-", "–"), unused ?? "–"];
  });
}
