import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { SimulatorOptions } from "../../package/types.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { hertz, round, volts } from "../../session/format.js";
import { BenchPanel, choices, entered, isChecked } from "./bench-panel.js";
import own from "./board.css?inline";
import { badge } from "./fidelity.js";
import pane from "./pane.css?inline";

/** Everything around the chip. Each change is a statement, so the script keeps the record. */
export class Board extends BenchPanel {
  static override styles = sheets(pane, own);
  protected override isDetail = true;
  /** What the power switch restores. */
  #supply?: { part: string; volts: string };

  protected override render(): TemplateResult {
    const { state, part } = this.session;
    const edit = (statement: string, control?: string): void => this.session.edit(statement, control);
    const slider = (name: string, value: number): TemplateResult => html`<label class="slider">${name}
      <input type="range" min="0" max="7" step="0.1" .value=${live(String(value))} aria-valuetext=${volts(value)}
        @input=${(event: Event) => edit(`supply ${name.toLowerCase()}=${entered(event)}`, name)}><span class="mono">${volts(value)}</span></label>`;
    const inhibit = html`<label><input type="checkbox" .checked=${live(!state.inhibited)}
      @change=${(event: Event) => edit(`wait 1ms\npin INHb ${isChecked(event) ? "high" : "low"}`)}>INHb high</label>`;
    return html`<section class="card" aria-label="Board">
      <header><h2>Board</h2>${badge("partly assumed", "Power and clock")}
        <span class="muted push">${hertz(Number(round(state.frameHz, 1)))} · ${volts(state.driveVolts)}</span></header>
      <div class="body">
        <div class="row">
          <label><input type="checkbox" .checked=${live(state.powered)} @change=${this.#switchPower}>Power</label>
          ${part.otherPins.includes("INHb") ? inhibit : nothing}
        </div>
        ${slider("VDD", state.vdd)}${state.vlcd === null ? nothing : slider("VLCD", state.vlcd)}
        <label class="setting">External clock (kHz)
          <input type="number" min="0" max="20000" step="any" placeholder="none" .value=${state.externalClockHz ? String(state.externalClockHz / 1000) : ""}
            @change=${(event: Event) => edit(`clock ${Number(entered(event)) ? `${entered(event)}kHz` : "off"}`)}></label>
        ${part.outputs.length ? html`<ul class="leds" aria-label="LEDs on the output pins">${part.outputs.map((_, index) => this.#led(index))}</ul>` : nothing}
        <details><summary>Pins and their present functions</summary>${this.#pins()}</details>
        <details><summary>Model options</summary>${this.#options()}</details>
      </div>
    </section>`;
  }

  #switchPower(event: Event): void {
    const { state, part } = this.session;
    const both = (vdd: number, vlcd: number): string =>
      state.vlcd === null ? `vdd=${vdd}` : `vdd=${vdd} vlcd=${vlcd}`;
    if (state.powered) this.#supply = { part: part.name, volts: both(state.vdd, state.vlcd ?? 0) };
    const restored = this.#supply?.part === part.name ? this.#supply.volts : both(5, part.vlcdIsTop ? 5 : 0);
    // The waits stand for the time that a hand takes, which is more than any part needs.
    this.session.edit(isChecked(event) ? `wait 200ms\nsupply ${restored}\nwait 1ms` : `supply ${both(0, 0)}`);
  }

  #led(index: number): TemplateResult {
    const { state, part } = this.session;
    const [share, pin] = [state.outputs[index] ?? null, part.segments[index] ?? ""];
    const isPwm = state.pins[pin]?.startsWith("PWM");
    const reading = share === null ? "LCD" : isPwm ? `${round(100 * share, 1)} %` : share ? "high" : "low";
    // The eye sees about the square root of the duty.
    return html`<li class=${share === null ? "spare" : ""}><span class="led" style="--glow: ${Math.sqrt(share ?? 0)}"></span>
      ${share === null ? pin : `${isPwm ? "P" : "G"}${index + 1}`}<br><span class="muted">${reading}</span></li>`;
  }

  /** Neighbours with the same function share a row. */
  #pins(): TemplateResult {
    const runs: { first: string; last: string; role: string }[] = [];
    for (const [pin, role] of Object.entries(this.session.state.pins)) {
      const run = runs.at(-1);
      if (run?.role === role && /\d$/.test(pin)) run.last = pin;
      else runs.push({ first: pin, last: pin, role });
    }
    return html`<dl>${runs.map(({ first, last, role }) => html`<dt class="mono">${first === last ? first : `${first}–${last}`}</dt><dd>${role}</dd>`)}</dl>`;
  }

  #options(): TemplateResult {
    const { halfBias = "mid", powerOnRam = "zero", busHz, glassVolts } = this.bench.work.options;
    const set = (change: (text: string) => object) => (event: Event) =>
      this.bench.attempt("That option cannot be set", () =>
        this.bench.setOptions(change(entered(event)) as SimulatorOptions),
      );
    return html`
      <label class="setting">Off level at 1/2 bias<select @change=${set((halfBias) => ({ halfBias }))}>${choices(["mid", "rails"], halfBias)}</select></label>
      <label class="setting">RAM at power-on<select @change=${set((powerOnRam) => ({ powerOnRam }))}>${choices(["zero", "random"], powerOnRam)}</select></label>
      <label class="setting">Bus clock (kHz)<input type="number" step="any" placeholder="default" .value=${busHz ? String(busHz / 1000) : ""}
        @change=${set((text) => ({ busHz: text ? 1000 * Number(text) : undefined }))}></label>
      <label class="setting">Glass rating (V)<input type="number" step="any" placeholder="default" .value=${String(glassVolts ?? "")}
        @change=${set((text) => ({ glassVolts: text ? Number(text) : undefined }))}></label>`;
  }
}

define("segscope-board", Board);
