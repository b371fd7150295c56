import type { Pixel } from "./focus.js";

export const PRESETS = ["Drive", "Matrix", "Bus", "PWM", "Keys"] as const;

export type Preset = (typeof PRESETS)[number];
export type Span = readonly [from: number, to: number];

/** How a run is looked at. It travels with a link, and changes nothing in the run. */
export interface View {
  preset?: Preset;
  /** Set once a signal is added or removed by hand. */
  signals?: string[];
  /** Absent while the scope follows the signals. */
  span?: Span;
  cursors?: number[];
  /** The moment at which the run is paused. */
  at?: number;
  selection?: Pixel;
  /** The workbench's tab to open with. */
  tab?: string;
}

export const MAX_SIGNALS = 24;
/** The engine's time ends after about 200 days. */
const LATEST = 1e7;

const isTime = (value: unknown): value is number => typeof value === "number" && value >= 0 && value < LATEST;
const isText = (value: unknown): value is string => typeof value === "string";

function listOf<Item>(value: unknown, isItem: (it: unknown) => it is Item, most: number): Item[] | undefined {
  return Array.isArray(value) && value.length <= most && value.every(isItem) ? value : undefined;
}

/** Whatever in it is not of the right shape is left out, since the work matters more than the view. */
export function asView(value: unknown): View {
  const { preset, signals, span, cursors, at, selection, tab } = Object(value);
  const [from, to] = listOf(span, isTime, 2) ?? [];
  const [seg, com] = listOf(selection, isText, 2) ?? [];
  return {
    preset: PRESETS.find((known) => known === preset),
    signals: listOf(signals, isText, MAX_SIGNALS),
    span: from !== undefined && to !== undefined && to - from > 1e-9 ? [from, to] : undefined,
    cursors: listOf(cursors, isTime, 2),
    at: isTime(at) ? at : undefined,
    selection: seg && com ? [seg, com] : undefined,
    tab: isText(tab) ? tab : undefined,
  };
}
