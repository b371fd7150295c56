// Which of a program's pins behave as the lines of a bus. The traffic may have mistakes of its own, such as the wrong
// bit order, so this asks only for the shape of a transfer, and prefers one that looks meant for the chip.
import { HARDWARE_CLOCK, HARDWARE_DATA } from "../evidence.js";

/** The pins of the trace that are the clock, the data line and, on the 3-wire bus, SCE. */
export interface BusPins {
  clock: number;
  data: number;
  enable?: number;
  /** Whether the chip's address or device code was seen on them, even if garbled. */
  isForChip: boolean;
}

/** How many of the busiest pins are tried as the clock, and as the other lines. */
const CLOCKS_TRIED = 4;
const PINS_TRIED = 12;
/** No frame or key read is shorter. */
const SHORTEST_PAYLOAD = 24;
/** SCE may move a clock or two early, and still be SCE. */
const SHORTEST_STRETCH = 6;

const reversed = (byte: number): number =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, bit) => sum | (((byte >> bit) & 1) << (7 - bit)), 0);

/** The pins of the trace, the busiest first. */
function byActivity(trace: number[]): number[] {
  const counts = new Map<number, number>();
  for (const change of trace) counts.set(change >> 1, (counts.get(change >> 1) ?? 0) + 1);
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, PINS_TRIED)
    .map(([pin]) => pin);
}

function best(candidates: [score: number, pins: BusPins][]): BusPins | undefined {
  return candidates.filter(([score]) => score > 0).sort(([a], [b]) => b - a)[0]?.[1];
}

/** The first byte and the number of clocks of each stretch from a START to the next START or STOP. */
function twoWireTransfers(trace: number[], clock: number, data: number): { first: number; clocks: number }[] {
  const transfers: { first: number; clocks: number }[] = [];
  let open: (typeof transfers)[number] | undefined;
  let isClockHigh = true;
  let dataLevel = 1;
  for (const change of trace) {
    if (change >> 1 === clock) {
      isClockHigh = (change & 1) === 1;
      if (open && isClockHigh && open.clocks++ < 8) open.first = (open.first << 1) | dataLevel;
    } else if (change >> 1 === data) {
      dataLevel = change & 1;
      if (isClockHigh) open = dataLevel ? undefined : { first: 0, clocks: 0 };
      if (isClockHigh && open) transfers.push(open);
    }
  }
  return transfers;
}

export function findTwoWirePins(trace: number[], addressByte: number): BusPins | undefined {
  const meant = [addressByte, addressByte | 1, addressByte >> 1, (addressByte << 1) & 0xff, reversed(addressByte)];
  const pins = byActivity(trace);
  const judge = (clock: number, data: number): [number, BusPins] => {
    const all = twoWireTransfers(trace, clock, data).filter(({ clocks }) => clocks > 1);
    const whole = all.filter(({ clocks }) => clocks >= 8);
    const forChip = whole.filter(({ first }) => meant.includes(first)).length;
    // Nine clocks to a byte, and one more before a STOP. A data line that never moves is no bus.
    const framed = whole.filter(({ first, clocks }) => clocks % 9 <= 1 && first !== 0).length;
    const score = 10 * forChip + (2 * framed > all.length ? framed : 0);
    return [score, { clock, data, isForChip: forChip > 0 }];
  };
  return best(
    pins.slice(0, CLOCKS_TRIED).flatMap((clock) => pins.filter((pin) => pin !== clock).map((pin) => judge(clock, pin))),
  );
}

/** Each pin's level at each rise of the clock and at the edge after it, and how many rises came before each of its changes. */
function sampled(trace: number[], clock: number, pin: number): { bits: number[][]; changes: number[] } {
  const atRise: number[] = [];
  const atFall: number[] = [];
  const changes: number[] = [];
  let level = 0;
  for (const change of trace) {
    if (change >> 1 === pin) {
      if ((change & 1) !== level) changes.push(atRise.length);
      level = change & 1;
    } else if (change >> 1 === clock) {
      if (change & 1) atRise.push(level);
      if (atRise.length > 0) atFall[atRise.length - 1] = level;
    }
  }
  return { bits: [atRise, atFall], changes };
}

/** The stretches of clocks between a pin's changes, if they are long enough for it to be SCE. */
function stretchesOf(changes: number[], clocks: number): [from: number, to: number][] {
  const bounds = [...new Set([0, ...changes, clocks])];
  const stretches = bounds.slice(1).map((to, index): [number, number] => [bounds[index] as number, to]);
  const long = stretches.filter(([from, to]) => to - from >= SHORTEST_STRETCH);
  const isLikeEnable = changes.length > 0 && long.length >= 0.8 * (stretches.length - 1);
  return isLikeEnable ? long : [];
}

/** `codes` are the device codes of the family's parts. */
export function findThreeWirePins(trace: number[], codes: number[]): BusPins | undefined {
  const meant = new Set(codes.flatMap((code) => [code, reversed(code)]));
  const isCodeAt = (bits: number[], at: number): boolean =>
    at >= 0 && meant.has(bits.slice(at, at + 8).reduce((sum, bit, place) => sum | (bit << place), 0));
  const pins = byActivity(trace);
  const candidates: [number, BusPins][] = [];
  for (const clock of pins.slice(0, CLOCKS_TRIED).filter((pin) => pin !== HARDWARE_DATA)) {
    const others = pins.filter((pin) => pin !== clock && pin !== HARDWARE_CLOCK);
    const lines = others.map((pin) => ({ pin, ...sampled(trace, clock, pin) }));
    for (const enable of lines.filter(({ pin }) => pin !== HARDWARE_DATA)) {
      const stretches = stretchesOf(enable.changes, enable.bits[0]?.length ?? 0);
      const isPayload = (index: number): boolean =>
        (stretches[index]?.[1] ?? 0) - (stretches[index]?.[0] ?? 0) >= SHORTEST_PAYLOAD;
      for (const data of lines) {
        if (data === enable || (clock === HARDWARE_CLOCK) !== (data.pin === HARDWARE_DATA)) continue;
        let withCode = 0;
        let shaped = 0;
        for (const [index, [from, to]] of stretches.entries()) {
          // A clock that idles high adds a rise at the start.
          const isCodeLong = to - from <= 9 && isPayload(index + 1);
          const starts = isCodeLong ? [from, to - 8] : isPayload(index) ? [from, from === 0 ? 1 : from] : [];
          if (data.bits.some((bits) => starts.some((at) => isCodeAt(bits, at)))) withCode++;
          if (isCodeLong && data.changes.some((at) => at > from && at < to)) shaped++;
        }
        const found = { clock, data: data.pin, enable: enable.pin, isForChip: withCode > 0 };
        candidates.push([2 * withCode + shaped, found]);
      }
    }
  }
  return best(candidates);
}

/** The pins that stayed low through the first transfers, and then rose for good, as INHb does. */
export function pinsRaisedAfterTraffic(trace: number[], { clock, enable }: BusPins): number[] {
  const firstEnd = trace.findIndex((change, at) => change === 2 * (enable ?? clock) && at > 2 * SHORTEST_PAYLOAD);
  const isRaisedOnce = (pin: number): boolean => {
    const [only, other] = trace.flatMap((change, at) => (change >> 1 === pin ? at : []));
    return other === undefined && firstEnd >= 0 && (only as number) > firstEnd && trace[only as number] === 2 * pin + 1;
  };
  return byActivity(trace).filter(isRaisedOnce);
}
