import { hex } from "./format.js";

/** A run of this many equal bytes is written as one. */
const SHORTEST_RUN = 4;

/** As a script spells them: `7C 00 FF*25`. */
export function byteRuns(bytes: readonly number[]): string {
  const runs: { byte: number; count: number }[] = [];
  for (const byte of bytes) {
    const last = runs.at(-1);
    if (last?.byte === byte) last.count++;
    else runs.push({ byte, count: 1 });
  }
  const spell = ({ byte, count }: (typeof runs)[0]): string =>
    count < SHORTEST_RUN ? `${hex(byte)} `.repeat(count).trim() : `${hex(byte)}*${count}`;
  return runs.map(spell).join(" ");
}
