// What the rest of the board gives a program: input pins, serial input, and other I²C devices.
import type { PartInfo } from "../generated/types.js";
import type { Engine } from "../package/wasm.js";
import { hex } from "../session/format.js";
import type { BoardInfo } from "./boards.js";
import { pinNumbers } from "./pins.js";

export interface DeviceStimulus {
  kind: "device";
  address: number;
  /** Pairs of a register and its value, flattened. */
  registers: ArrayLike<number>;
}

export type Stimulus =
  | { kind: "input"; pins: number[]; volts: number | undefined }
  | { kind: "serial"; bytes: ArrayLike<number> }
  | DeviceStimulus;

type Row = [index: number, line: number, keyword: Stimulus["kind"], first: unknown, second: unknown];

const REGISTER_COUNT = 256;

export const addressName = (address: number): string => `0x${hex(address)}`;

const isWhole = (value: unknown, limit: number): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < limit;

function device(part: PartInfo, address: unknown, registers: ArrayLike<number>): DeviceStimulus {
  if (!isWhole(address, 0x80))
    throw new Error(`a device's address must be a 7-bit number such as 0x68, not ${JSON.stringify(address)}`);
  if (part.wires === 2 && address === part.firstByte >> 1)
    throw new Error(`${addressName(address)} is the address of the ${part.name}, so no other device can have it`);
  return { kind: "device", address, registers };
}

/** Checks the `devices` option. */
export function devicesOf(part: PartInfo, given: unknown = []): DeviceStimulus[] {
  const example = "such as [{ address: 0x68, registers: [0x30, 0x59] }]";
  if (!Array.isArray(given)) throw new Error(`devices must be a list, ${example}`);
  return given.map((item) => {
    const { address, registers = [], ...others } = item ?? {};
    if (typeof item !== "object" || Object.keys(others).length > 0 || typeof registers !== "object" || !registers)
      throw new Error(`each device has an address, and may have registers, ${example}`);
    const entries: [unknown, unknown][] = registers instanceof Map ? [...registers] : Object.entries(registers);
    const pairs = entries.flatMap(([register, value]) => [Number(register), value]);
    if (!pairs.every((number) => isWhole(number, REGISTER_COUNT)))
      throw new Error("a device's registers and their values must be whole numbers from 0 to 255");
    return device(part, address, pairs);
  });
}

/** Those of the script that the engine keeps, by the index of their statement. */
export function scriptStimuli(engine: Engine, part: PartInfo, board: BoardInfo): Map<number, Stimulus> {
  const read = ([, line, kind, first, second]: Row): Stimulus => {
    try {
      if (kind === "serial") return { kind, bytes: first as Uint8Array };
      if (kind === "device") return device(part, first, second as Uint8Array);
      return { kind: "input", pins: pinNumbers("an input's pin", first, board), volts: second as number | undefined };
    } catch (cause) {
      throw new Error(`the script, line ${line}: ${(cause as Error).message}`, { cause });
    }
  };
  return new Map((engine.scriptStimuli() as Row[]).map((row) => [row[0], read(row)]));
}
