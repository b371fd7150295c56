import type { FieldInfo, FrameLayout, LayoutBit, PartInfo, State } from "../generated/types.js";
import { Handle } from "../package/handle.js";
import type { Settings } from "./plan.js";

/** Neighbouring bits of a frame that are neighbours in their field too. */
export interface Run {
  /** A field's symbol, or DATA for the display bits. */
  field: string;
  frame: number;
  at: number;
  count: number;
  /** Which bit of the field's value comes first, and whether the next is above or below it. */
  first: number;
  step: number;
  /** The datasheet's names. */
  comment: string;
}

export interface ThreeWirePlan {
  code: number;
  readCode?: number;
  frameBytes: number;
  runs: Run[];
  /** In the order that numbers them. */
  fields: { symbol: string; code: number; comment: string }[];
  sleepCode: number;
  /** How many of the first pins the glass leaves free, how many are outputs from the start, and a duty's steps. */
  pwm: { outputs: number; outputsAtStart: number; steps: number };
}

const KEY_READ_CODE = 0x43;
const FIRST_KEY_PIN = 55;

/** The most scan lines that leave the glass its pins. */
function keyLinesFor(part: PartInfo, segs: number[]): number {
  const inMatrix = segs
    .map((seg) => seg - FIRST_KEY_PIN)
    .filter((pin) => pin >= 0 && pin < part.keyRows.length + part.keyColumns.length);
  return Math.max(part.keyRows.length - 1 - Math.max(-1, ...inMatrix), 0);
}

function checkPins({ pins }: State, shapes: [string, string, string][]): void {
  for (const [seg, com, label] of shapes.filter(([, , label]) => label)) {
    const taken = [seg, com].find((pin) => !["segment", "common"].includes(pins[pin] ?? ""));
    if (taken)
      throw new Error(
        `the glass has ${JSON.stringify(label)} on ${taken}, which the present settings make "${pins[taken]}"`,
      );
  }
}

function runsOf(
  frames: LayoutBit[][],
  fields: FieldInfo[],
  weightOf: (field: FieldInfo, number: number) => number,
): Run[] {
  const runs: (Run & { names: string[] })[] = [];
  for (const [frame, bits] of frames.entries()) {
    for (const [at, { name, pixel, register }] of bits.entries()) {
      const info = fields.find((field) => field.name === register);
      if (!info && !pixel) continue;
      const [field, weight] = info
        ? [info.symbol, weightOf(info, Number(name.slice(info.symbol.length)))]
        : ["DATA", Number(name.slice(1)) - 1];
      const last = runs.at(-1);
      const step = last && (last.count > 1 ? last.step : weight - last.first);
      const continues =
        last?.field === field && last.frame === frame && last.at + last.count === at && Math.abs(step ?? 0) === 1;
      if (continues && weight === last.first + last.count * (step as number))
        Object.assign(last, { count: last.count + 1, step, names: [last.names[0], name] });
      else runs.push({ field, frame, at, count: 1, first: weight, step: 1, comment: "", names: [name] });
    }
  }
  return runs.map(({ names, ...run }) => ({ ...run, comment: names.join(" to ") }));
}

export function planThreeWire(
  part: PartInfo,
  given: Settings,
  frameLayout: FrameLayout,
  shapes: [string, string, string][],
): ThreeWirePlan {
  const { simulator: sim, engine } = new Handle(part.name, { frameLayout });
  try {
    const segs = shapes.filter(([, , label]) => label).map(([seg]) => part.segments.indexOf(seg));
    const settings = part.keyRows.length ? { keyLines: keyLinesFor(part, segs), ...given } : given;
    const [sent] = sim.driver.begin(settings);
    const state = sim.state();
    checkPins(state, shapes);
    const fields = part.fields.map(({ name, symbol, title, choices }) => {
      const code = choices.findIndex(({ value }) => value === (state.registers as Settings)[name]);
      return { symbol, code, comment: `${title}: ${choices[code]?.meaning}` };
    });
    const frames: LayoutBit[][] = engine.frames();
    // Whether a field's bit 0 is its lowest differs between the parts. A value of 1 shows it.
    const isBitZeroLowest = new Map(
      part.fields
        .filter(({ width }) => width > 1)
        .map(({ symbol }) => {
          sim.driver.configure({ [symbol]: 1 });
          return [
            symbol,
            (engine.frames() as LayoutBit[][]).flat().some(({ name, high }) => high && name === `${symbol}0`),
          ];
        }),
    );
    const weightOf = ({ symbol, width }: FieldInfo, number: number): number =>
      isBitZeroLowest.get(symbol) ? number : width - 1 - number;
    const choices = (name: string): FieldInfo["choices"] =>
      part.fields.find((field) => field.name === name)?.choices ?? [];
    return {
      code: part.firstByte,
      readCode: "keyLines" in settings && settings.keyLines !== 0 ? KEY_READ_CODE : undefined,
      frameBytes: (sent as Uint8Array).length - 1,
      runs: runsOf(frames, part.fields, weightOf),
      fields,
      sleepCode: choices("powerSaving").findIndex(({ value }) => value === true),
      pwm: {
        outputs: Math.min(part.outputs.length, ...segs),
        outputsAtStart: fields.find(({ symbol }) => symbol === "P")?.code ?? 0,
        steps: choices("pwmDuty1").length,
      },
    };
  } finally {
    sim.dispose();
  }
}
