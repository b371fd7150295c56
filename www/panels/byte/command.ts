import { COMMANDS } from "../../generated/facts.js";
import type { CommandInfo } from "../../generated/types.js";
import { commandOf, factOf, meaningOf } from "../../session/facts.js";
import { hex } from "../../session/format.js";
import type { Session } from "../../session/session.js";
import type { BitGroup, Composition } from "./composition.js";

const FIXED: Record<string, Omit<BitGroup, "bits">> = {
  C: { title: "What follows", symbol: "C", meanings: ["display data follows", "a command follows"] },
  reset: { title: "Software reset", symbol: "P1", meanings: ["no reset", "software reset"] },
  "*": { title: "Does not matter", symbol: "any" },
};

/** A 2-wire command. A bit's position is its number, from D0. */
export class Command implements Composition {
  readonly names = { text: "Byte", kind: "Command" };
  readonly #session: Session;
  readonly #commands: CommandInfo[];
  #byte = 0;

  constructor(session: Session) {
    this.#session = session;
    this.#commands = factOf(COMMANDS, session.part.name);
    this.chooseKind("DISCTL");
  }

  get #command(): CommandInfo | undefined {
    return commandOf(this.#session.part.name, this.#byte);
  }

  get kinds(): string[] {
    return [...new Set([...this.#commands.map(({ name }) => name), this.kind])];
  }

  get kind(): string {
    return this.#command?.name ?? "undocumented";
  }

  get text(): string {
    return hex(this.#byte);
  }

  get transfer(): number[] {
    return [this.#session.part.firstByte, this.#byte];
  }

  get groups(): BitGroup[] {
    const runs: { role: string; positions: number[] }[] = [];
    for (const [index, bit] of (this.#command?.bits ?? [..."C0000000"]).entries()) {
      const role = /^[01]$/.test(bit) ? "" : bit;
      if (runs.at(-1)?.role !== role) runs.push({ role, positions: [] });
      runs.at(-1)?.positions.push(7 - index);
    }
    return runs.map(({ role, positions }) => ({
      ...(FIXED[role] ?? this.#describe(role, positions)),
      bits: positions.map((position, index) => ({
        name: `D${position}`,
        position,
        weight: positions.length - 1 - index,
      })),
    }));
  }

  /** It starts from the registers as they are, so that sending it changes only what was chosen. */
  chooseKind(kind: string): void {
    const { part, state } = this.#session;
    const bits = this.#commands.find(({ name }) => name === kind)?.bits;
    if (!bits) return;
    this.#byte = Number.parseInt(bits.map((bit) => Number(bit === "1" || bit === "C")).join(""), 2);
    for (const group of this.groups) {
      const field = part.fields.find(({ name, isCount }) => name === group.register && !isCount);
      const code = field?.choices.findIndex(({ value }) => value === state.registers[field.name]) ?? -1;
      for (const { position, weight } of code < 0 ? [] : group.bits) this.set(position, ((code >> weight) & 1) === 1);
    }
  }

  isHigh(position: number): boolean {
    return ((this.#byte >> position) & 1) === 1;
  }

  set(position: number, isHigh: boolean): void {
    this.#byte = (this.#byte & ~(1 << position)) | (Number(isHigh) << position);
  }

  read([byte, ...more]: number[]): void {
    if (byte === undefined || more.length) throw new Error("Type one byte. A whole transfer goes in the script.");
    this.#byte = byte;
  }

  #describe(role: string, positions: number[]): Omit<BitGroup, "bits"> {
    const { part } = this.#session;
    const field = part.fields.find(({ name }) => name === role);
    if (!field) return { title: "Which command", symbol: this.kind };
    const symbol = [...new Set([positions[0], positions.at(-1)])].map((number) => `P${number}`).join("–");
    const isWhole = field.width === positions.length;
    const meaning = (_: unknown, code: number): string =>
      isWhole ? meaningOf(part.name, field, code) : `${code}, as ${positions.length} of its ${field.width} bits`;
    return {
      title: field.title,
      symbol,
      register: role,
      meanings: Array.from({ length: 1 << positions.length }, meaning),
    };
  }
}
