// The crossings of COM and SEG, and one voltage over time. The matrix panel and the manual's figures both draw these.
import { html, nothing, svg, type TemplateResult } from "lit";
import type { Segment } from "../../generated/types.js";
import type { Waveform } from "../../package/types.js";
import type { Pixel } from "../../session/focus.js";
import { volts } from "../../session/format.js";
import type { Span } from "../../session/view.js";

export interface Grid {
  commons: readonly string[];
  segments: readonly string[];
  /** The COM whose slot it is. */
  selected?: string;
  /** The highest level that a pin takes. */
  top: number;
  level(pin: string): number;
  darkness(pixel: Pixel): number;
  marked?: readonly Pixel[];
  pick?(pixel: Pixel): void;
}

export interface Trace {
  wave: Waveform;
  span: Span;
  /** The volts at the bottom and at the top of the plot. */
  range: readonly [number, number];
  /** What the equal parts of the span are called. */
  slots?: readonly string[];
  /** Where to draw a dashed line. */
  guide?: number;
  cursor?: number;
}

export function levelAt({ times, volts }: Waveform, time: number): number {
  return volts[times.findLastIndex((edge) => edge <= time)] ?? 0;
}

/** Each wire has the colour of its level, and each crossing says COM − SEG. */
export function gridView({ commons, segments, selected, top, level, darkness, marked, pick }: Grid): TemplateResult {
  const share = (pin: string): number => level(pin) / (top || 1);
  const head = (pin: string): TemplateResult =>
    html`<th class=${pin === selected ? "selected" : ""} style="--share: ${share(pin)}">
      ${pin} <span class="level">${volts(level(pin))}</span>
    </th>`;
  const cell = (seg: string, com: string): TemplateResult => {
    const dark = darkness([seg, com]);
    const isMarked = marked?.some((pixel) => pixel[0] === seg && pixel[1] === com);
    const look = `pixel ${dark > 0.55 ? "black" : ""} ${isMarked ? "marked" : ""}`;
    const across = volts(level(com) - level(seg));
    const button = html`<button class=${look} title="${seg} × ${com}" @click=${() => pick?.([seg, com])}>
      ${across}
    </button>`;
    return html`<td style="--com: ${share(com)}; --seg: ${share(seg)}; --dark: ${dark}">
      ${pick ? button : html`<span class=${look}>${across}</span>`}
    </td>`;
  };
  return html`<table class="grid" aria-label="The level of each pin, and the voltage across each pixel">
    <tr><th class="corner">COM − SEG</th>${segments.map(head)}</tr>
    ${commons.map((com) => html`<tr>${head(com)}${segments.map((seg) => cell(seg, com))}</tr>`)}
  </table>`;
}

export function traceView({ wave, span: [from, to], range: [low, high], slots, guide, cursor }: Trace): TemplateResult {
  const x = (time: number): number => (100 * (time - from)) / (to - from);
  const y = (level: number): number => (100 * (high - level)) / (high - low || 1);
  // An edge at the very end belongs to the next cycle.
  const step = (time: number, index: number): string =>
    x(time) < 99.9 ? `H${x(time)}V${y(wave.volts[index] ?? 0)}` : "";
  const steps = Array.from(wave.times, step).join("");
  const line = `M0 ${y(wave.volts[0] ?? 0)}${steps}H100`;
  return html`<div class="trace" aria-hidden="true">
    <div class="slots">${slots?.map((name) => html`<span>${name}</span>`)}</div>
    <svg viewBox="0 0 100 100" preserveAspectRatio="none">
      <path class="area" d="${line}V${y(0)}H0Z" />
      <path class="zero" d="M0 ${y(0)}H100" />
      <path class="line" d=${line} />
      ${guide === undefined ? nothing : svg`<path class="guide" d="M0 ${y(guide)}H100" />`}
      ${cursor === undefined ? nothing : svg`<path class="cursor" d="M${x(cursor)} -6V106" />`}
    </svg>
  </div>`;
}

/** A pixel's name, how dark it is, and its RMS. */
export function pixelHeading(name: string, { lit, darkness, rms }: Segment): TemplateResult {
  return html`<p class="heading">
    <i class="pixel" style="--dark: ${darkness}"></i>
    <span><b>${lit ? "On" : "Off"}</b> ${name}</span>
    <b class="rms">${volts(rms)} RMS</b>
  </p>`;
}
