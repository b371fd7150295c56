import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { SimulatorOptions } from "../../package/types.js";
import { choices, entered, isChecked } from "../../panels/controls.js";
import { currentView } from "../../panels/current.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { driveWords, hertz, round, volts } from "../../session/format.js";
import { badge } from "./badge.js";
import { BenchPanel } from "./bench-panel.js";
import own from "./board.css?inline";
import { outputName } from "./outputs.js";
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
    const inhibit = (event: Event): void =>
      this.session.edit(`wait 1ms\npin INHb ${isChecked(event) ? "high" : "low"}`);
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
        <label ?hidden=${!part.otherPins.includes("INHb")}>
          <input type="checkbox" .checked=${live(!state.inhibited)} ?disabled=${isReadOnly} @change=${inhibit} />
          INHb high
        </label>
        ${badge("partly assumed", "Power and clock")}
        <span class="push">${drive}${driveWords(state)}</span>
      </div>
      ${this.#slider("vdd", state.vdd)} ${state.vlcd === null ? nothing : this.#slider("vlcd", state.vlcd)}
      <label class="setting">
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
      <ul class="leds whole" aria-label="LEDs on the output pins" ?hidden=${part.outputs.length === 0}>
        ${part.outputs.map((_, index) => this.#led(index))}
      </ul>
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

  #led(index: number): TemplateResult {
    const [share, name] = [this.session.state.outputs[index] ?? null, outputName(this.session, index)];
    const isPwm = name.startsWith("P");
    const reading = share === null ? "LCD" : isPwm ? `${round(100 * share, 1)} %` : share ? "high" : "low";
    // The eye sees about the square root of the duty.
    return html`<li class=${share === null ? "spare" : ""}>
      <span class="led" style="--glow: ${Math.sqrt(share ?? 0)}"></span>
      ${name}<br /><span class="muted">${reading}</span>
    </li>`;
  }

  #options(): TemplateResult {
    const [{ options }, { state }] = [this.bench.work, this.session];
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
    const rate = state.registers.clock === "internal" ? ` (${hertz(state.clockHz)})` : "";
    return html`
      ${word(`Oscillator${rate}`, "oscillator", ["nominal", "slowest", "fastest"])}
      ${figure("Controller's high level (V)", "logicVolts", "VDD")} ${figure("Bus clock (kHz)", "busHz", "250", 1000)}
      ${figure("Glass rating (V)", "glassVolts", "the drive")}
      ${word("Off level at 1/2 bias", "halfBias", ["mid", "rails"])}
      ${word("RAM at power-on", "powerOnRam", ["zero", "random"])}
    `;
  }
}

define("segscope-board", Board);
