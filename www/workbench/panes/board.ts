import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { SimulatorOptions } from "../../package/types.js";
import { choices, entered, isChecked } from "../../panels/controls.js";
import { currentView } from "../../panels/current.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { driveWords, hertz, volts } from "../../session/format.js";
import { badge } from "./badge.js";
import { BenchPanel } from "./bench-panel.js";
import own from "./board.css?inline";
import pane from "./pane.css?inline";

/**
 * Everything around the chip. A change of supply or clock is a statement, so the script keeps the record. Under a
 * capture or a program, which have the run to themselves, it is an option that holds from the start.
 */
export class Board extends BenchPanel {
  static override styles = sheets(pane, own);
  protected override isDetail = true;
  /** What the power switch restores. */
  #supply?: { part: string; volts: string };

  protected override render(): TemplateResult {
    const { state, part, isReadOnly } = this.session;
    const drive = state.drive === "stopped" ? "" : `${volts(state.driveVolts)} drive, `;
    const inhibitPin = part.wireNames[3];
    const inhibit = (event: Event): void =>
      this.session.edit(`wait 1ms\npin ${inhibitPin} ${isChecked(event) ? "high" : "low"}`);
    return html`
      <div class="row whole">
        <label>
          <input
            type="checkbox"
            .checked=${live(state.powered)}
            ?disabled=${isReadOnly}
            @change=${this.#switchPower}
          />
          Power
        </label>
        <label ?hidden=${!inhibitPin}>
          <input type="checkbox" .checked=${live(!state.inhibited)} ?disabled=${isReadOnly} @change=${inhibit} />
          ${inhibitPin} high
        </label>
        ${badge("partly assumed", "Power and clock")}
        <span class="push">${drive}${driveWords(state)}</span>
      </div>
      ${this.#slider("vdd", state.vdd)} ${state.vlcd === null ? nothing : this.#slider("vlcd", state.vlcd)}
      <label class="setting" ?hidden=${state.registers.clock === undefined}>
        External clock (kHz)
        <input
          type="number"
          min="0"
          max="20000"
          step="any"
          placeholder="none"
          .value=${state.externalClockHz ? String(state.externalClockHz / 1000) : ""}
          @change=${this.#setClock}
        />
      </label>
      ${this.#options()}
      <p class="whole current">${currentView(state.current)}</p>
    `;
  }

  #setOptions(changes: SimulatorOptions): void {
    void this.bench.attempt("That option cannot be set", () => this.bench.setOptions(changes));
  }

  #slider(name: "vdd" | "vlcd", value: number): TemplateResult {
    const { isReadOnly } = this.session;
    return html`<label class="slider">
      ${name.toUpperCase()}
      <input
        type="range"
        min="0"
        max="7"
        step="0.1"
        .value=${live(String(value))}
        aria-valuetext=${volts(value)}
        @input=${(event: Event) => isReadOnly || this.session.edit(`supply ${name}=${entered(event)}`, name)}
        @change=${(event: Event) => isReadOnly && this.#setOptions({ [name]: Number(entered(event)) })}
      />
      <span class="mono">${volts(value)}</span>
    </label>`;
  }

  #setClock(event: Event): void {
    const kilohertz = Number(entered(event));
    if (this.session.isReadOnly) this.#setOptions({ externalClockHz: 1000 * kilohertz });
    else this.session.edit(`clock ${kilohertz ? `${kilohertz}kHz` : "off"}`, "external clock");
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

  #options(): TemplateResult {
    const { options } = this.bench.work;
    const { state } = this.session;
    const word = (label: string, name: "oscillator" | "halfBias" | "powerOnRam", words: string[]): TemplateResult =>
      html`<label class="setting">
        ${label}
        <select @change=${(event: Event) => this.#setOptions({ [name]: entered(event) })}>
          ${choices(words, options[name] ?? words[0] ?? "")}
        </select>
      </label>`;
    const figure = (
      label: string,
      name: "logicVolts" | "busHz" | "glassVolts",
      usual: string,
      unit = 1,
    ): TemplateResult => {
      const set = (event: Event): void =>
        this.#setOptions({ [name]: entered(event) ? unit * Number(entered(event)) : undefined });
      return html`<label class="setting">
        ${label}
        <input
          type="number"
          step="any"
          placeholder=${usual}
          @change=${set}
          .value=${options[name] === undefined ? "" : String(options[name] / unit)}
        />
      </label>`;
    };
    // The first is the part's own.
    const halfBiasModels = this.session.part.maker === "ROHM" ? ["mid", "rails"] : ["rails", "mid"];
    const rate = state.registers.clock !== "external" ? ` (${hertz(state.clockHz)})` : "";
    return html`
      ${word(`Oscillator${rate}`, "oscillator", ["nominal", "slowest", "fastest"])}
      ${figure("Controller's high level (V)", "logicVolts", "VDD")} ${figure("Bus clock (kHz)", "busHz", "250", 1000)}
      ${figure("Glass rating (V)", "glassVolts", "as driven")}
      ${word("Off level at 1/2 bias", "halfBias", halfBiasModels)}
      ${word("RAM at power-on", "powerOnRam", ["zero", "random"])}
    `;
  }
}

define("segscope-board", Board);
