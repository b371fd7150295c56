import type { LogEntry } from "../package/types.js";
import type { Session } from "./session.js";

export type Pixel = readonly [seg: string, com: string];

/** One thing pointed at, as each panel knows it. */
export interface Focus {
  pixels: readonly Pixel[];
  signals: readonly string[];
  registers: readonly string[];
  transfer?: number;
  byte?: number;
  line?: number;
  /** The panel that is being pointed at, which must hold still under the pointer. */
  source?: Element;
}

export const NO_FOCUS: Focus = { pixels: [], signals: [], registers: [] };

export function across([seg, com]: Pixel): string {
  return `${com}-${seg}`;
}

export function onPixel(session: Session, pixel: Pixel): Focus {
  const { transfer, byte, line } = session.segment(pixel).writtenBy ?? {};
  return { ...NO_FOCUS, pixels: [pixel], signals: [...pixel, across(pixel)], transfer, byte, line: line ?? undefined };
}

/** COM − SEG stands for one pixel, and a SEG or a COM for all that it drives. */
export function onSignal(session: Session, signal: string): Focus {
  const { segments, commons } = session.part;
  const names = signal.toUpperCase().split("-");
  const [seg, com] = [segments, commons].map((pins) => pins.find((pin) => names.includes(pin)));
  if (seg && com) return onPixel(session, [seg, com]);
  const pixels = seg ? commons.map((it): Pixel => [seg, it]) : com ? segments.map((it): Pixel => [it, com]) : [];
  return { ...NO_FOCUS, pixels, signals: [signal] };
}

function onDecoded(bytes: LogEntry["decoded"], onlySet: boolean): Focus {
  const written = new Map(
    bytes.flatMap((byte) => byte.pixels).map(([seg, com, on]) => [`${seg} ${com}`, { seg, com, on }]),
  );
  const pixels = [...written.values()].filter(({ on }) => on || !onlySet).map(({ seg, com }): Pixel => [seg, com]);
  const registers = bytes.flatMap((byte) => byte.fields.flatMap((field) => field.register ?? []));
  return { pixels, registers, signals: [...new Set(pixels.flat())] };
}

export function onByte(entry: LogEntry, byte: number): Focus {
  return {
    ...onDecoded(entry.decoded.slice(byte, byte + 1), false),
    transfer: entry.index,
    byte,
    line: entry.line ?? undefined,
  };
}

/** For whole transfers, only the pixels that they turn on are of interest. */
export function onTransfers(entries: LogEntry[]): Focus {
  const last = entries.at(-1);
  return {
    ...onDecoded(
      entries.flatMap((entry) => entry.decoded),
      true,
    ),
    transfer: last?.index,
    line: last?.line ?? undefined,
  };
}

/** Flips a pixel, as a click on it does. */
export function flip(session: Session, pixel: Pixel): void {
  if (session.isReadOnly) return;
  session.edit(`segment ${pixel.join(" ")} ${session.segment(pixel).bit ? "off" : "on"}`, pixel.join());
}
