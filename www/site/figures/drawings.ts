// The pictures that several figures share.
import { html, nothing, svg, type TemplateResult } from "lit";
import { type Trace, traceView } from "../../panels/matrix/views.js";
import type { Pixel } from "../../session/focus.js";
import { round, volts } from "../../session/format.js";
import { measure, type Run } from "./run.js";
import { OFF_PIXEL, pixelOf, SEGMENT_NAMES, squareWave } from "./scenes.js";

const DIGIT_PITCH = 84;
const level = (x: number, y: number): string => `M${x} ${y}l6-6h34l6 6-6 6h-34z`;
const upright = (x: number, y: number): string => `M${x} ${y}l6 6v32l-6 6-6-6v-32z`;
/** Each segment's outline and its middle, in the order of `SEGMENT_NAMES`. */
const SHAPES: [path: string, x: number, y: number][] = [
  [level(8, 6), 31, 6],
  [upright(6, 8), 6, 30],
  [upright(6, 56), 6, 78],
  [level(8, 102), 31, 102],
  [upright(56, 8), 56, 30],
  [level(8, 54), 31, 54],
  [upright(56, 56), 56, 78],
  ["M64 102a6 6 0 1 0 12 0a6 6 0 1 0-12 0z", 70, 102],
];

interface GlassOptions {
  marked?: readonly Pixel[];
  showsNames?: boolean;
  pick?(pixel: Pixel): void;
}

export const isSame = (a: Pixel, b: Pixel): boolean => a[0] === b[0] && a[1] === b[1];

export function pixelsOf(digits: number): Pixel[] {
  return Array.from({ length: 8 * digits }, (_, index) => pixelOf(index >> 3, index & 7));
}

/** The first digits of the glass, each segment as dark as the simulator says. */
export function glassView(run: Run, digits: number, { marked, showsNames, pick }: GlassOptions = {}): TemplateResult {
  const shape = (pixel: Pixel, index: number): TemplateResult => {
    const [path, x, y] = SHAPES[index & 7] ?? ["", 0, 0];
    const name = SEGMENT_NAMES[index & 7] ?? "";
    const { darkness } = run.segment(pixel);
    const press = (event: KeyboardEvent): void => {
      if (!pick || (event.key !== "Enter" && event.key !== " ")) return;
      event.preventDefault();
      pick(pixel);
    };
    const letter = svg`<text class=${darkness > 0.5 ? "on" : ""} x=${x} y=${y}>${name[0]}</text>`;
    return svg`<g transform="translate(${DIGIT_PITCH * (index >> 3)})">
      <path
        class=${marked?.some((other) => isSame(other, pixel)) ? "marked" : ""}
        style="--dark: ${darkness}"
        d=${path}
        role=${pick ? "button" : nothing}
        tabindex=${pick ? 0 : nothing}
        aria-label=${pick ? `Segment ${name} of digit ${(index >> 3) + 1}` : nothing}
        @click=${() => pick?.(pixel)}
        @keydown=${press}
      />
      ${showsNames ? letter : nothing}
    </g>`;
  };
  const text = run.sim.text().trim();
  return html`<svg
    class="glass"
    viewBox="-28 -16 ${DIGIT_PITCH * digits + 30} 140"
    role=${pick ? "group" : "img"}
    aria-label=${text && !text.includes("?") ? `The glass reads ${text}` : "The glass"}
  >
    <g transform="skewX(-5)">${pixelsOf(digits).map(shape)}</g>
  </svg>`;
}

/** A trace with its scale at the left. */
export function plot(trace: Trace, unit = "V"): TemplateResult {
  const [low, high] = trace.range;
  const marks = low < 0 ? [high, 0, low] : [high, low];
  return html`<div class="plot">
    <div class="scale" aria-hidden="true">
      ${marks.map((mark) => html`<span>${round(mark, 1).replace("-", "−")} ${unit}</span>`)}
    </div>
    ${traceView(trace)}
  </div>`;
}

export const MOST_SQUARE_VOLTS = 2;
let response: Promise<[rms: number, darkness: number][]> | undefined;

/** How dark the glass is at each RMS, measured once. */
export function glassResponse(): Promise<[rms: number, darkness: number][]> {
  const point = (step: number): Promise<[number, number]> =>
    measure(squareWave(step / 20), (run) => [run.segment(OFF_PIXEL).rms, run.segment(OFF_PIXEL).darkness]);
  response ??= Promise.all(Array.from({ length: 20 * MOST_SQUARE_VOLTS + 1 }, (_, step) => point(step)));
  return response;
}

/** The glass's shade along an RMS scale, with the lit segments above it and the unlit ones below. */
export function rulerView(run: Run, curve: [number, number][], most: number): TemplateResult {
  const at = (rms: number): string => `${(100 * rms) / most}%`;
  const shade = ([rms, darkness]: [number, number]): string =>
    `color-mix(in srgb, #151c14 ${100 * darkness}%, #c1cdaf) ${at(rms)}`;
  const segments = pixelsOf(2).map(run.segment);
  const side = (isLit: boolean): TemplateResult => {
    const values = [...new Set(segments.filter(({ lit }) => lit === isLit).map(({ rms }) => Number(round(rms, 2))))];
    const least = Math.min(...values);
    const greatest = Math.max(...values);
    const words = `${isLit ? "On" : "Off"}: ${least === greatest ? "" : `${least} to `}${volts(greatest)}`;
    const middle = Math.min(Math.max((least + greatest) / 2, 0.16 * most), 0.86 * most);
    return html`<div class=${isLit ? "above" : "below"}>
      <b style="left: ${at(middle)}">${words}</b>${values.map((rms) => html`<i style="left: ${at(rms)}"></i>`)}
    </div>`;
  };
  return html`<div class="ruler">
    ${side(true)}
    <div class="band" style="background: linear-gradient(90deg, ${curve.map(shade).join()})">
      <span>0 V RMS: clear</span><span>${most} V: dark</span>
    </div>
    ${side(false)}
  </div>`;
}
