import { counted } from "../../session/format.js";
import type { Evidence, Finding } from "../evidence.js";
import { addressName } from "../stimuli.js";

/** A transmission that is younger than this may only have been cut off by the end of the run. */
const PATIENCE_SECONDS = 0.05;

export function openTransmission({ address, count, source }: NonNullable<Evidence["pending"]>): Finding {
  const lost = count ? `its ${counted(count, "byte")} stayed in the buffer` : "nothing was sent";
  return {
    code: "open-transmission",
    message: `A transmission to ${addressName(address)} was begun, but endTransmission was not called, so ${lost}.`,
    fix: "Call endTransmission after the last write. Nothing is sent before that call.",
    source,
  };
}

/** The transmission that the program has left open, if it has. `start` is when the program began. */
export function leftOpen({ pending, time, position }: Evidence, start: number): Finding | undefined {
  if (!pending) return undefined;
  const isOld = time - pending.time >= Math.min(PATIENCE_SECONDS, (time - start) / 2);
  return isOld || position.hasEnded ? openTransmission(pending) : undefined;
}
