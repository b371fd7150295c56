// All that a driver needs to know, in no language.
import type { PartInfo, PartReference, State } from "../generated/types.js";
import { fontOf, patternsOf, type Style } from "../glass/font.js";
import type { Engine } from "../package/wasm.js";
import { bindings } from "../package/wasm.js";
import { identifiers, quoted } from "./text.js";
import { planThreeWire, type ThreeWirePlan } from "./three-wire.js";
import { planTwoWire, type TwoWirePlan } from "./two-wire.js";

/** A segment pin and a COM, by their numbers in the datasheet. */
export type At = [seg: number, com: number];

export type Settings = Record<string, string | number | boolean>;

export interface Plan {
  part: PartInfo;
  /** The lines of the opening comment. */
  head: string[];
  /** The number of the first SEG and of the first COM, and how many COMs are in use. */
  firstNumber: number;
  slots: number;
  /** For each character, each of `segmentNames`. */
  characters: (At | undefined)[][];
  segmentNames: string[];
  /** For each character, its column of the font; empty if there is only one. */
  columns: number[];
  /** A letter's Latin-1 code, and its patterns. */
  font: [code: number, patterns: number[]][];
  icons: { name: string; label: string; at: At }[];
  /** What the example program prints. */
  sample: string;
  powerOnMicroseconds: number;
  twoWire?: TwoWirePlan;
  threeWire?: ThreeWirePlan;
}

/** These say what the display is doing at the moment, and not how it is set up. */
const PASSING = ["display", "powerSaving", "allOn", "allOff", "address", "addressHigh"];
const LAYOUT_WARNING = [
  "THE PAYLOAD LAYOUT IS RECONSTRUCTED, from the datasheet's text without its figures, and was not checked on a real",
  "chip. Compare the layout table below with your datasheet: nothing else here knows where a bit goes.",
  "",
];

function fontFor(styles: Style[]): Plan["font"] {
  const letters = styles.flatMap((style) =>
    fontOf(style).glyphs.flatMap(([letter]) => [letter, letter.toLowerCase(), letter.toUpperCase()]),
  );
  const codes = [...new Set(letters.map((letter) => letter.charCodeAt(0)))]
    .filter((code) => code !== 32)
    .sort((a, b) => a - b);
  return codes.map((code) => [
    code,
    styles.map((style) => patternsOf(fontOf(style), String.fromCharCode(code))[0] ?? 0),
  ]);
}

function wiringLines(part: PartInfo, shapes: [string, string, string][]): string[] {
  const nameOf = (label: string): string => {
    const [, number, segment] = label.match(/^character (\d+), (\w+)$/) ?? [];
    return number ? `${number}${segment?.replace("point", "dp")}` : label ? quoted(label) : "*";
  };
  const cell = (seg: string, com: string): string =>
    [...new Set(shapes.filter((it) => it[0] === seg && it[1] === com).map((it) => nameOf(it[2])))].join("+") || "-";
  const rows = [
    ["", ...part.commons],
    ...part.segments
      .filter((seg) => shapes.some((it) => it[0] === seg))
      .map((seg) => [seg, ...part.commons.map((com) => cell(seg, com))]),
  ];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0)) + 2;
  return rows.map((row) => `  ${row.map((text, column) => text.padEnd(width(column))).join("")}`);
}

/** A chip that was never started has its reset values, which are no choice of the user's. */
function settingsOf(part: PartInfo, { registers }: State): Settings {
  const all = Object.entries(registers as Settings);
  const isReset = (name: string): boolean => {
    const field = part.fields.find((it) => it.name === name);
    return field?.choices[field.reset]?.value === (registers as Settings)[name];
  };
  const isUnstarted = all.every(([name]) => isReset(name));
  return isUnstarted ? {} : Object.fromEntries(all.filter(([name]) => !PASSING.includes(name)));
}

export function planDriver(engine: Engine): Plan {
  const part: PartInfo = bindings.describePart(engine.partName());
  const reference: PartReference = bindings.partReference(part.name);
  const [shapes, wired] = [
    engine.glassShapes() as [string, string, string][],
    engine.glassCharacters() as (At | null)[][],
  ];
  const [settings, firstNumber] = [settingsOf(part, engine.state()), part.wires === 2 ? 0 : 1];
  const styleOf = (pixels: unknown[]): Style => (pixels.length > 8 ? "fourteen" : "seven");
  const styles = (["seven", "fourteen"] as const).filter((style) => wired.some((pixels) => styleOf(pixels) === style));
  const segmentNames = fontOf(styles.at(-1) ?? "seven").segments;
  const numbered = (at: At | null | undefined): At | undefined =>
    at ? [at[0] + firstNumber, at[1] + firstNumber] : undefined;
  // The point is last in a row of either style.
  const row = (pixels: (At | null)[]) =>
    segmentNames.map((name, bit) => numbered(name === "point" ? pixels.at(-1) : pixels.slice(0, -1)[bit]));
  const ownShapes = shapes.slice(wired.flat().filter(Boolean).length).filter(([, , label]) => label);
  const icons = ownShapes.filter(
    ([seg, com], index) => ownShapes.findIndex((it) => it[0] === seg && it[1] === com) === index,
  );
  const names = identifiers(icons.map(([, , label]) => label));
  const number = (pin: string): number => Number(pin.replace(/\D+/, ""));
  const family =
    part.wires === 2
      ? { twoWire: planTwoWire(part, settings) }
      : { threeWire: planThreeWire(part, settings, engine.layout(), shapes) };
  const canShow = (digit: string, pixels: (At | null)[]): boolean =>
    pixels.every((at, bit) => at || !(((patternsOf(fontOf(styleOf(pixels)), digit)[0] ?? 0) >> bit) & 1));
  return {
    part,
    head: [
      ...(part.wires === 3 ? LAYOUT_WARNING : []),
      `A driver for the ROHM ${part.name}, written by segscope for this wiring:`,
      "",
      ...(shapes.every(([, , label]) => !label) ? ["  Any pixel, by its pins."] : wiringLines(part, shapes)),
      "",
      part.wires === 2
        ? "I2C at up to 400 kHz, to address 0x3E. The driver keeps a copy of the RAM."
        : "A transfer is the device code with SCE low, then the payload with SCE high. SCL idles low, LSB first.",
    ],
    firstNumber,
    slots: settings.duty === "1/3" ? 3 : 4,
    characters: wired.map(row),
    segmentNames,
    columns: styles.length > 1 ? wired.map((pixels) => styles.indexOf(styleOf(pixels))) : [],
    font: fontFor(styles),
    icons: icons.map(([seg, com, label], index) => ({
      name: names[index] as string,
      label,
      at: [number(seg), number(com)],
    })),
    sample: wired.map((pixels, index) => (canShow(String((index + 1) % 10), pixels) ? (index + 1) % 10 : " ")).join(""),
    powerOnMicroseconds: Math.max(Math.round(reference.powerOnWait * 1e6), 100),
    ...family,
  };
}
