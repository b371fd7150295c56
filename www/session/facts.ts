// What the datasheets say beyond the model, as the build took it from the part tables.
import { COMMANDS, PINOUTS, SLIPS } from "../generated/facts.js";
import type { CommandInfo, FieldInfo } from "../generated/types.js";

export interface PackagePin {
  number: number;
  /** Each name that the datasheet gives it. */
  names: string[];
}

export function factOf<Value>(table: [parts: string[], value: Value][], part: string): Value {
  return table.find(([parts]) => parts.includes(part))?.[1] as Value;
}

/** `KS1-6/S56-61` is six pins with two names each. */
export function expandPins(order: string): PackagePin[] {
  const namesOf = (range: string): string[] => {
    const [, stem, first, last] = range.match(/^(\D+)(\d+)-(\d+)$/) ?? [];
    return stem
      ? Array.from({ length: Number(last) - Number(first) + 1 }, (_, step) => stem + (Number(first) + step))
      : [range];
  };
  const pins = order.split(" ").flatMap((run) => {
    const aliases = run.split("/").map(namesOf);
    return (aliases[0] ?? []).map((_, index) => aliases.map((names) => names[index] ?? ""));
  });
  return pins.map((names, index) => ({ number: index + 1, names }));
}

const pinsByPart = new Map<string, PackagePin[]>();

/** Empty if we do not know the part's pinout. */
export function pinsOf(part: string): readonly PackagePin[] {
  const pinout = factOf(PINOUTS, part);
  const pins = pinsByPart.get(part) ?? (pinout ? expandPins(pinout.order) : []);
  pinsByPart.set(part, pins);
  return pins;
}

export const stemOf = (name: string): string => name.replace(/\d+$/, "");

/** How to tie a pin that is not used. One that can be an input or a segment has an answer for each. */
export function tieOf(part: string, { names }: PackagePin): string | undefined {
  const ties = factOf(PINOUTS, part)?.unused ?? [];
  const listed = (name: string): string | undefined => ties.find(([pin]) => pin === name)?.[1];
  const tie = (name: string): string | undefined => listed(name) ?? listed(stemOf(name));
  const input = names.length > 1 && names.find((name) => /^(KI|OSC$)/.test(name));
  return input ? `${tie(input)} If it is set to be a segment pin, ${tie("S")}` : names.map(tie).find(Boolean);
}

/** The 2-wire command whose fixed bits the byte has. */
export function commandOf(part: string, byte: number): CommandInfo | undefined {
  const fits = (bit: string, index: number): boolean =>
    !/^[01]$/.test(bit) || Number(bit) === ((byte >> (7 - index)) & 1);
  return factOf(COMMANDS, part).find(({ bits }) => bits.every(fits));
}

/** What the datasheet prints in place of a register's value or a limit, as words to stand beside ours. */
export function slipNote(part: string, about: string, code?: number): string {
  const slip = factOf(SLIPS, part).find((it) => it.about === about && (it.code ?? code) === code);
  return slip ? `; the datasheet's ${slip.printed} is a slip` : "";
}

export function meaningOf(part: string, field: FieldInfo, code: number): string {
  return (field.choices[code]?.meaning ?? "not defined") + slipNote(part, field.name, code);
}
