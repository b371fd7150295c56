// The figures about what the controller sends and reads, and about the board.
import { html, type TemplateResult } from "lit";
import { NEEDS } from "../../generated/facts.js";
import { choices, entered } from "../../panels/controls.js";
import { traceView } from "../../panels/matrix/views.js";
import { circuitView } from "../../panels/needs/circuit.js";
import { needsView } from "../../panels/needs/view.js";
import { moveInGrid } from "../../panels/panel.js";
import { factOf } from "../../session/facts.js";
import { hex, keyNames, round } from "../../session/format.js";
import type { Span } from "../../session/view.js";
import { caption, choice, type Figure } from "./controls.js";
import { glassView } from "./drawings.js";
import { measure, type Run } from "./run.js";
import { pixelOf, pressed, SEGMENT_NAMES, sentUpTo, TRANSFER, withByte } from "./scenes.js";

const bitOf = (byte: number, index: number): number => (byte >> (7 - index)) & 1;

function lane(run: Run, pin: string, span: Span, slots?: string[]): TemplateResult {
  const trace = traceView({ wave: run.wave(pin, span), span, range: [0, run.sim.state().vdd], slots });
  return html`<div class="plot lane ${slots ? "labelled" : ""}"><b>${pin}</b>${trace}</div>`;
}

export const ram: Figure<number> = {
  initial: 0x4e,
  draw: (byte, set) =>
    measure(withByte(byte), (run) => {
      const bit = (index: number): TemplateResult =>
        html`<button
          aria-pressed=${bitOf(byte, index) === 1}
          @click=${() => set(byte ^ (0x80 >> index))}
        >
          <small>${pixelOf(0, index)[1]}</small> <b>${bitOf(byte, index)}</b> <small>${SEGMENT_NAMES[index]}</small>
        </button>`;
      const address = (pin: number): TemplateResult =>
        html`<div role="group" aria-label="Address ${pin}">
          <p>Address ${pin}: pin SEG${pin}</p>
          <div class="choice">${[0, 1, 2, 3].map((com) => bit(4 * pin + com))}</div>
        </div>`;
      const text = run.sim.text().trim();
      const reading = text && !text.includes("?") ? ` It shows “${text}”.` : "";
      return html`${glassView(run, 1, { showsNames: true })}
        <div class="control bits">${address(0)}${address(1)}</div>
        ${caption(`These eight bits are the byte ${hex(byte)} in hex.${reading}`)}`;
    }),
};

const BYTE_SENTENCES = [
  "The address byte. The chip sees its own address, and pulls SDA low to acknowledge (ACK).",
  "ICSET: a software reset. The first bit is 1, so another command follows.",
  "MODESET: turn the display on. The first bit is 1, so another command follows.",
  "ADSET: go to RAM address 0. The first bit is 0, so display data follows.",
  "Display data for addresses 0 and 1. The first digit appears.",
  "Display data for addresses 2 and 3. The address has counted up by itself.",
];

export const bus: Figure<number> = {
  initial: 0,
  draw: (index, set) =>
    measure(sentUpTo(index + 1), (run) => {
      const clock = run.wave("SCL", [run.actionTime, run.sim.time]);
      const rises = clock.times.filter((_, edge) => edge > 0 && (clock.volts[edge] ?? 0) > 0);
      const first = rises[9 * index] ?? 0;
      const period = (rises[9 * index + 1] ?? 0) - first;
      const span: Span = [first - 0.45 * period, first + 8.55 * period];
      const bits = Array.from({ length: 8 }, (_, bit) => String(bitOf(TRANSFER[index] ?? 0, bit)));
      const options = TRANSFER.map((byte, at) => [at, hex(byte)] as const);
      return html`<div class="pair">
          ${glassView(run, 2)}
          <div class="lanes">${lane(run, "SDA", span, [...bits, "ACK"])} ${lane(run, "SCL", span)}</div>
        </div>
        ${choice("Byte", options, index, set)} ${caption(BYTE_SENTENCES[index])}`;
    }),
};

const KEY_ROWS = [1, 2, 3, 4, 5, 6];
const KEY_COLUMNS = [1, 2, 3, 4, 5];

export const keys: Figure<number> = {
  initial: 12,
  draw: (key, set) =>
    measure(pressed(key), (run) => {
      const row = Math.ceil(key / KEY_COLUMNS.length);
      const column = key - KEY_COLUMNS.length * (row - 1);
      const span: Span = [run.actionTime - 0.001, run.actionTime + 0.021];
      const request = (run.wave("SDO", span).times[1] ?? 0) - run.actionTime;
      const button = (ks: number, ki: number): TemplateResult => {
        const number = KEY_COLUMNS.length * (ks - 1) + ki;
        return html`<button
          aria-pressed=${number === key}
          aria-label="Key ${number}"
          data-at="${ki},${ks}"
          tabindex=${number === key ? 0 : -1}
          @click=${() => set(number)}
        >
          ${number}
        </button>`;
      };
      const scanLine = (ks: number): TemplateResult =>
        html`<div class=${ks === row ? "" : "faint"}>${lane(run, `KS${ks}`, span)}</div>`;
      return html`<div class="pair">
          <div class="keypad" role="group" aria-label="Keypad" @keydown=${moveInGrid}>
            <span></span>${KEY_COLUMNS.map((ki) => html`<span>KI${ki}</span>`)}
            ${KEY_ROWS.map((ks) => html`<span>KS${ks}</span>${KEY_COLUMNS.map((ki) => button(ks, ki))}`)}
          </div>
          <div class="lanes thin">
            ${KEY_ROWS.map(scanLine)} ${lane(run, `KI${column}`, span)} ${lane(run, "SDO", span)}
          </div>
        </div>
        ${caption(
          `KI${column} copies the pulses of KS${row}. SDO goes low ${round(1000 * request, 1)} ms after the press, and
          the controller reads ${keyNames(run.sim.log().at(-1)?.read?.keys ?? [])}.`,
        )}`;
    }),
};

export const circuit: Figure<string> = {
  initial: "BU9799KV",
  async draw(part) {
    const needs = factOf(NEEDS, part);
    if (!needs) throw new Error(`there is no circuit for the ${part}`);
    return circuitView(part, needs.circuit);
  },
};

export const board: Figure<string> = {
  initial: "BU9799KV",
  draw: async (part, set) =>
    html`<label class="part">
        Part
        <select @change=${(event: Event) => set(entered(event))}>
          ${choices(
            NEEDS.flatMap(([parts]) => parts),
            part,
          )}
        </select>
      </label>
      ${needsView(part)}`,
};
