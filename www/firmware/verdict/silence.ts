// Why nothing reached the chip.
import type { SourceLine } from "../../package/types.js";
import { seconds } from "../../session/format.js";
import type { Evidence, Finding, PinUse, Polling } from "../evidence.js";
import { pinName } from "../pins.js";
import type { Prepared } from "../route.js";
import { addressName } from "../stimuli.js";

export type Reason = Omit<Finding, "code">;

export interface Circumstances {
  evidence: Evidence;
  start: number;
  /** The findings about the program that stand already. The first of them is the likeliest reason. */
  causes: Reason[];
  /** The pins that the program reads, and that do not lead to the chip. */
  inputs: PinUse[];
  neverCalled: Prepared["neverCalled"];
}

/** Writing a level before a pin is made an output is usual. Writing it this often is not. */
const MANY_WRITES = 4;

const at = (source: SourceLine | undefined): string => (source ? ` at ${source.file}:${source.line}` : "");

export function pinList(pins: number[]): string {
  const names = pins.toSorted((a, b) => a - b).map(pinName);
  return names.length > 1 ? `pins ${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : `pin ${names[0]}`;
}

/** For pins that the program writes to while they cannot drive their lines. */
export function deadPins(uses: PinUse[]): Reason | undefined {
  const first = uses.find(({ lostWrites }) => lostWrites >= MANY_WRITES);
  if (!first) return undefined;
  const pins = uses.filter(({ lostTo, lostWrites }) => lostTo === first.lostTo && lostWrites > 1).map(({ pin }) => pin);
  const [message, fix] =
    first.lostTo === "input"
      ? ["but a pin that is not an output drives nothing.", "Make each pin an output before you write to it."]
      : ["while the I²C hardware controls the same pins.", "Turn the I²C hardware off first, as Wire.end() does."];
  return { message: `The program writes to ${pinList(pins)}, ${message}`, fix, source: first.writers.at(-1) };
}

function waiting({ evidence, start, inputs }: Circumstances): Reason | undefined {
  const isStill = ({ count, time }: Polling): boolean =>
    count > 1 && !evidence.position.hasEnded && time - start > (evidence.time - start) / 2;
  const reasons: [Polling, string, string][] = [
    ...inputs.map(({ pin, reads, isAnalog, wasReadHigh }): [Polling, string, string] => [
      reads,
      `a change on pin ${pinName(pin)}`,
      `Give it one in the script: input ${pinName(pin)} ${isAnalog ? "2.5V" : wasReadHigh ? "low" : "high"}.`,
    ]),
    ...[...evidence.addresses.values()]
      .filter(({ isAnswered }) => isAnswered)
      .map(({ address, calls }): [Polling, string, string] => [
        calls,
        `another answer from the device at ${addressName(address)}`,
        `Give its registers the values that the program needs, as in: device ${addressName(address)} 00=30.`,
      ]),
    [evidence.serialReads, "serial input", 'Send it some in the script: serial "42\\n".'],
  ];
  const [polling, what, fix = ""] =
    reasons.filter(([polling]) => isStill(polling)).sort(([a], [b]) => b.time - a.time)[0] ?? [];
  return polling && { message: `The program seems to wait for ${what}.`, fix, source: polling.source };
}

function uncalled({ neverCalled = [] }: Circumstances): Reason | undefined {
  const [first] = neverCalled;
  if (!first) return undefined;
  const { name, ...source } = first;
  return { message: `${name} uses the bus, but the program never calls it.`, fix: `Call ${name}.`, source };
}

/** A wait that outlasts the run, and that began before most of it. */
function delayed({ evidence, start }: Circumstances): Reason | undefined {
  const { waitsFrom, waitsUntil, hasEnded, source } = evidence.position;
  if (hasEnded || waitsUntil <= evidence.time || waitsFrom - start >= (evidence.time - start) / 2) return undefined;
  const message = `The program is still in a delay, which ends at ${seconds(waitsUntil - start)}.`;
  return { message, fix: "Run it for longer.", source };
}

function unexplained({ evidence }: Circumstances): Reason {
  const { hasEnded, source } = evidence.position;
  const written = [...evidence.pins.values()].filter(({ pin }) => evidence.trace.includes(2 * pin + 1));
  const pins = written.length
    ? `It wrote to ${pinList(written.slice(0, 8).map(({ pin }) => pin))}, but made no whole transfer there.`
    : "It did not use the bus.";
  const called = [...evidence.addresses.keys()].slice(0, 8).map(addressName);
  const did = called.length ? `It called only other I²C addresses: ${called.join(", ")}.` : pins;
  return {
    message: `${did} ${hasEnded ? "Then it ended." : `It is still running${at(source)}.`}`,
    fix: "Check that the code that writes to the display is called, and that the pin map is right.",
    source: hasEnded ? undefined : source,
  };
}

export function noTraffic(circumstances: Circumstances): Finding {
  const { causes, evidence } = circumstances;
  // A stub that is no bus write may be called first, so the last is the likelier.
  const reason =
    causes[0] ??
    evidence.suspects.at(-1) ??
    deadPins([...evidence.pins.values()]) ??
    waiting(circumstances) ??
    uncalled(circumstances) ??
    delayed(circumstances) ??
    unexplained(circumstances);
  return { ...reason, code: "no-traffic", message: `Nothing reached the chip. ${reason.message}` };
}
