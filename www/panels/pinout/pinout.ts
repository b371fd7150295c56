import { html, nothing, svg, type TemplateResult } from "lit";
import { PINOUTS } from "../../generated/facts.js";
import { factOf } from "../../session/facts.js";
import { onSignal } from "../../session/focus.js";
import { volts } from "../../session/format.js";
import { entered } from "../controls.js";
import { currentView } from "../current.js";
import { define, Panel } from "../panel.js";
import { sheets } from "../sheets.js";
import { outlineOf, pinShape } from "./drawing.js";
import own from "./pinout.css?inline";
import { findPin, type LivePin, livePins } from "./pins.js";

const KINDS: Record<string, string> = {
  segment: "segment",
  common: "common",
  "copy of COM1": "common",
  supply: "supply",
};

/** The package, with each pin's number, present function and level. */
export class PinoutPanel extends Panel {
  static override styles = sheets(own);
  protected override followsTime = true;
  protected override isDetail = true;
  /** A pin's name or number. */
  #sought = "";
  #listsAll = false;

  protected override render(): TemplateResult {
    const { part, state, focus } = this.session;
    const pins = livePins(this.session);
    const current = html`<p class="current">${currentView(state.current)}</p>`;
    if (pins.length === 0)
      return html`<div class="side">
        <p>We had no datasheet for the ${part.name}, and a pinout cannot be taken from another part.</p>
        ${current}
      </div>`;
    const word = this.#sought.trim();
    const sought = findPin(pins, this.#sought);
    const pointed = pins.filter(({ names }) => names.some((name) => focus.signals.includes(name)));
    const shown = sought && !(focus.source && pointed.length) ? [sought] : pointed;
    return html`
      <div class="side">
        <input
          aria-label="Find a pin"
          placeholder="Find a pin: ${part.segments[7]}, or 28"
          spellcheck="false"
          .value=${this.#sought}
          @input=${(event: Event) => this.#seek(entered(event))}
        />
        <div role="status" class="found">
          ${shown.length > 2 ? nothing : shown.map((pin) => this.#describe(pin))}
          ${word && !sought ? html`<p>No pin of the ${part.name} has exactly that name or number.</p>` : nothing}
          ${word || shown.length ? nothing : html`<p class="muted">Point at a pin, a segment or a trace.</p>`}
        </div>
      </div>
      ${this.#package(pins, sought ? [sought, ...pointed] : pointed)} ${current}
      <details @toggle=${this.#toggleList}>
        <summary>All pins, and what to do with unused ones</summary>
        ${this.#listsAll ? this.#table(pins) : nothing}
      </details>
    `;
  }

  #package(pins: LivePin[], marked: LivePin[]): TemplateResult {
    const { part, state } = this.session;
    const { name, sides = 4 } = factOf(PINOUTS, part.name) ?? {};
    const { viewBox, body, place } = outlineOf(pins.length, sides);
    const shape = (pin: LivePin, index: number): TemplateResult =>
      svg`<g class="pin ${KINDS[pin.role] ?? ""} ${marked.includes(pin) ? "marked" : ""}" data-pin=${pin.number}
        @pointerover=${this.pointAt(() => (pin.volts === undefined ? undefined : onSignal(this.session, pin.signal)))}
        @click=${() => this.#seek(pin.name === "NC" ? String(pin.number) : pin.name)}>
        ${pinShape(pin, place(index), Math.max(state.vdd, state.driveVolts))}
      </g>`;
    const isRoomy = body.width > 150;
    return html`<svg
      viewBox=${viewBox}
      role="img"
      aria-label="The ${pins.length} pins of the ${part.name}, from the top"
      @pointerleave=${this.stopPointing}
    >
      <rect class="body" width=${body.width} height=${body.height} rx="5" />
      <g class="title" transform="translate(${body.width / 2} ${body.height / 2}) rotate(${sides === 2 ? -90 : 0})">
        <text y="-7" font-size=${isRoomy ? 15 : 9} font-weight="600">${part.name}</text>
        <text y="7" font-size=${isRoomy ? 10 : 8}>${name ?? `${pins.length} pins`}</text>
        <text y="22" font-size="9">${isRoomy ? "top view; outline assumed" : ""}</text>
      </g>
      ${pins.map(shape)}
    </svg>`;
  }

  #describe({ names, number, role, volts: level, unused }: LivePin): TemplateResult {
    return html`<p>
      <b>${names.join("/")} is pin ${number}</b><br />
      ${role}${level === undefined ? "" : html`<span aria-hidden="true">, now at ${volts(level)}</span>`}<br />
      <span class="muted">${unused && `If unused, ${unused}`}</span>
    </p>`;
  }

  #table(pins: LivePin[]): TemplateResult {
    const row = ({ number, names, role, volts: level, unused }: LivePin): TemplateResult =>
      html`<tr>
        <td>${number}</td>
        <th scope="row">${names.join("/")}</th>
        <td>${role}</td>
        <td>${level === undefined ? "" : volts(level)}</td>
        <td>${unused}</td>
      </tr>`;
    const heads = ["Pin", "Name", "Function", "Level", "If unused"].map((head) => html`<th scope="col">${head}</th>`);
    return html`<table>
      <tr>
        ${heads}
      </tr>
      ${pins.map(row)}
    </table>`;
  }

  #seek(text: string): void {
    this.#sought = text;
    this.stopPointing();
    this.requestUpdate();
  }

  #toggleList({ target }: Event): void {
    this.#listsAll = (target as HTMLDetailsElement).open;
    this.requestUpdate();
  }
}

define("segscope-pinout", PinoutPanel);
