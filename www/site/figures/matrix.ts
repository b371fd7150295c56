// The figures about many segments that share their wires.
import { html, type TemplateResult } from "lit";
import { gridView, levelAt, pixelHeading } from "../../panels/matrix/views.js";
import { across, type Pixel } from "../../session/focus.js";
import { volts } from "../../session/format.js";
import { caption, choice, type Figure, slider } from "./controls.js";
import { glassResponse, glassView, pixelsOf, plot, rulerView } from "./drawings.js";
import { measure, type Run } from "./run.js";
import { biased, COMMONS, GLASS_VOLTS, LONE_OFF, LONE_ON, printed, withContrast, withPixels } from "./scenes.js";

const SEGMENT_PINS = ["SEG0", "SEG1", "SEG2", "SEG3"];
const PIXELS = pixelsOf(2);
const pixelsOn = (pin: string): Pixel[] => PIXELS.filter((pixel) => pixel.includes(pin));

function pixelPlot(run: Run, pixel: Pixel, frames = 1): TemplateResult {
  const span = run.frames(frames);
  const segment = run.segment(pixel);
  const slots = Array.from({ length: frames }, () => COMMONS).flat();
  const range = [-GLASS_VOLTS, GLASS_VOLTS] as const;
  return html`${pixelHeading(pixel.join(" × "), segment)}
  ${plot({ wave: run.wave(across(pixel), span), span, range, slots, guide: segment.rms })}`;
}

export const wiring: Figure<string> = {
  initial: "COM0",
  draw: (pin, set) =>
    measure(withPixels(pixelsOn(pin)), (run) => {
      const options = [...COMMONS, ...SEGMENT_PINS].map((name) => [name, name] as const);
      const others = pin.startsWith("COM") ? "SEG" : "COM";
      return html`${glassView(run, 2)}
        <div class="fours">${choice("Pin", options, pin, set)}</div>
        ${caption(`These four segments share ${pin}. Each of them is on a different ${others} pin.`)}`;
    }),
};

export const multiplexing: Figure<number> = {
  initial: 0,
  draw: (step, set) =>
    measure(printed("42"), (run) => {
      const span = run.frames(1);
      const time = span[0] + ((step + 0.5) / 8) * (span[1] - span[0]);
      const level = (pin: string): number => levelAt(run.wave(pin, span), time);
      const selected = COMMONS[step >> 1] ?? "";
      const full = SEGMENT_PINS.filter((seg) => run.segment([seg, selected]).lit);
      const marked = full.map((seg): Pixel => [seg, selected]);
      const darkness = (pixel: Pixel): number => run.segment(pixel).darkness;
      const shown = `${selected}, ${step & 1 ? "second" : "first"} half`;
      return html`<div class="pair">
          ${glassView(run, 2, { marked })}
          ${gridView({ commons: COMMONS, segments: SEGMENT_PINS, selected, top: GLASS_VOLTS, level, darkness, marked })}
        </div>
        ${slider({ label: "Time", min: 0, max: 7, shown }, step, set)}
        ${caption(
          `${selected} is selected, at ${volts(level(selected))}. The outlined pixels have their SEG at
          ${volts(level(full[0] ?? "SEG0"))}, so they get the full ${volts(GLASS_VOLTS)}.`,
        )}`;
    }),
};

export const neighbours: Figure<Pixel> = {
  initial: LONE_ON,
  draw: (pixel, set) =>
    measure(printed("42"), (run) => {
      const { lit, rms } = run.segment(pixel);
      const other = pixelsOn(pixel[0]).find((it) => run.segment(it).lit !== lit) ?? pixel;
      const second = `The second plot is a neighbour on ${pixel[0]}.`;
      const why = lit
        ? `it gets 3 V in the slot of ${pixel[1]}. Its RMS of ${volts(rms)} is above the threshold, so it is dark`
        : `it gets only 1 V, even in the slot of ${pixel[1]}. Its RMS of ${volts(rms)} is below the threshold`;
      return html`<div class="pair">
          ${glassView(run, 2, { marked: [pixel], pick: set })}
          <div>${pixelPlot(run, pixel)} ${pixelPlot(run, other)}</div>
        </div>
        ${caption(`The outlined segment is ${lit ? "on" : "off"}: ${why}. ${second}`)}`;
    }),
};

const BIAS_MODELS = [
  ["third", "1/3 bias"],
  ["rails", "1/2 bias, “rails”"],
  ["mid", "1/2 bias, “mid”"],
] as const;

const BIAS_SENTENCES = {
  third: "The threshold fits between the off and the on segments. The picture is clean.",
  rails: "The off segments are now above the start of the threshold, so they are grey.",
  mid: "The two outlined segments get the same RMS, although one is on and the other is off.",
};

export const bias: Figure<(typeof BIAS_MODELS)[number][0]> = {
  initial: "third",
  async draw(model, set) {
    const curve = await glassResponse();
    return measure(
      biased(model),
      (run) => html`<div class="pair">
          ${glassView(run, 2, { marked: [LONE_ON, LONE_OFF] })}
          <div>${pixelPlot(run, LONE_ON)} ${pixelPlot(run, LONE_OFF)}</div>
        </div>
        ${rulerView(run, curve, 2.5)} ${choice("Bias", [...BIAS_MODELS], model, set)}
        ${caption(BIAS_SENTENCES[model])}`,
    );
  },
};

export const contrast: Figure<number> = {
  initial: 8,
  async draw(evr, set) {
    const curve = await glassResponse();
    return measure(withContrast(evr), (run) => {
      const drive = volts(run.sim.state().driveVolts);
      const isHigh = run.segment(LONE_OFF).darkness > 0.1;
      const isLow = run.segment(LONE_ON).darkness < 0.9;
      const verdict = isHigh ? "too high: the off segments show" : isLow ? "too low: the on segments fade" : "right";
      return html`${glassView(run, 2)} ${rulerView(run, curve, 3)}
      ${slider({ label: "EVR", min: 0, max: 30, shown: String(evr) }, evr, set)}
      ${caption(`The drive voltage is ${drive}. For this glass that is ${verdict}.`)}`;
    });
  },
};

export const inversion: Figure<string> = {
  initial: "line",
  draw: (kind, set) =>
    measure(printed("42", `inversion=${kind}`), (run) => {
      const options = [["line", "Line inversion"] as const, ["frame", "Frame inversion"] as const];
      const when = kind === "line" ? "in the middle of each slot" : "once in each frame";
      return html`${pixelPlot(run, LONE_ON, 2)} ${choice("Inversion", options, kind, set)}
      ${caption(`The levels are mirrored ${when}. The average over two frames is ${volts(run.segment(LONE_ON).dc)}.`)}`;
    }),
};
