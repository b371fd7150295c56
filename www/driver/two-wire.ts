import type { PartInfo } from "../generated/types.js";
import { Handle } from "../package/handle.js";
import type { LogEntry } from "../package/types.js";
import type { Settings } from "./plan.js";

export interface TwoWirePlan {
  addressByte: number;
  ramBytes: number;
  reset: number;
  /** The commands between the reset and display-on. */
  setUp: { byte: number; comment: string }[];
  displayOn: number;
  displayOff: number;
  /** With the setting's bits at 0. */
  blink: number;
  evr?: [high: number, low: number];
}

/** The bytes are the emulator's own driver's, so there is one source for them. */
export function planTwoWire(part: PartInfo, settings: Settings): TwoWirePlan {
  const { simulator: sim } = new Handle(part.name);
  try {
    const send = (change: Settings): number[] => [...(sim.driver.configure(change)[0] ?? [])].slice(1);
    sim.driver.begin(settings);
    const [first, last] = [sim.log()[0], sim.log().at(-1)] as [LogEntry, LogEntry];
    const commands = last.decoded
      .slice(1)
      .map(({ value, name, meaning }) => ({ byte: value, comment: `${name}: ${meaning}` }));
    const one = (change: Settings): number => send(change)[0] as number;
    return {
      addressByte: part.firstByte,
      ramBytes: (part.fields.find(({ name }) => name === "address")?.choices.length ?? 0) / 2,
      reset: first.bytes[1] as number,
      setUp: commands.slice(0, -1),
      displayOn: one({ display: true }),
      displayOff: one({ display: false }),
      blink: one({ blink: 0 }),
      evr: part.fields.some(({ name }) => name === "evr") ? (send({ evr: 0 }) as [number, number]) : undefined,
    };
  } finally {
    sim.dispose();
  }
}
