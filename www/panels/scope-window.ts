import type { Session } from "../session/session.js";
import type { Span } from "../session/view.js";

const NARROWEST = 2e-7;
const WIDEST = 86_400;

function around(from: number, to: number): Span {
  const margin = Math.max(to - from, 1e-6) * 0.04;
  return [Math.max(from - margin, 0), to + margin];
}

function aroundTransfer({ handle }: Session, index: number): Span | undefined {
  const [entry] = index < 0 ? [] : handle.log(index, index + 1);
  return entry && around(entry.time, entry.endTime);
}

/** The transfer that is under way, or else the last one that has ended. */
function latestTransfer({ engine, handle, playhead, time }: Session): number {
  const ended = engine.transferCount(playhead);
  const [next] = handle.log(ended, ended + 1);
  return next && next.time <= time ? ended : Math.max(ended - 1, 0);
}

/** Around the last pulses of the key scan, or those that are under way. */
function aroundKeyScan(session: Session): Span | undefined {
  const { frameHz, clockHz } = session.state;
  // Two scans and the request take less than a frame at the slowest frame rate, 12,288 clocks.
  const length = 12_288 / clockHz;
  const lastLine = session.part.keyRows.at(-1);
  if (!lastLine || !frameHz) return undefined;
  try {
    const { times } = session.handle.simulator.waveform(
      lastLine,
      Math.max(session.time - 60, 0),
      session.time + length,
    );
    const lastEdge = times.length > 2 ? times.at(-1) : undefined;
    return lastEdge === undefined ? undefined : around(Math.max(lastEdge - 0.75 * length, 0), lastEdge + 0.28 * length);
  } catch {
    // The history no longer reaches back that far.
    return undefined;
  }
}

/** The span that shows these signals best, like a scope's trigger. */
export function followedSpan(session: Session, signals: readonly string[]): Span {
  const { part, engine, playhead, speed } = session;
  const shows = (pins: string[]): boolean =>
    signals.some((signal) => pins.some((pin) => pin.toUpperCase() === signal.toUpperCase()));
  const keyScan = shows([...part.keyRows, ...part.keyColumns]) ? aroundKeyScan(session) : undefined;
  const showsBus = shows(part.busPins) && !shows(part.commons);
  const transfer = showsBus ? aroundTransfer(session, latestTransfer(session)) : undefined;
  const [from = 0, to = 1] = engine.twoFrames(playhead, playhead === undefined && speed === 1 && session.isRunning);
  return keyScan ?? transfer ?? [from, to];
}

export function zoomed([from, to]: Span, factor: number, pivot = (from + to) / 2): Span {
  // Late in a long run a float can no longer tell nanoseconds apart.
  const length = Math.min(Math.max((to - from) * factor, NARROWEST, to * 1e-12), WIDEST);
  const start = Math.max(pivot - ((pivot - from) / (to - from)) * length, 0);
  return [start, start + length];
}

export function panned([from, to]: Span, share: number): Span {
  const start = Math.max(from + (to - from) * share, 0);
  return [start, start + to - from];
}
