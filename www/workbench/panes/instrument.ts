import { html, nothing, type TemplateResult } from "lit";
import { entered } from "../../panels/controls.js";
import menus from "../../panels/menu.css?inline";
import { menu } from "../../panels/menu.js";
import { define } from "../../panels/panel.js";
import "../../panels/scope.js";
import type { ScopePanel } from "../../panels/scope.js";
import { zoomed } from "../../panels/scope-window.js";
import { sheets } from "../../panels/sheets.js";
import { hertz, seconds, volts } from "../../session/format.js";
import type { Session } from "../../session/session.js";
import { MAX_SIGNALS, PRESETS, type Preset, type View } from "../../session/view.js";
import { badge } from "./badge.js";
import { BenchPanel, fetchPane } from "./bench-panel.js";
import own from "./instrument.css?inline";
import { outputName } from "./outputs.js";
import pane from "./pane.css?inline";

const NO_CURSORS: number[] = [];
const WHY_BORROWED = "We had no waveform figures for this part, so the levels come from a related chip's datasheet.";
/** The parts whose datasheet, or whose clone's, we had with its figures. */
const HAVE_OWN_WAVEFORMS = ["LC75854", "LC75823"];

const loadMatrix = (): Promise<unknown> => import("../../panels/matrix/matrix.js");

function presetSignals(session: Session): Record<Preset, string[]> {
  const { part } = session;
  return {
    Drive: part.commons,
    Matrix: part.commons,
    Bus: part.busPins,
    PWM: part.outputs.map((_, index) => outputName(session, index)),
    Keys: part.keyRows.length ? [...part.keyRows, part.wireNames[4] ?? ""] : [],
  };
}

function hasSignal({ engine }: Session, name: string): boolean {
  try {
    engine.voltage(name);
    return true;
  } catch {
    return false;
  }
}

/** The scope with its controls: which signals, what span, and what the cursors read. */
export class Instrument extends BenchPanel {
  static override styles = sheets(pane, menus, own);
  #seen: { place?: unknown; selection?: unknown } = {};

  get #scope(): ScopePanel | null {
    return this.renderRoot.querySelector<ScopePanel>("segscope-scope");
  }

  /** A view may have been made for another part. */
  get #preset(): Preset {
    const { preset = "Drive" } = this.bench.place.view;
    return presetSignals(this.session)[preset].length ? preset : "Drive";
  }

  get #ownSignals(): string[] | undefined {
    const { signals } = this.bench.place.view;
    return signals?.every((name) => hasSignal(this.session, name)) ? signals : undefined;
  }

  get #signals(): string[] {
    return this.#ownSignals ?? presetSignals(this.session)[this.#preset];
  }

  protected override firstUpdated(): void {
    this.bench.shown = () => {
      const [from, to] = this.#scope?.shownSpan ?? [];
      return { signals: this.#scope?.lanes, from, to };
    };
  }

  /** Selecting a segment asks for the voltage across it. */
  protected override willUpdate(): void {
    const { place } = this.bench;
    const { selection } = this.session;
    const isNewSelection = place === this.#seen.place && selection && selection !== this.#seen.selection;
    if (isNewSelection && this.#preset !== "Drive" && this.#preset !== "Matrix") this.#choose("Drive");
    if (this.#preset === "Matrix") fetchPane(this.bench, loadMatrix);
    this.#seen = { place, selection };
  }

  protected override render(): TemplateResult {
    const { session } = this;
    const isBorrowed = this.#preset !== "Bus" && !HAVE_OWN_WAVEFORMS.includes(session.part.name);
    const hasPwm = session.part.fields.some(({ name }) => name === "pwmRate");
    const isMatrix = this.#preset === "Matrix";
    const preset = (name: Preset): TemplateResult =>
      html`<button aria-pressed=${name === this.#preset && !this.#ownSignals} @click=${() => this.#choose(name)}>
        ${name === "PWM" && !hasPwm ? "Outputs" : name}
      </button>`;
    const matrix = html`<segscope-matrix .session=${session}></segscope-matrix>`;
    return html`<section aria-label="Waveforms">
      <div class="bar">
        <h2>Waveforms</h2>
        ${isBorrowed ? badge("from a related chip", "Waveforms", WHY_BORROWED) : nothing}
        <span class="group" role="group" aria-label="Signal sets">
          ${PRESETS.filter((name) => presetSignals(session)[name].length).map(preset)}
        </span>
        ${isMatrix ? nothing : this.#scopeControls()}
      </div>
      ${isMatrix ? matrix : this.#scopeView()}
    </section>`;
  }

  #scopeControls(): TemplateResult {
    const { span } = this.bench.place.view;
    const zoom = (factor: number) => (): void =>
      this.#look({ span: this.#scope ? zoomed(this.#scope.shownSpan, factor) : span });
    return html`<span class="push">${menu("Signals", this.#signalList())}</span>
      <span class="group" role="group" aria-label="Span">
        <button aria-label="Zoom out" @click=${zoom(2)}>−</button>
        <button aria-label="Zoom in" @click=${zoom(0.5)}>+</button>
        <button title="Show the whole run" @click=${() => this.#look({ span: [0, this.session.engine.time()] })}>
          All
        </button>
        <button
          title="Follow the signals, and clear the cursors"
          aria-pressed=${!span}
          @click=${() => this.#look({ span: undefined, cursors: undefined })}
        >
          Auto
        </button>
      </span>`;
  }

  #scopeView(): TemplateResult {
    const { span, cursors = NO_CURSORS } = this.bench.place.view;
    return html`<segscope-scope
        .session=${this.session}
        .signals=${this.#signals}
        .probes=${this.#preset === "Drive"}
        .span=${span}
        .cursors=${cursors}
        @view=${() => this.#look({ span: this.#scope?.span, cursors: this.#scope?.cursors })}
      ></segscope-scope>
      ${this.#readout(cursors)}`;
  }

  /** The readout's columns are the scope's lanes, which a new scope has only now. */
  protected override updated(): void {
    const hasCursors = this.#scope && this.bench.place.view.cursors?.length;
    if (hasCursors && !this.renderRoot.querySelector(".readout")) this.requestUpdate();
  }

  #look(changes: View): void {
    const { place } = this.bench;
    place.view = { ...place.view, ...changes };
    this.requestUpdate();
  }

  #choose(preset: Preset): void {
    this.#look({ preset, signals: undefined, span: undefined, cursors: undefined });
  }

  #signalList(): TemplateResult {
    const { commons, busPins, outputs, keyRows, keyColumns, otherPins, segments } = this.session.part;
    const pins = [commons, busPins, outputs, keyRows, keyColumns, otherPins, segments].flat();
    const chip = (name: string): TemplateResult =>
      html`<button
        class="chip"
        aria-label="Remove ${name}"
        @click=${() => this.#look({ signals: this.#signals.filter((other) => other !== name) })}
      >
        ${name} ×
      </button>`;
    return html`
      <div class="row">${this.#signals.map(chip)}</div>
      <input list="pins" aria-label="Add a signal" placeholder="Add a pin, or A-B" @change=${this.#add} />
      <datalist id="pins">${pins.map((pin) => html`<option value=${pin}></option>`)}</datalist>
      <p class="muted">On the traces, drag to pan, Ctrl+wheel to zoom, and click for cursors.</p>
    `;
  }

  #add(event: Event): void {
    const name = entered(event).replace(/\s/g, "").replace(/[−–]/, "-").toUpperCase().replace("INHB", "INHb");
    if (!name) return;
    void this.bench.attempt("That signal cannot be shown", () => {
      this.session.engine.voltage(name);
      this.#look({ signals: [...new Set([...this.#signals, name])].slice(-MAX_SIGNALS) });
      (event.target as HTMLInputElement).value = "";
    });
  }

  #readout(cursors: number[]): TemplateResult | typeof nothing {
    const [a, b] = cursors;
    const scope = this.#scope;
    if (!scope || a === undefined) return nothing;
    // The scope takes its new signals only after this render.
    const lanes = [...new Set([...this.#signals, ...scope.probed])].filter((name) => hasSignal(this.session, name));
    const row = (time: number, index: number): TemplateResult =>
      html`<tr>
        <th scope="row">${"AB"[index]}</th>
        <td>${seconds(time)}</td>
        ${lanes.map((name) => html`<td>${volts(this.session.engine.voltageAt(name, time))}</td>`)}
      </tr>`;
    const gap = b === undefined ? 0 : Math.abs(b - a);
    return html`<div class="readout" tabindex="0" role="group" aria-label="Cursors">
      <table>
        <tr>
          <td></td>
          <th>time</th>
          ${lanes.map((name) => html`<th>${name}</th>`)}
        </tr>
        ${cursors.map(row)}
      </table>
      <p class="mono">${gap ? `B − A = ${seconds(gap)} (${hertz(1 / gap)})` : "Click again for cursor B."}</p>
    </div>`;
  }
}

define("segscope-instrument", Instrument);
