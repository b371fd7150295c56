// Looks for what stands between a program and the chip: pins that are not wired, or a device that is not there. Where
// the evidence leaves doubt, the program is run again with the suspected thing changed.
import type { PartInfo } from "../../generated/types.js";
import type { SourceLine } from "../../package/types.js";
import { bindings } from "../../package/wasm.js";
import { BOARDS, type BoardInfo } from "../boards.js";
import { type AddressUse, type Evidence, HARDWARE_CLOCK, type PinUse } from "../evidence.js";
import type { Job } from "../messages.js";
import { connectionOf, defaultPins, hardwareWire, PIN_COUNT, type Wiring, wireName } from "../pins.js";
import type { Stimulus } from "../stimuli.js";
import { Wire } from "../tape.js";
import { type BusPins, findThreeWirePins, findTwoWirePins, pinsRaisedAfterTraffic } from "./find-pins.js";

/** A pin of the board that behaves as one of the chip's lines. */
export interface PinRole {
  pin: number;
  wire: number;
  source?: SourceLine;
}

/** What has been learned about a program. */
export interface Knowledge {
  /** The pins that were found and wired. */
  found: PinRole[];
  /** The pins that were found, where the user's map says otherwise. */
  miswired: PinRole[];
  /** The addresses at which it needs a device that is not there. */
  missing: AddressUse[];
}

export const NOTHING_KNOWN: Knowledge = { found: [], miswired: [], missing: [] };

export interface Inquiry {
  part: PartInfo;
  board: BoardInfo;
  /** When the program began. */
  start: number;
  hasPinMap: boolean;
  wiringWith(found: PinRole[]): Wiring;
  textOf(source: SourceLine): string;
  /** Runs the program out of sight. There is no evidence if it sticks. */
  tryWith(changes: Pick<Job, "wiring" | "seconds" | "stimuli" | "trial">): Promise<Evidence | undefined>;
}

/** More unanswered addresses than this are a scan of the bus. */
const MAX_MISSING_DEVICES = 4;
const MAX_POLLED_PINS_TRIED = 3;
/** How much longer than the run a trial may go on, for start-up delays that the run never came to. */
const EXTRA_TRIAL_SECONDS = 3;
/** How long a trial goes on after the program first asks for the pin or the device. */
const POLL_TRIAL_SECONDS = 1;
const DEVICE_TRIAL_SECONDS = 10;

function deviceCodes(): number[] {
  const parts = (bindings.partNames() as string[]).map((name): PartInfo => bindings.describePart(name));
  return parts.flatMap(({ wires, firstByte }) => (wires === 3 ? [firstByte, firstByte + 1] : []));
}

/** The addresses that the program called in vain, but for the chip's own when it is shifted wrongly. */
export function unanswered({ wires, firstByte }: PartInfo, { addresses }: Evidence): AddressUse[] {
  const slips = wires === 2 ? [firstByte, firstByte >> 2] : [];
  const all = [...addresses.values()].filter(({ isAnswered, address }) => !isAnswered && !slips.includes(address));
  const meant = all.length > MAX_MISSING_DEVICES ? all.filter(({ wasRead }) => wasRead) : all;
  return meant.length > MAX_MISSING_DEVICES ? [] : meant;
}

/** One program's search. It is given the evidence as that grows, and does no work twice. */
export class Search {
  readonly #inquiry: Inquiry;
  readonly #done = new Set<string>();
  #lastTrace: number[] = [];
  #lastPins: BusPins | undefined;

  constructor(inquiry: Inquiry) {
    this.#inquiry = inquiry;
  }

  /** Returns `known` itself if there is nothing to add. */
  async learn(known: Knowledge, evidence: Evidence, hasFailed: boolean): Promise<Knowledge> {
    const wiring = this.#inquiry.wiringWith(known.found);
    const isNew = ({ wire }: PinRole): boolean => ![...known.found, ...known.miswired].some((it) => it.wire === wire);
    for (const find of [this.#busRoles, this.#replyRoles]) {
      const roles = (await find.call(this, evidence, wiring)).filter(isNew);
      if (roles.length === 0) continue;
      if (this.#mayWire(roles, wiring)) return { ...known, found: [...known.found, ...roles] };
      const wrong = roles.filter(({ pin, wire }) => connectionOf(wiring, pin)?.wire !== wire);
      if (wrong.length > 0) return { ...known, miswired: [...known.miswired, ...wrong] };
    }
    const missing = known.missing.length ? [] : await this.#missingDevices(evidence, wiring, hasFailed);
    return missing.length ? { ...known, missing } : known;
  }

  /** Whether this is the first time that the question is asked of about this much evidence. */
  #isFresh(question: string, amount: number): boolean {
    const key = `${question} ${Math.ceil(Math.log2(amount))}`;
    return !this.#done.has(key) && Boolean(this.#done.add(key));
  }

  /** A map is obeyed. But a wire that it leaves out may be on an Uno's pin, whatever the board. */
  #mayWire(roles: PinRole[], wiring: Wiring): boolean {
    const { hasPinMap, part } = this.#inquiry;
    const usual = defaultPins(part, BOARDS.uno);
    const isOpen = ({ pin, wire }: PinRole): boolean =>
      usual[wireName(part, wire) ?? ""] === pin &&
      !wiring.some((it) => it.isFixed && (it.wire === wire || it.pin === pin));
    const moved = roles.filter(({ pin, wire }) => connectionOf(wiring, pin)?.wire !== wire);
    return !hasPinMap || (moved.length > 0 && moved.every(isOpen));
  }

  async #busRoles(evidence: Evidence, wiring: Wiring): Promise<PinRole[]> {
    if (evidence.lastAddressed >= 0) return [];
    const { part, start, tryWith, hasPinMap } = this.#inquiry;
    const elapsed = evidence.time - start;
    let seen = evidence;
    let pins = this.#busPinsIn(seen);
    // The real bus has pull-ups, and a program may wait for its lines to be high before it sends.
    const isFloating = [...evidence.pins.values()].some(({ wasFloating, isAnalog }) => wasFloating && !isAnalog);
    if (!pins && part.wires === 2 && isFloating && this.#isFresh("pull-ups", elapsed)) {
      seen = (await tryWith({ wiring, seconds: elapsed, stimuli: [], trial: { pullsInputsUp: true } })) ?? evidence;
      pins = this.#busPinsIn(seen);
    }
    const { hardware } = evidence;
    const isByHardware = pins ? pins.clock === HARDWARE_CLOCK || (hardware && !pins.isForChip) : hardware;
    const role = (pin: number, wire: number): PinRole => ({ pin, wire, source: seen.pins.get(pin)?.writers.at(-1) });
    const enable = pins?.enable === undefined ? [] : [role(pins.enable, Wire.enable)];
    let roles: PinRole[];
    if (isByHardware && hardware) {
      const { clock, data, source } = hardware;
      const lines = [clock, data].map((pin, wire) => ({ pin, wire, source }));
      roles = lines.filter(({ pin, wire }) => hardwareWire(wiring, pin, wire) !== wire);
      if (pins?.clock === HARDWARE_CLOCK) roles.push(...enable);
    } else if (pins) roles = [role(pins.clock, Wire.clock), role(pins.data, Wire.data), ...enable];
    else return [];
    const isMoved = ({ pin, wire }: PinRole): boolean => connectionOf(wiring, pin)?.wire !== wire;
    // Pins that only the hardware's own traffic kept from the chip are wired by fixing them.
    if (!roles.some(isMoved) && (isByHardware || !hardware)) return [];
    const inhibit = pins && !hasPinMap ? this.#inhibitPin(seen, pins) : undefined;
    return inhibit === undefined ? roles : [...roles, role(inhibit, Wire.inhibit)];
  }

  #busPinsIn({ trace }: Evidence): BusPins | undefined {
    const { part } = this.#inquiry;
    // A live run sends the same trace again and again.
    if (trace.length !== this.#lastTrace.length || trace.some((change, at) => change !== this.#lastTrace[at]))
      this.#lastPins =
        part.wires === 2 ? findTwoWirePins(trace, part.firstByte) : findThreeWirePins(trace, deviceCodes());
    this.#lastTrace = trace;
    return this.#lastPins;
  }

  /** An LED can behave just as INHb does, so the lines that write to the pin have a say. */
  #inhibitPin(evidence: Evidence, bus: BusPins): number | undefined {
    const { part, textOf } = this.#inquiry;
    if (!wireName(part, Wire.inhibit)) return undefined;
    const others = [...evidence.pins.values()].filter(({ pin }) => ![bus.clock, bus.data, bus.enable].includes(pin));
    const says = (words: RegExp) => (use: PinUse) => use.writers.some((source) => words.test(textOf(source)));
    const raised = pinsRaisedAfterTraffic(evidence.trace, bus);
    const likely = others.filter((use) => raised.includes(use.pin) && !says(/led|light|lamp|\bbl\b/i)(use));
    const named = others.filter(says(/(\b|_)inh/i));
    const [only, other] = named.length === 1 ? named : likely;
    return other ? undefined : only?.pin;
  }

  /** SDO is read while a key read is clocked, or else its level decides whether the program reads the keys. */
  async #replyRoles(evidence: Evidence, wiring: Wiring): Promise<PinRole[]> {
    const { part, start, tryWith } = this.#inquiry;
    if (!wireName(part, Wire.reply)) return [];
    const read = [...evidence.pins.values()].filter(
      ({ pin, reads, isAnalog }) => reads.count > 0 && !isAnalog && pin >= 0 && pin < PIN_COUNT,
    );
    const isReply = ({ pin }: PinUse): boolean =>
      connectionOf(wiring, pin)?.wire === Wire.reply || pin === evidence.hardware?.reply;
    const loose = read.filter((use) => !isReply(use));
    const role = ({ pin, reads }: PinUse): PinRole[] => [{ pin, wire: Wire.reply, source: reads.source }];
    const clockedIn = loose.find(({ wasClockedIn }) => wasClockedIn);
    if (clockedIn) return role(clockedIn);
    if (read.some(isReply) || evidence.lastAddressed < 0) return [];
    for (const use of loose.slice(0, MAX_POLLED_PINS_TRIED)) {
      const seconds = Math.min(evidence.time, use.firstReadTime + POLL_TRIAL_SECONDS) - start;
      if (!this.#isFresh(`pin ${use.pin}`, seconds)) continue;
      // SDO is low to ask for a read.
      const readsKeys = evidence.lastKeyRead >= 0;
      if (readsKeys === use.wasReadHigh) continue;
      const stimuli: Stimulus[] = [{ kind: "input", pins: [use.pin], volts: readsKeys ? Number.MAX_VALUE : 0 }];
      const tried = await tryWith({ wiring, seconds, stimuli, trial: {} });
      if (tried && tried.lastAddressed >= 0 && tried.lastKeyRead >= 0 !== readsKeys) return role(use);
    }
    return [];
  }

  /** Those that the program stops for: with them there, it goes on to the chip. */
  async #missingDevices(evidence: Evidence, wiring: Wiring, hasFailed: boolean): Promise<AddressUse[]> {
    const { part, start, tryWith } = this.#inquiry;
    const isSilent = evidence.lastAddressed < 0;
    let wanted = unanswered(part, evidence).filter(({ firstTime }) => firstTime > evidence.lastAddressed);
    const [first] = wanted;
    if (!first) return [];
    if (hasFailed && !isSilent) return wanted;
    const elapsed = Math.min(evidence.time, first.firstTime + DEVICE_TRIAL_SECONDS) - start;
    if (!this.#isFresh(`device ${first.address}`, elapsed + Number(hasFailed))) return [];
    const seconds = isSilent ? elapsed + EXTRA_TRIAL_SECONDS : elapsed;
    for (;;) {
      const stimuli = wanted.map(({ address }): Stimulus => ({ kind: "device", address, registers: [] }));
      const tried = await tryWith({ wiring, seconds, stimuli, trial: { endsAfter: first.firstTime } });
      if (!tried) return [];
      if (tried.lastAddressed > first.firstTime) return wanted;
      const more = unanswered(part, tried).filter((use) => !wanted.some(({ address }) => address === use.address));
      // The chip cannot be read, so an address that is read is not a mistake for the chip's.
      if (more.length === 0 || wanted.length + more.length > MAX_MISSING_DEVICES)
        return isSilent ? wanted.filter(({ address }) => tried.addresses.get(address)?.wasRead) : [];
      wanted = [...wanted, ...more];
    }
  }
}
