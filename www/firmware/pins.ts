import type { PartInfo } from "../generated/types.js";
import { Wire } from "./tape.js";

/** Pairs of a board's pin and a `Wire`. */
export type Wiring = [pin: number, wire: number][];

/** A pin such as PA4 has this number, plus 16 for each port before its own, plus its place in the port. */
export const FIRST_PORT_PIN = 256;
/** The Uno's numbers for bit 0 of each of the ATmega328P's ports, and how many pins the port has. */
export const UNO_PORTS = { B: [8, 6], C: [14, 6], D: [0, 8] } as const;

const WIRES: Record<string, number> = {
  SCL: Wire.clock,
  SDA: Wire.data,
  SDI: Wire.data,
  SCE: Wire.enable,
  SDO: Wire.reply,
  INHb: Wire.inhibit,
};

/** An Uno's SPI or I²C pins. */
export function defaultPins({ wires }: PartInfo): Record<string, number> {
  return wires === 2 ? { SCL: 19, SDA: 18 } : { SCE: 10, SDI: 11, SDO: 12, SCL: 13 };
}

export function wirablePins({ busPins, otherPins }: PartInfo): string[] {
  return [...busPins, ...otherPins].filter((name) => name in WIRES);
}

/** The numbers by which programs may know a pin. */
function numbersOf(chipPin: string, pin: unknown): number[] {
  const text = String(pin).trim().toUpperCase();
  const [, prefix, digits] = text.match(/^(D|GP|GPIO|IO|A|P[A-K]|)(\d{1,3})$/) ?? [];
  const number = Number(digits);
  if (prefix?.startsWith("P") && number < 16) {
    const [first, count] = UNO_PORTS[prefix[1] as "B"] ?? [0, 0];
    const own = FIRST_PORT_PIN + 16 * (prefix.charCodeAt(1) - 65) + number;
    return number < count ? [own, first + number] : [own];
  }
  if (prefix !== undefined && !prefix.startsWith("P") && number < 200) return [prefix === "A" ? 14 + number : number];
  throw new Error(
    `the pin for ${chipPin} must be a number, or a name such as A4, GP17 or PA4, not ${JSON.stringify(pin)}`,
  );
}

/** A default gives way if its pin was given to another wire. */
export function wiringOf(part: PartInfo, given: unknown = {}): Wiring {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new Error("pins must be an object such as { SCE: 4 }");
  const [names, wiring] = [wirablePins(part), new Map<number, string>()];
  for (const [key, pin] of Object.entries(given).filter(([, pin]) => pin !== undefined)) {
    const name = names.find((known) => known.toLowerCase() === key.toLowerCase());
    if (!name)
      throw new Error(`the ${part.name} has no pin ${JSON.stringify(key)} to wire; it has ${names.join(", ")}`);
    for (const number of numbersOf(name, pin)) {
      if (wiring.has(number)) throw new Error(`${wiring.get(number)} and ${name} are both wired to pin ${pin}`);
      wiring.set(number, name);
    }
  }
  const taken = new Set(wiring.values());
  for (const [name, pin] of Object.entries(defaultPins(part))) {
    if (!taken.has(name) && !wiring.has(pin)) wiring.set(pin, name);
  }
  return [...wiring].map(([pin, name]) => [pin, WIRES[name] as number]);
}

export function pinName(pin: number): string {
  const inPorts = pin - FIRST_PORT_PIN;
  return inPorts < 0 ? String(pin) : `P${String.fromCharCode(65 + (inPorts >> 4))}${inPorts & 15}`;
}
