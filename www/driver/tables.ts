// The tables that every language has, as rows of source.
import type { CharacterTables, Plan, ThreeWirePlan, TwoWirePlan } from "../generated/types.js";
import { ascii, identifiers, literal, quoted, wrapped } from "./text.js";

/** A segment pin and a COM, by their numbers in the datasheet. */
type At = [seg: number, com: number];

/** What differs between the languages' tables. */
export interface Syntax {
  indent: string;
  comment: string;
  /** In front of a field's symbol. */
  prefix: string;
  /** In front of the name of one of the driver's variables. */
  state: string;
  at: string;
  none: string;
  row(items: string): string;
  tuple(items: string): string;
}

export interface Icon {
  /** For an identifier, after a prefix. */
  name: string;
  label: string;
  at: At;
}

/** The labelled shapes that are in no character, one for each pixel. */
export function iconsOf({ shapes }: Plan): Icon[] {
  const labelled = shapes.filter(({ name, isInCharacter }) => name && !isInCharacter);
  const byPixel = new Map<string, Plan["shapes"][0]>();
  for (const shape of labelled) if (!byPixel.has(shape.at.join())) byPixel.set(shape.at.join(), shape);
  const icons = [...byPixel.values()];
  const names = identifiers(icons.map(({ name }) => name));
  return icons.map(({ name, at }, index) => ({ name: names[index] as string, label: name, at }));
}

/** A pixel's index, as an expression of two others. */
export function pixelIndex({ firstNumber, slots, threeWire }: Plan, seg: string, com: string): string {
  if (threeWire?.reversesCommons) return `${seg} * ${slots} - ${com}`;
  return firstNumber ? `(${seg} - 1) * ${slots} + ${com} - 1` : `${seg} * ${slots} + ${com}`;
}

const atCall = ({ at, none }: Syntax, pixel: At | null): string => (pixel ? `${at}(${pixel.join(", ")})` : none);

/** How many kinds of character the font has a column for. */
export const columnCount = ({ columns }: CharacterTables): number => Math.max(...columns) + 1;

export const wiringComment = ({ segmentNames }: CharacterTables): string =>
  `Each character's segments: ${segmentNames.join(" ")}.${segmentNames.includes("g1") ? " A seven-segment one has its g under g1." : ""}`;

export function wiringRows({ wiring }: CharacterTables, syntax: Syntax): string {
  const { indent, row } = syntax;
  const one = (pixels: (At | null)[]): string => {
    const calls = pixels.map((pixel) => atCall(syntax, pixel));
    return `${indent}${row(wrapped(calls, `${indent} `, 118).trim().replace(/,$/, ""))},`;
  };
  return wiring.map(one).join("\n");
}

/** `entry` joins a letter, which is a quoted character or else its code, with its patterns. */
export function fontRows(
  tables: CharacterTables,
  syntax: Syntax,
  entry: (letter: string | number, patterns: string) => string,
): string {
  const digits = tables.segmentNames.length > 8 ? 4 : 2;
  const row = ([code, patterns]: CharacterTables["font"][0]): string => {
    const letter = code < 127 ? `'${String.fromCharCode(code).replace(/['\\]/, "\\$&")}'` : code;
    const bits = patterns.map((pattern) => literal(pattern, digits)).join(", ");
    return entry(letter, patterns.length > 1 ? syntax.row(bits) : bits);
  };
  return wrapped(tables.font.map(row), syntax.indent);
}

/** The DISPON sequence. `byte` turns an expression into the language's byte type. */
export function commandRows(
  { settings }: TwoWirePlan,
  { comment, state }: Syntax,
  indent: string,
  byte = (expression: string): string => expression,
): string {
  const cells = settings.map(({ byte: fixed, variable }) => {
    if (!variable) return `${literal(fixed)},`;
    const { name, from, mask, at } = variable;
    const bits = `(${from ? `(${state}${name} >> ${from})` : state + name} & ${mask})`;
    return `${byte(`${literal(fixed)} | ${at ? `(${bits} << ${at})` : bits}`)},`;
  });
  const comments = settings.map((command) => ascii(command.comment));
  return aligned(cells, comments, indent, comment);
}

export function layoutRows({ runs }: ThreeWirePlan, { indent, prefix, comment, tuple }: Syntax): string {
  const cells = runs.map(
    ({ field, frame, at, count, first, step }) =>
      `${tuple([prefix + field, frame, at, count, first, step].join(", "))},`,
  );
  const comments = runs.map(({ names }) => [...new Set(names)].join(" to "));
  return aligned(cells, comments, indent, comment);
}

export const fieldNames = ({ fields }: ThreeWirePlan, { prefix }: Syntax): string[] =>
  ["DATA", ...fields.map(({ symbol }) => symbol)].map((name) => prefix + name);

export function settingRows({ fields }: ThreeWirePlan, { indent, prefix, comment, tuple }: Syntax): string {
  const cells = fields.map(({ symbol, code }) => `${tuple(`${prefix}${symbol}, ${code}`)},`);
  const comments = fields.map((field) => ascii(field.comment));
  return aligned(cells, comments, indent, comment);
}

export function iconRows(icons: Icon[], syntax: Syntax, define: (name: string, at: string) => string): string {
  const cells = icons.map(({ name, at }) => define(name, atCall(syntax, at)));
  const comments = icons.map(({ label }) => quoted(label));
  return aligned(cells, comments, "", syntax.comment);
}

function aligned(code: string[], comments: string[], indent: string, sign: string): string {
  const width = Math.max(...code.map((line) => line.length));
  return code.map((line, index) => `${indent}${line.padEnd(width)}  ${sign} ${comments[index]}`).join("\n");
}

/** The keys' bits in what a read gives: bit n is KDn. */
export const keyMask = (count: number): string => literal(2 ** (count + 1) - 2, 8);

/** One more than is needed, since a wait that counts ticks can be nearly one tick short. */
export const waitMicroseconds = (nanoseconds: number): number => Math.ceil(nanoseconds / 1000) + 1;
