import { type PackagePin, pinsOf, stemOf, tieOf } from "../../session/facts.js";
import type { Session } from "../../session/session.js";

/** A pin of the package as it is at the moment on show. */
export interface LivePin extends PackagePin {
  /** The name that goes with its present function. */
  name: string;
  /** The name that the RAM and the glass know it by. */
  signal: string;
  role: string;
  volts: number | undefined;
  unused: string | undefined;
}

/** The letters of the name that a shared pin has in each function. */
const STEMS: Record<string, string> = {
  "PWM output": "P",
  "general-purpose output": "G",
  "key scan output": "KS",
  "key input": "KI",
  "clock input": "OSC",
};

/** The pins that have no level here. */
const NOT_EMULATED: Record<string, string> = { NC: "not connected", VDD1: "2/3 bias level", VDD2: "1/3 bias level" };

export function livePins({ part, state, engine, playhead }: Session): LivePin[] {
  return pinsOf(part.name).map((pin) => {
    const { names } = pin;
    const signal = names.find((name) => name in state.pins) ?? names[0] ?? "";
    const role = state.pins[signal] ?? NOT_EMULATED[signal] ?? "test input";
    const name = names.find((it) => stemOf(it) === STEMS[role]) ?? signal;
    const hasLevel = !(signal in NOT_EMULATED) && role !== "RC oscillator";
    const level = (): number => (playhead === undefined ? engine.voltage(signal) : engine.voltageAt(signal, playhead));
    const volts = hasLevel ? level() : undefined;
    return { ...pin, name, signal, role, volts, unused: tieOf(part.name, pin) };
  });
}

/** By its number, a name, the start of only one name, or what other chips call it. */
export function findPin(pins: LivePin[], text: string): LivePin | undefined {
  const plain = (name: string): string =>
    name.toUpperCase().replace(/^SEG/, "S").replace(/^GND$/, "VSS").replace(/^VCC$/, "VDD");
  const word = plain(text.replace(/^\s*pin|\s/gi, ""));
  const begun = pins.filter(({ names }) => word && names.some((name) => plain(name).startsWith(word)));
  const exact = pins.find(({ number, names }) => [String(number), ...names].some((name) => plain(name) === word));
  return exact ?? (begun.length === 1 ? begun[0] : undefined);
}
