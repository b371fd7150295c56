import type { State } from "../generated/types.js";

export function hex(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, "0");
}

/** At most this many decimals, with no trailing zeros. A half goes up, as in the engine's own texts. */
export function round(value: number, places: number): string {
  return String(Math.round(value * 10 ** places) / 10 ** places);
}

export function volts(value: number): string {
  return `${round(value, 2).replace("-", "−")} V`;
}

function withUnit(value: number, units: [size: number, name: string][]): string {
  const [size, name] = units.find(([size]) => Math.abs(value) >= size) ?? units.at(-1) ?? [1, ""];
  return `${round(value / size, 3)} ${name}`;
}

export function seconds(value: number): string {
  return value === 0
    ? "0 s"
    : withUnit(value, [
        [1, "s"],
        [1e-3, "ms"],
        [1e-6, "µs"],
        [1e-9, "ns"],
      ]);
}

export function hertz(value: number): string {
  return withUnit(value, [
    [1e6, "MHz"],
    [1e3, "kHz"],
    [1, "Hz"],
  ]);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function keyNames(keys: readonly number[]): string {
  return keys.map((key) => `KD${key}`).join(", ") || "no key";
}

/** Where something came from, as the start of a caption. */
export function origin({ line, source }: { line: number | null; source?: { file: string; line: number } }): string {
  return source ? `${source.file.replace(/.*[\\/]/, "")}:${source.line} · ` : line ? `line ${line} · ` : "";
}

/** A frame rate means nothing while no frames run. */
export function driveWords({ drive, frameHz, powered }: Pick<State, "drive" | "frameHz" | "powered">): string {
  if (drive === "stopped") return powered ? "stopped: no frames" : "no power";
  return drive === "frozen" ? "frozen: no clock" : `${round(frameHz, 1)} Hz frames`;
}
