// Turns the evidence about a program into findings, and keeps them true while the evidence grows.
import type { Diagnostic } from "../../package/types.js";
import type { Engine } from "../../package/wasm.js";
import type { AddressUse, Evidence, Finding, PinUse } from "../evidence.js";
import { connectionOf, type PinMap, pinName, type Wiring, wireName } from "../pins.js";
import type { Prepared } from "../route.js";
import type { SourceMap } from "../sources.js";
import { addressName } from "../stimuli.js";
import { Wire } from "../tape.js";
import { type Inquiry, type Knowledge, type PinRole, unanswered } from "./search.js";
import { deadPins, noTraffic, type Reason } from "./silence.js";
import { leftOpen } from "./transmission.js";

/** What the page offers to change, with one click each. */
export interface Remedies {
  /** The pins that the program uses, if the pin map does not say so. */
  pins: PinMap;
  /** The addresses at which nothing answered. */
  devices: number[];
  /** The pins that it reads, and that do not lead to the chip. */
  inputs: PinUse[];
  readsSerial: boolean;
}

function missingDevice({ address, calls }: AddressUse): Finding {
  const name = addressName(address);
  return {
    code: "missing-device",
    message: `The program waits for another I²C device at ${name}, and nothing answers at that address.`,
    fix: `Add the device: write "device ${name}" in the script, or use --device ${name} or the devices option.`,
    source: calls.source,
  };
}

/** The verdict on one run of a program. */
export class Verdict {
  readonly #engine: Engine;
  readonly #sources: SourceMap;
  readonly #inquiry: Inquiry;
  readonly #neverCalled: Prepared["neverCalled"];
  readonly #firstTransfer: number;
  /** The findings that later evidence can take back. */
  #standing: Finding[] = [];

  constructor(engine: Engine, sources: SourceMap, inquiry: Inquiry, { neverCalled }: Prepared) {
    this.#engine = engine;
    this.#sources = sources;
    this.#inquiry = inquiry;
    this.#neverCalled = neverCalled;
    this.#firstTransfer = engine.transferCount();
  }

  list({ code, message, fix, source }: Finding): void {
    this.#sources.noteFinding(message, source);
    this.#engine.report(code, message, fix);
  }

  /** With `isFair`, the program has had its chance to reach the chip. */
  review(known: Knowledge, evidence: Evidence, isFair: boolean): void {
    const { start, wiringWith } = this.#inquiry;
    const wiring = wiringWith(known.found);
    const devices = [...known.missing, ...[...evidence.addresses.values()].filter(({ isAnswered }) => isAnswered)];
    for (const { address } of devices) this.#engine.addNeighbour(address);
    const isSilent = evidence.lastAddressed < 0;
    const open = leftOpen(evidence, start);
    const isOnBus = ({ pin }: { pin: number }): boolean =>
      (connectionOf(wiring, pin)?.wire ?? Wire.reply) <= Wire.enable;
    const dead = isSilent ? deadPins([...evidence.pins.values()].filter(isOnBus)) : undefined;
    const causes: Reason[] = [];
    const findings: Finding[] = [];
    const add = (finding: Finding, isListed = true): void => {
      causes.push(finding);
      if (isListed) findings.push(finding);
    };
    // One with no bytes loses nothing, unless it is all that the program does.
    if (open && evidence.pending?.count) add(open);
    for (const role of known.miswired) {
      // Traffic on two lines that are crossed shows that by itself.
      const isSeenByChip = role.wire <= Wire.enable && isOnBus(role);
      add(this.#miswired(role, wiring), !isSeenByChip || !this.#hasErrorOfChip());
    }
    if (dead) add({ code: "unwired-pin", ...dead });
    for (const use of known.missing) if (!evidence.addresses.get(use.address)?.isAnswered) add(missingDevice(use));
    if (open) causes.push(open);
    if (isSilent && isFair && (findings.length > 0 || !this.#hasErrorOfChip())) {
      const inputs = this.#inputs(evidence, wiring);
      const isWrongBus =
        evidence.usedOtherBus && causes.length === 0 && this.#engine.transferCount() === this.#firstTransfer;
      const circumstances = { evidence, start, causes, inputs, neverCalled: this.#neverCalled };
      findings.unshift(isWrongBus ? this.#wrongBus() : noTraffic(circumstances));
    }
    this.#stand(findings);
  }

  remedies(known: Knowledge, evidence: Evidence): Remedies {
    const { part, wiringWith } = this.#inquiry;
    const roles = [...known.found, ...known.miswired];
    const isSilent = evidence.lastAddressed < 0;
    const others = unanswered(part, evidence).filter(({ wasRead }) => wasRead || !isSilent);
    return {
      pins: Object.fromEntries(roles.map(({ pin, wire }) => [wireName(part, wire), pinName(pin)])),
      devices: [...new Set([...known.missing, ...others].map(({ address }) => address))],
      inputs: this.#inputs(evidence, wiringWith(known.found)).filter(
        (use) => !roles.some(({ pin }) => pin === use.pin),
      ),
      readsSerial: evidence.serialReads.count > 0,
    };
  }

  #inputs({ pins, hardware }: Evidence, wiring: Wiring): PinUse[] {
    return [...pins.values()].filter(
      ({ pin, reads }) => reads.count > 0 && !connectionOf(wiring, pin) && pin !== hardware?.reply,
    );
  }

  #stand(findings: Finding[]): void {
    const isIn = (list: Finding[], { code, message }: Finding): boolean =>
      list.some((other) => other.code === code && other.message === message);
    for (const old of this.#standing) if (!isIn(findings, old)) this.#engine.withdraw(old.code, old.message);
    for (const finding of findings) if (!isIn(this.#standing, finding)) this.list(finding);
    this.#standing = findings;
  }

  /** Whether the chip has its own account of why the program's traffic missed it, such as a wrong address. */
  #hasErrorOfChip(): boolean {
    return (this.#engine.diagnostics() as Diagnostic[]).some(
      ({ severity, code, time, message }) =>
        severity === "error" &&
        code !== "expectation-failed" &&
        time > this.#inquiry.start &&
        !this.#standing.some((own) => own.message === message),
    );
  }

  #miswired({ pin, wire, source }: PinRole, wiring: Wiring): Finding {
    const { part } = this.#inquiry;
    const name = wireName(part, wire);
    const other = connectionOf(wiring, pin);
    const own = wiring.find((it) => it.wire === wire);
    const instead = other
      ? `the pin map connects that pin to ${wireName(part, other.wire)}`
      : `that pin is not wired${own ? `: the pin map has ${name} on pin ${pinName(own.pin)}` : ""}`;
    return {
      code: other?.isFixed && own?.isFixed ? "swapped-pins" : "unwired-pin",
      message: `The program uses pin ${pinName(pin)} as ${name}, but ${instead}.`,
      fix: `Set ${name}=${pinName(pin)} in the pin map. If the map shows how your board is wired, change the program.`,
      source,
    };
  }

  #wrongBus(): Finding {
    const { name, wires } = this.#inquiry.part;
    const [used, has] = wires === 2 ? ["SPI", "2-wire (I²C)"] : ["I²C", "3-wire"];
    return {
      code: "wrong-bus",
      message: `The program used only ${used}, and the ${name} has a ${has} bus.`,
      fix: "Choose the part that the program is written for.",
    };
  }
}
