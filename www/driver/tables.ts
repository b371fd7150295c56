// The tables that every language has, as rows of source.
import type { At, Plan } from "./plan.js";
import { literal, quoted, wrapped } from "./text.js";
import type { ThreeWirePlan } from "./three-wire.js";

/** What differs between the languages' tables. */
export interface Syntax {
  indent: string;
  comment: string;
  /** In front of a field's symbol, and of the other names. */
  prefix: string;
  at: string;
  none: string;
  row(items: string): string;
  tuple(items: string): string;
}

export const atCall = ({ at, none }: Syntax, pixel: At | undefined): string =>
  pixel ? `${at}(${pixel.join(", ")})` : none;

export function wiringRows(plan: Plan, syntax: Syntax): string {
  const { indent, row } = syntax;
  const one = (pixels: (At | undefined)[]): string => {
    const items = wrapped(
      pixels.map((pixel) => atCall(syntax, pixel)),
      `${indent} `,
      118,
    );
    return `${indent}${row(items.trim().replace(/,$/, ""))},`;
  };
  return plan.characters.map(one).join("\n");
}

/** `letter` spells a code that is printable ASCII. */
export function fontRows(
  { font, segmentNames, columns }: Plan,
  syntax: Syntax,
  letter: (text: string) => string,
): string {
  const digits = segmentNames.length > 8 ? 4 : 2;
  const entry = ([code, patterns]: Plan["font"][0]): string => {
    const key = code < 127 ? letter(`'${String.fromCharCode(code).replace(/['\\]/, "\\$&")}'`) : literal(code);
    const bits = patterns.map((pattern) => literal(pattern, digits)).join(", ");
    return syntax.tuple(`${key}, ${columns.length ? syntax.row(bits) : bits}`);
  };
  return wrapped(font.map(entry), syntax.indent);
}

export function layoutRows({ runs }: ThreeWirePlan, { indent, prefix, comment, tuple }: Syntax): string {
  const cells = runs.map(
    ({ field, frame, at, count, first, step }) =>
      `${tuple([prefix + field, frame, at, count, first, step].join(", "))},`,
  );
  return aligned(
    cells,
    runs.map((run) => run.comment),
    indent,
    comment,
  );
}

export function settingRows({ fields }: ThreeWirePlan, { indent, prefix, comment, tuple }: Syntax): string {
  return aligned(
    fields.map(({ symbol, code }) => `${tuple(`${prefix}${symbol}, ${code}`)},`),
    fields.map((field) => field.comment),
    indent,
    comment,
  );
}

export function iconRows({ icons }: Plan, syntax: Syntax, define: (name: string, at: string) => string): string {
  return aligned(
    icons.map(({ name, at }) => define(name, atCall(syntax, at))),
    icons.map(({ label }) => quoted(label)),
    "",
    syntax.comment,
  );
}

export function aligned(code: string[], comments: string[], indent: string, sign: string): string {
  const width = Math.max(...code.map((line) => line.length));
  return code
    .map((line, index) => `${indent}${line.padEnd(width)}  ${sign} ${comments[index]?.replaceAll("–", "-")}`)
    .join("\n");
}

export const LAYOUT_COLUMNS = [
  "The payload layout. A row is a run of bits: its field, its frame (DD = 00, 01, 10, 11 are 0 to 3), its first place in",
  "the payload, its length, the bit of the field's value that comes first, and the step to the next.",
];
