// One click for each thing that a program lacks: a wire, another device, or an input.
import { html, nothing, type TemplateResult } from "lit";
import { BOARDS, type BoardName } from "../../firmware/boards.js";
import type { PinUse } from "../../firmware/evidence.js";
import { type PinMap, pinName } from "../../firmware/pins.js";
import { entered } from "../../panels/controls.js";
import { hex } from "../../session/format.js";
import type { Bench } from "../state/bench.js";
import { givenPins } from "./board.js";

const MAX_INPUTS = 8;

function runWithStatement(bench: Bench, statement: string): void {
  bench.setScript(`${statement}\n${bench.work.script}`, true);
  void bench.programRun.start(bench.work);
}

function wireButton(bench: Bench, found: PinMap): TemplateResult | typeof nothing {
  const given = givenPins(bench);
  const news = Object.entries(found).flatMap(([name, pin]) => (given[name] === `${pin}` ? [] : [[name, `${pin}`]]));
  if (news.length === 0) return nothing;
  const isWired = news.every(([name = "", pin]) => `${bench.programRun.output.pins[name]}` === pin);
  const wire = (): void => {
    const kept = Object.entries(given).filter(([, pin]) => !news.some(([, taken]) => taken === pin));
    bench.setProgram({ pins: Object.fromEntries([...kept, ...news]) });
    if (!isWired) void bench.programRun.start(bench.work);
  };
  const wires = news.map(([name, pin]) => `${name} ${isWired ? "on" : "to"} pin ${pin}`).join(", ");
  return isWired
    ? html`<span>Found ${wires}.</span> <button @click=${wire}>Keep in the pin map</button>`
    : html`<button class="primary" @click=${wire}>Wire ${wires}</button>`;
}

/** A running program gets the change at once. For one that has stopped, it goes into the script. */
function inputControl(bench: Bench, { pin, isAnalog, wasReadHigh }: PinUse): TemplateResult {
  const run = bench.programRun;
  const name = pinName(pin);
  const { volts: supply } = BOARDS[run.output.board as BoardName].adc;
  const volts = run.inputVolts.get(pin);
  const set = (to: number, words: string): void =>
    run.hasBegun ? run.setInput(pin, to) : runWithStatement(bench, `input ${name} ${words}`);
  if (isAnalog) {
    const change = (event: Event): void => {
      const to = Math.min(Math.max(Number(entered(event)) || 0, 0), supply);
      set(to, `${to}V`);
    };
    return html`<label>
      Pin ${name}, volts
      <input type="number" min="0" max=${supply} step="0.1" placeholder="0"
        .value=${`${volts ?? ""}`} @change=${change} />
    </label>`;
  }
  const level = (volts === undefined ? wasReadHigh : volts > 0) ? "low" : "high";
  return html`<button @click=${() => set(level === "low" ? 0 : supply, level)}>Set pin ${name} ${level}</button>`;
}

export function remediesView(bench: Bench): TemplateResult | typeof nothing {
  const { pins = {}, devices = [], inputs = [] } = bench.programRun.remedies ?? {};
  const controls = [
    wireButton(bench, pins),
    ...devices
      .map((address) => `0x${hex(address)}`)
      .map(
        (name) =>
          html`<button @click=${() => runWithStatement(bench, `device ${name}`)}>Add a device at ${name}</button>`,
      ),
    ...inputs.slice(0, MAX_INPUTS).map((use) => inputControl(bench, use)),
  ].filter((control) => control !== nothing);
  return controls.length ? html`<p class="strip row remedies">${controls}</p>` : nothing;
}
