// The rows of the parts' comparison, and of their pin tables.

/** @typedef {import("./tables.js").PartInfo} PartInfo */

/** @type {(part: PartInfo, name: string) => PartInfo["fields"][0]["choices"]} */
const choicesOf = ({ fields }, name) => fields.find((field) => field.name === name)?.choices ?? [];

/** @type {Record<string, string>} */
const EXTRAS = { evr: "contrast (EVR)", blink: "blink", pwmRate: "6 PWM outputs", keyLines: "30 keys" };

/** @type {Record<string, (part: PartInfo, slip: (about: string, code: number) => string) => string>} */
export const COMPARISON = {
  Bus: ({ wires, firstByte }) => `${wires}-wire, ${firstByte.toString(16).toUpperCase()}`,
  Segments: ({ segments }) => `${segments.length} × 4`,
  Pins: ({ pinout }) =>
    pinout ? `${pinRuns(pinout.order).at(-1)?.last}${pinout.name ? `, ${pinout.name}` : ""}` : "not known",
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

/** Each run of a pinout's order, with the numbers of its first and last pin. */
function pinRuns(/** @type {string} */ order) {
  let last = 0;
  return order.split(" ").map((names) => {
    const [, from = 0, to = 0] = names.match(/(\d+)-(\d+)/) ?? [];
    const first = last + 1;
    last = first + Number(to) - Number(from);
    return { names, first, last };
  });
}

/** @type {(part: PartInfo) => string[][]} */
export function pinRows({ pinout }) {
  const ties = new Map(pinout?.unused);
  const tie = (/** @type {string} */ name) => ties.get(name) ?? ties.get(name.replace(/[\d-]+$/, ""));
  return pinRuns(pinout?.order ?? "").map(({ names, first, last }) => {
    const [asInput, other] = [names.match(/KI|OSC\b/)?.[0], names.split("/").map(tie).find(Boolean)];
    const unused = asInput ? `as an input, ${tie(asInput)}; as a segment, ${tie("S")}` : other;
    return [first === last ? String(first) : `${first}–${last}`, names.replaceAll("-", "–"), unused ?? "–"];
  });
}
