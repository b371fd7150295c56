// What the datasheets say beyond the model, as the build took it from the part tables.
import { PINOUTS, SLIPS } from "../generated/facts.js";
import type { FieldInfo } from "../generated/types.js";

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

/** Empty if we do not know the part's pinout. */
export function pinsOf(part: string): PackagePin[] {
  const pinout = factOf(PINOUTS, part);
  return pinout ? expandPins(pinout.order) : [];
}

/** What the datasheet prints in place of a register's value or a limit, as words to stand beside ours. */
export function slipNote(part: string, about: string, code?: number): string {
  const slip = factOf(SLIPS, part).find((it) => it.about === about && (it.code ?? code) === code);
  return slip ? `; the datasheet's ${slip.printed} is a slip` : "";
}

export function meaningOf(part: string, field: FieldInfo, code: number): string {
  return (field.choices[code]?.meaning ?? "not defined") + slipNote(part, field.name, code);
}
