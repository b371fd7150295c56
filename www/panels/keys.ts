import { html, nothing, type TemplateResult } from "lit";
import type { KeyState } from "../generated/types.js";
import type { LogEntry } from "../package/types.js";
import { keyNames } from "../session/format.js";
import { isChecked } from "./controls.js";
import own from "./keys.css?inline";
import menus from "./menu.css?inline";
import { menu } from "./menu.js";
import { define, moveInGrid, Panel } from "./panel.js";
import { sheets } from "./sheets.js";

/** No finger is quicker than this. A click is, so it is stretched. */
const SHORTEST_PRESS_SECONDS = 0.04;
/** How far back in the log to look for the last read. */
const RECENT_TRANSFERS = 40;

const scanWords = (scan: KeyState["scan"], replyPin: string): string =>
  ({
    idle: `Idle: ${replyPin} is high.`,
    scanning: "Scanning…",
    requesting: `${replyPin} is low: it asks for a read.`,
  })[scan];

export class KeysPanel extends Panel {
  static override properties = { ...Panel.properties, only: {} };
  static override styles = sheets(menus, own);
  protected override isDetail = true;
  /** The pad, or what goes with it, where the two stand apart. */
  declare only: "pad" | "reading" | undefined;
  /** When each key that is down only while the finger is went down. */
  readonly #momentary = new Map<number, number>();

  protected override render(): TemplateResult | typeof nothing {
    const { keys } = this.session.state;
    if (!keys) return nothing;
    return html`
      ${this.only === "reading" ? nothing : this.#pad(keys)} ${this.only === "pad" ? nothing : this.#reading(keys)}
    `;
  }

  get #replyPin(): string {
    return this.session.part.wireNames[4] ?? "";
  }

  #pad(keys: KeyState): TemplateResult {
    const { keyColumns, keyRows } = this.session.part;
    const row = (name: string, row: number): TemplateResult =>
      html`<span class=${this.#isScanned(row) ? "" : "dead"}>${name}</span
        >${keyColumns.map((_, column) => this.#key(keys, column, row))}`;
    return html`<div class="pad" role="group" aria-label="Key matrix" @keydown=${moveInGrid}>
      <span></span>${keyColumns.map((name) => html`<span>${name}</span>`)}${keyRows.map(row)}
    </div>`;
  }

  /** KM gives lines away, and BU holds them low, both from KS1 on. */
  #isScanned(row: number): boolean {
    const { keyLines, powerSaving } = this.session.state.registers;
    const { length } = this.session.part.keyRows;
    const firstHigh = Number(String(powerSaving).match(/\d/)?.[0] ?? 1) - 1;
    return row >= Math.max(length - Number(keyLines), firstHigh);
  }

  #reading({ scan }: KeyState): TemplateResult {
    const { session } = this;
    const option = (label: string, name: "answersKeys" | "holdsKeys", title: string): TemplateResult => {
      const set = (event: Event): void => {
        session.set({ [name]: isChecked(event) });
      };
      return html`<label title=${title}>
        <input type="checkbox" .checked=${session[name]} @change=${set} />
        ${label}
      </label>`;
    };
    const options = html`
      ${option("Read by itself", "answersKeys", "Answers each request, as a controller would")}
      ${option("Keys stay down", "holdsKeys", "Or Shift-click a key")}
      <slot></slot>
    `;
    return html`<div class="reading">
      <div class="row">
        <button
          class=${scan === "requesting" ? "primary" : ""}
          ?disabled=${session.isReadOnly}
          @click=${() => session.operate("read keys")}
        >
          Read keys
        </button>
        ${menu("Options", options)}
        <slot name="mark"></slot>
      </div>
      <div role="status">
        <p class=${scan}>
          ${scanWords(scan, this.#replyPin)}${this.#isScanned(0) ? "" : " Dashed keys are not scanned."}
        </p>
        ${this.#lastRead()}
      </div>
    </div>`;
  }

  #key({ held, latched }: KeyState, column: number, row: number): TemplateResult {
    const key = row * this.session.part.keyColumns.length + column + 1;
    const isActivation = (event: KeyboardEvent): boolean => event.key === " " || event.key === "Enter";
    const release = (): void => this.#release(key);
    return html`<button
      aria-label="Key ${key}"
      title="KD${key}${this.#isScanned(row) ? "" : ": its line is not scanned"}"
      aria-pressed=${held.includes(key)}
      class="${latched.includes(key) ? "latched" : ""} ${this.#isScanned(row) ? "" : "dead"}"
      ?disabled=${this.session.isReadOnly && !this.session.sendKey}
      data-at="${column},${row}"
      tabindex=${key === 1 ? 0 : -1}
      @pointerdown=${(event: PointerEvent) => event.button === 0 && this.#press(key, event)}
      @keydown=${(event: KeyboardEvent) => isActivation(event) && this.#press(key, event)}
      @keyup=${(event: KeyboardEvent) => isActivation(event) && release()}
      @click=${(event: MouseEvent) => event.detail === 0 && this.#tap(key, event)}
      @pointerup=${release}
      @pointercancel=${release}
      @pointerleave=${release}
      @blur=${(event: Event) => (event.target as Element).matches(":active") || release()}
    >
      ${key}
    </button>`;
  }

  #press(key: number, event: MouseEvent | KeyboardEvent): void {
    if (event instanceof KeyboardEvent) event.preventDefault();
    if (this.#momentary.has(key) || (event as KeyboardEvent).repeat) return;
    const sim = this.session.handle.simulator;
    if (sim.state().keys?.held.includes(key)) {
      this.#set(key, false);
      return;
    }
    if (!this.session.holdsKeys && !event.shiftKey) this.#momentary.set(key, sim.time);
    this.#set(key, true);
  }

  #set(key: number, isDown: boolean): void {
    const { sendKey, operate, isReadOnly } = this.session;
    if (sendKey) sendKey(key, isDown);
    else if (!isReadOnly) operate(`${isDown ? "press" : "release"} KD${key}`);
  }

  #release(key: number): void {
    const since = this.#momentary.get(key);
    const { handle, speed, isRunning } = this.session;
    if (since === undefined || handle.isDisposed) return;
    this.#momentary.delete(key);
    const end = Math.min(since, handle.simulator.time) + SHORTEST_PRESS_SECONDS;
    if (isRunning && speed === 1 && end > handle.simulator.time) this.session.seek(end);
    this.#set(key, false);
  }

  /** Assistive technology sends a click with no press before it. */
  #tap(key: number, event: MouseEvent): void {
    this.#press(key, event);
    this.#release(key);
  }

  #lastRead(): TemplateResult {
    const { handle, engine, playhead, part, isReadOnly } = this.session;
    const count = engine.transferCount(playhead);
    const read = handle
      .log(Math.max(count - RECENT_TRANSFERS, 0), count)
      .findLast((entry: LogEntry) => entry.read)?.read;
    if (!read) return html`<p class="muted">${isReadOnly ? "No key was read." : "Press a key, then read it."}</p>`;
    if (!read.valid) return html`<p>Last read: invalid, since ${this.#replyPin} was high.</p>`;
    const bit = (isSet: boolean): TemplateResult | string => (isSet ? html`<b>1</b>` : "0");
    const rowBits = (_: string, row: number): TemplateResult => {
      const keys = part.keyColumns.map((_, column) => row * part.keyColumns.length + column + 1);
      return html`<span>${keys.map((key) => bit(read.keys.includes(key)))}</span>`;
    };
    return html`<p>Last read: <b>${keyNames(read.keys)}</b>${read.powerSaving ? ", from power saving" : ""}</p>
      <p class="bits mono muted" aria-hidden="true">
        ${part.keyRows.map(rowBits)}<span>${part.maker === "ROHM" ? "PA" : "SA"}=${bit(read.powerSaving)}</span>
      </p>`;
  }
}

define("segscope-keys", KeysPanel);
