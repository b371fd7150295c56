// The figures about one segment.
import { html, svg, type TemplateResult } from "lit";
import { levelAt, pixelHeading } from "../../panels/matrix/views.js";
import { across } from "../../session/focus.js";
import { round, volts } from "../../session/format.js";
import type { Span } from "../../session/view.js";
import { caption, choice, type Figure, slider } from "./controls.js";
import { glassResponse, glassView, MOST_SQUARE_VOLTS, plot } from "./drawings.js";
import { measure } from "./run.js";
import { clocked, GLASS_VOLTS, LONE_ON, OFF_PIXEL, printed, squareWave } from "./scenes.js";

export const opening: Figure<number> = {
  initial: 1234,
  draw: (value, set) => {
    const text = (value / 100).toFixed(2).padStart(5);
    return measure(
      printed(text),
      (run) => html`<div class="hero">${glassView(run, 4)}</div>
        ${slider({ label: "Number to show", min: 0, max: 9999, shown: text }, value, set)}`,
    );
  },
};

/** A cut through the cell. The molecules stand up as the segment darkens. */
function cellView(darkness: number): TemplateResult {
  const molecule = (index: number): TemplateResult => {
    const row = Math.floor(index / 6);
    // Those next to the glass are held by its surface.
    const tilt = darkness * (row === 0 || row === 3 ? 55 : 88);
    const place = `translate(${22 + 23 * (index % 6)} ${41 + 19 * row}) rotate(${-tilt})`;
    return svg`<ellipse class="molecule" rx="8.5" ry="2.8" transform=${place} />`;
  };
  return html`<svg class="diagram" viewBox="0 0 160 140" role="img" aria-label="A cut through one segment">
    <text x="80" y="11" text-anchor="middle">Front electrode</text>
    <rect class="electrode" x="6" y="19" width="148" height="8" rx="2" />
    ${Array.from({ length: 24 }, (_, index) => molecule(index))}
    <rect class="electrode" x="6" y="112" width="148" height="8" rx="2" />
    <text x="80" y="135" text-anchor="middle">Back electrode</text>
  </svg>`;
}

function curveView(curve: [number, number][], rms: number, darkness: number): TemplateResult {
  const x = (value: number): number => 36 + (116 * value) / MOST_SQUARE_VOLTS;
  const y = (share: number): number => 116 - 96 * share;
  return html`<svg class="diagram" viewBox="0 0 160 140" role="img" aria-label="Darkness against voltage">
    <path class="axis" d="M36 14V116H156" />
    <polyline class="curve" points=${curve.map(([at, share]) => `${x(at)},${y(share)}`).join(" ")} />
    <circle class="here" r="5" cx=${x(rms)} cy=${y(darkness)} />
    <text x="32" y="24" text-anchor="end">dark</text>
    <text x="32" y="117" text-anchor="end">clear</text>
    ${[0, 1, 2].map((mark) => svg`<text x=${x(mark) - 2} y="135" text-anchor="middle">${mark} V</text>`)}
  </svg>`;
}

export const threshold: Figure<number> = {
  initial: 0.8,
  async draw(value, set) {
    const curve = await glassResponse();
    return measure(squareWave(value), (run) => {
      const { darkness, rms } = run.segment(OFF_PIXEL);
      return html`<div class="beside">
          ${cellView(darkness)} ${curveView(curve, rms, darkness)}
          <svg class="glass single" viewBox="-4 -12 70 36" role="img" aria-label="One segment">
            <path style="--dark: ${darkness}" d="M8 6l6-6h34l6 6-6 6h-34z" />
          </svg>
        </div>
        ${slider({ label: "Voltage", min: 0, max: MOST_SQUARE_VOLTS, step: 0.05, shown: volts(value) }, value, set)}
        ${caption(`At ${volts(rms)} the segment is ${round(100 * darkness, 0)} % dark.`)}`;
    });
  },
};

export const alternating: Figure<boolean> = {
  initial: true,
  draw: (runs, set) =>
    measure(clocked(runs), (run) => {
      const segment = run.segment(OFF_PIXEL);
      const span: Span = [run.sim.time, run.sim.time + 0.1];
      const verdict = runs ? "This is safe." : "The segment looks the same, but this damages it.";
      const options = [[true, "Clock running"] as const, [false, "Clock stopped"] as const];
      return html`<p class="heading">
          <i class="pixel" style="--dark: ${segment.darkness}"></i>Voltage across the segment
          <b class="rms">Average ${volts(segment.dc)}</b>
        </p>
        ${plot({ wave: run.wave(across(OFF_PIXEL), span), span, range: [-2, 2], guide: segment.dc })}
        ${choice("The driver's clock", options, runs, set)}
        ${caption(`The average (DC) is ${volts(segment.dc)}. ${verdict}`)}`;
    }),
};

const RMS_STEPS = ["Voltage", "Square", "Mean", "Root"];

export const rms: Figure<number> = {
  initial: 0,
  draw: (step, set) =>
    measure(printed("42"), (run) => {
      const span = run.frames(1);
      const wave = run.wave(across(LONE_ON), span);
      const parts = Array.from({ length: 8 }, (_, index) =>
        levelAt(wave, span[0] + ((index + 0.5) / 8) * (span[1] - span[0])),
      );
      const squares = parts.map((level) => level ** 2);
      const sum = squares.reduce((all, square) => all + square);
      const segment = run.segment(LONE_ON);
      const isSquared = step === 1 || step === 2;
      const sentences = [
        "The voltage has eight equal steps. Their plain average is 0 V, which tells us nothing.",
        "Square each step. The sign is gone, and a high step counts much more than a low one.",
        `Take the mean of the squares: ${round(sum, 1)} / 8 = ${round(sum / 8, 2)} V².`,
        `Take the square root: √${round(sum / 8, 2)} = ${volts(segment.rms)}. That is the RMS.`,
      ];
      const trace = {
        wave: isSquared ? { ...wave, volts: wave.volts.map((level) => level ** 2) } : wave,
        span,
        range: isSquared ? ([0, GLASS_VOLTS ** 2] as const) : ([-GLASS_VOLTS, GLASS_VOLTS] as const),
        slots: (isSquared ? squares : parts).map((level) => round(level, 1).replace("-", "−")),
        guide: [undefined, undefined, sum / 8, segment.rms][step],
      };
      const options = RMS_STEPS.map((name, index) => [index, `${index + 1}. ${name}`] as const);
      return html`<div class="tall">${plot(trace, isSquared ? "V²" : "V")}</div>
        ${choice("Step", options, step, set)} ${caption(sentences[step])}`;
    }),
};

export const frameRate: Figure<number> = {
  initial: 80,
  draw: (rate, set) =>
    measure(printed("42", `frameRate=${rate}`), (run) => {
      const [from, next] = run.frames(1);
      const span: Span = [from, from + 0.05];
      const slots = Array<string>(5).fill("10 ms");
      const options = [80, 71, 64, 53].map((hz) => [hz, `${hz} Hz`] as const);
      return html`${pixelHeading("segment", run.segment(LONE_ON))}
        ${plot({ wave: run.wave(across(LONE_ON), span), span, range: [-GLASS_VOLTS, GLASS_VOLTS], slots })}
        ${choice("Frame rate", options, rate, set)}
        ${caption(`The large pulse comes every ${round(1000 * (next - from), 1)} ms. The RMS stays the same.`)}`;
    }),
};
