import { html, nothing, type TemplateResult } from "lit";
import type { SignalSpan } from "../../package/types.js";
import { define } from "../../panels/panel.js";
import type { Session } from "../../session/session.js";
import "../../panels/scope.js";
import type { ScopePanel } from "../../panels/scope.js";
import { zoomed } from "../../panels/scope-window.js";
import { hertz, seconds, volts } from "../../session/format.js";
import { BenchPanel, entered } from "./bench-panel.js";
import { badge } from "./fidelity.js";
import "./transport.js";
import { sheets } from "../../panels/sheets.js";
import own from "./instrument.css?inline";
import pane from "./pane.css?inline";

const MAX_SIGNALS = 24;

export type Preset = "Drive" | "Bus" | "PWM" | "Keys";

function presetSignals({ part, state }: Session): Record<Preset, string[]> {
  const presentName = (output: string, index: number): string => {
    const pin = part.segments[index] ?? output;
    return state.outputs[index] === null ? pin : state.pins[pin]?.startsWith("PWM") ? output : output.replace("P", "G");
  };
  return {
    Drive: part.commons,
    Bus: part.busPins,
    PWM: part.outputs.map(presentName),
    Keys: part.keyRows.length ? [...part.keyRows, "SDO"] : [],
  };
}

/** The scope with its controls: which signals, what span, and what the cursors read. */
export class Instrument extends BenchPanel {
  static override styles = sheets(pane, own);
  #preset: Preset = "Drive";
  /** Set once a signal is added or removed by hand. */
  #custom: string[] | undefined;
  #part = "";
  #selection: unknown;
  #capture: unknown;

  get #scope(): ScopePanel | null {
    return this.renderRoot.querySelector<ScopePanel>("segscope-scope");
  }

  get #signals(): string[] {
    return this.#custom ?? presetSignals(this.session)[this.#preset];
  }

  /** What the scope shows, for export. */
  get view(): SignalSpan {
    const [from, to] = this.#scope?.shownSpan ?? [];
    return { signals: this.#scope?.lanes, from, to };
  }

  choose(preset: Preset): void {
    [this.#preset, this.#custom] = [preset, undefined];
    this.#scope?.show(undefined, []);
    this.requestUpdate();
  }

  protected override willUpdate(): void {
    const { part, selection } = this.session;
    const hasNewSelection = selection && selection !== this.#selection && this.#preset !== "Drive";
    const hasNewPart = part.name !== this.#part;
    if (hasNewSelection || (hasNewPart && (this.#custom || this.#signals.length === 0))) this.choose("Drive");
    // A capture that never starts the display has only its bus to show.
    if (this.bench.capture !== this.#capture)
      this.choose(this.bench.capture && this.session.state.drive === "stopped" ? "Bus" : "Drive");
    this.#capture = this.bench.capture;
    if (hasNewPart) this.#scope?.show(undefined, []);
    [this.#part, this.#selection] = [part.name, selection];
  }

  protected override render(): TemplateResult {
    const { session, bench } = this;
    const [part, scope] = [session.part, this.#scope];
    const presets = Object.entries(presetSignals(session)).filter(([, signals]) => signals.length) as [
      Preset,
      string[],
    ][];
    const pins = [
      ...part.commons,
      ...part.busPins,
      ...part.outputs,
      ...part.keyRows,
      ...part.keyColumns,
      ...part.otherPins,
      ...part.segments,
    ];
    return html`<section class="card" aria-label="Waveforms">
      <header>
        <h2>Waveforms</h2>${badge("levels from a sibling chip", "Waveforms")}
        <span class="group push" role="group" aria-label="Signal sets">
          ${presets.map(([name]) => html`<button aria-pressed=${name === this.#preset && !this.#custom} @click=${() => this.choose(name)}>${name}</button>`)}
        </span>
        <span class="group" role="group" aria-label="Span">
          <button aria-label="Zoom out" @click=${() => this.#zoom(2)}>−</button>
          <button aria-label="Zoom in" @click=${() => this.#zoom(0.5)}>+</button>
          <button title="The whole run" @click=${() => this.#scope?.show([0, session.engine.time()])}>All</button>
          <button title="Follow the signals, and clear the cursors" aria-pressed=${!scope?.span} @click=${() => this.#scope?.show(undefined, [])}>Auto</button>
        </span>
      </header>
      <segscope-scope .session=${session} .signals=${this.#signals} .probes=${this.#preset === "Drive"} @view=${() => this.requestUpdate()}></segscope-scope>
      ${this.#readout(scope)}
      <segscope-transport .bench=${bench}></segscope-transport>
      <div class="signals row">
        ${this.#signals.map((name) => html`<button class="chip" aria-label="Remove ${name}" @click=${() => this.#setSignals(this.#signals.filter((other) => other !== name))}>${name} ×</button>`)}
        <input list="pins" aria-label="Add a signal" placeholder="Add a pin, or A-B" @change=${this.#add}>
        <datalist id="pins">${pins.map((pin) => html`<option value=${pin}></option>`)}</datalist>
        <span class="muted push">Drag to pan, Ctrl+wheel to zoom, click for cursors</span>
      </div>
    </section>`;
  }

  #zoom(factor: number): void {
    const scope = this.#scope;
    scope?.show(zoomed(scope.shownSpan, factor));
  }

  #setSignals(signals: string[]): void {
    this.#custom = [...new Set(signals)].slice(-MAX_SIGNALS);
    this.requestUpdate();
  }

  #add(event: Event): void {
    const name = entered(event).replace(/\s/g, "").replace(/[−–]/, "-").toUpperCase().replace("INHB", "INHb");
    if (!name) return;
    void this.bench.attempt("That signal cannot be shown", () => {
      this.session.handle.simulator.voltage(name);
      this.#setSignals([...this.#signals, name]);
      (event.target as HTMLInputElement).value = "";
    });
  }

  #readout(scope: ScopePanel | null): TemplateResult | typeof nothing {
    const [a, b] = scope?.cursors ?? [];
    if (!scope || a === undefined) return nothing;
    const lanes = scope.lanes;
    const row = (time: number, index: number): TemplateResult =>
      html`<tr><th scope="row">${"AB"[index]}</th><td>${seconds(time)}</td>${lanes.map((name) => html`<td>${volts(this.session.engine.voltageAt(name, time))}</td>`)}</tr>`;
    const gap = b === undefined ? 0 : Math.abs(b - a);
    return html`<div class="readout" tabindex="0" role="group" aria-label="Cursors">
      <table><tr><td></td><th>time</th>${lanes.map((name) => html`<th>${name}</th>`)}</tr>${scope.cursors.map(row)}</table>
      <p class="mono">${gap ? `B − A = ${seconds(gap)} (${hertz(1 / gap)})` : "Click again for cursor B."}</p>
    </div>`;
  }
}

define("segscope-instrument", Instrument);
