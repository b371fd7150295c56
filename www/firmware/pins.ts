import type { PartInfo } from "../generated/types.js";
import { BOARDS, type BoardInfo, type BoardName } from "./boards.js";
import { Wire } from "./tape.js";

/** A board's pin and the `Wire` that it leads to. A wire is fixed if it was given or found, and is not just a default. */
export interface Connection {
  pin: number;
  wire: number;
  isFixed: boolean;
}

export type Wiring = Connection[];

/** The chip's pins to the board's. */
export type PinMap = Record<string, number | string>;

/** A pin such as PA4 has this number, plus 16 for each port before its own, plus its place in the port. */
export const FIRST_PORT_PIN = 256;
/** One past PK15, the last pin that a map can name. */
export const PIN_COUNT = FIRST_PORT_PIN + 11 * 16;
/** The Uno's numbers for bit 0 of each of the ATmega328P's ports, and how many pins the port has. */
export const UNO_PORTS = { B: [8, 6], C: [14, 6], D: [0, 8] } as const;

const UNO_A0 = 14;
/** A0, A1 and so on, where they are not an Uno's. */
const ANALOG_PINS: Partial<Record<BoardName, (number | undefined)[]>> = {
  pico: [26, 27, 28, 29],
  esp32: [36, undefined, undefined, 39, 32, 33, 34, 35],
};

/** ROHM's names, and Sanyo's. */
const WIRES: Record<string, number> = {
  SCL: Wire.clock,
  CL: Wire.clock,
  SDA: Wire.data,
  SDI: Wire.data,
  DI: Wire.data,
  SCE: Wire.enable,
  CE: Wire.enable,
  SDO: Wire.reply,
  DO: Wire.reply,
  INHb: Wire.inhibit,
  INH: Wire.inhibit,
};

/** The part's own name for a wire, if it has that pin. */
export function wireName({ wireNames }: PartInfo, wire: number): string | undefined {
  return wireNames[wire] ?? undefined;
}

export function wirablePins({ busPins, otherPins, wireNames }: PartInfo): string[] {
  return [...busPins, ...otherPins].filter((name) => wireNames.includes(name));
}

/** The part's own name for a pin that is given by any of its names. */
export function chipPinNamed(part: PartInfo, given: string): string | undefined {
  const name = Object.keys(WIRES).find((known) => known.toLowerCase() === given.toLowerCase());
  const isOfOtherBus = part.wires === 2 ? name === "SDI" || name === "DI" || name === "CL" : name === "SDA";
  return name === undefined || isOfOtherBus ? undefined : wireName(part, WIRES[name] as number);
}

/** The board's usual SPI or I²C pins. */
export function defaultPins(part: PartInfo, { pins }: BoardInfo = BOARDS.uno): Record<string, number> {
  const usual = Object.entries(part.wires === 2 ? pins.twoWire : pins.threeWire);
  return Object.fromEntries(
    usual.flatMap(([name, pin]) => {
      const own = chipPinNamed(part, name);
      return own ? [[own, pin]] : [];
    }),
  );
}

export function analogPin(board: BoardInfo, channel: number): number {
  return ANALOG_PINS[board.name]?.[channel] ?? UNO_A0 + channel;
}

/** The numbers by which programs may know a pin. `what` begins the error. */
export function pinNumbers(what: string, pin: unknown, board: BoardInfo): number[] {
  const text = String(pin).trim().toUpperCase();
  const [, prefix, digits] = text.match(/^(D|GP|GPIO|IO|A|P[A-K]|)(\d{1,3})$/) ?? [];
  const number = Number(digits);
  if (prefix?.startsWith("P") && number < 16) {
    const [first, count] = UNO_PORTS[prefix[1] as "B"] ?? [0, 0];
    const own = FIRST_PORT_PIN + 16 * (prefix.charCodeAt(1) - 65) + number;
    return number < count ? [own, first + number] : [own];
  }
  if (prefix !== undefined && !prefix.startsWith("P") && number < FIRST_PORT_PIN)
    return [prefix === "A" ? analogPin(board, number) : number];
  throw new Error(`${what} must be a number, or a name such as A4, GP17 or PA4, not ${JSON.stringify(pin)}`);
}

/** A default gives way if its pin was given to another wire. */
export function wiringOf(part: PartInfo, board: BoardInfo, given: unknown = {}): Wiring {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new Error("pins must be an object such as { SCE: 4 }");
  const names = new Map<number, string>();
  for (const [key, pin] of Object.entries(given).filter(([, pin]) => pin !== undefined)) {
    const name = chipPinNamed(part, key);
    if (!name)
      throw new Error(
        `the ${part.name} has no pin ${JSON.stringify(key)} to wire; it has ${wirablePins(part).join(", ")}`,
      );
    for (const number of pinNumbers(`the pin for ${name}`, pin, board)) {
      if (names.has(number)) throw new Error(`${names.get(number)} and ${name} are both wired to pin ${pin}`);
      names.set(number, name);
    }
  }
  const fixed = new Set(names.values());
  for (const [name, pin] of Object.entries(defaultPins(part, board))) {
    if (!fixed.has(name) && !names.has(pin)) names.set(pin, name);
  }
  return [...names].map(([pin, name]) => ({ pin, wire: WIRES[name] as number, isFixed: fixed.has(name) }));
}

/** Where a pin leads. A wire that was given only a number is on that pin of every port. */
export function connectionOf(wiring: Wiring, pin: number): Connection | undefined {
  const exact = wiring.find((it) => it.pin === pin);
  const bare = pin >= FIRST_PORT_PIN ? wiring.find((it) => it.pin === (pin & 15)) : undefined;
  const hasPort = wiring.some((it) => it.wire === bare?.wire && it.pin >= FIRST_PORT_PIN);
  return exact ?? (hasPort ? undefined : bare);
}

/** The wire that a line of the I²C or SPI hardware reaches. Its own follows it, unless the pin map says otherwise. */
export function hardwareWire(wiring: Wiring, pin: number, own: number): number | undefined {
  if (pin < 0) return own;
  const connection = connectionOf(wiring, pin);
  if (connection?.isFixed) return connection.wire;
  return wiring.some(({ wire, isFixed }) => isFixed && wire === own) ? undefined : own;
}

/** A number, or a name such as PA4. */
export function pinName(pin: number): number | string {
  const inPorts = pin - FIRST_PORT_PIN;
  return inPorts < 0 ? pin : `P${String.fromCharCode(65 + (inPorts >> 4))}${inPorts & 15}`;
}
