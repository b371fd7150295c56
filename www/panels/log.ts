import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { DecodedByte } from "../generated/types.js";
import type { LogEntry } from "../package/types.js";
import { type Focus, onByte, onTransfers } from "../session/focus.js";
import { hex, origin, seconds } from "../session/format.js";
import type { Change } from "../session/session.js";
import own from "./log.css?inline";
import { define, Panel } from "./panel.js";
import { sheets } from "./sheets.js";

const PAGE = 20;
const MAX_BYTES_SHOWN = 96;

export function describeByte({ name, meaning, fields, pixels }: DecodedByte): TemplateResult {
  const lit = pixels.flatMap(([seg, com, on]) => (on ? `${seg}/${com}` : []));
  const field = (it: DecodedByte["fields"][0]): TemplateResult =>
    html`<div><code>${it.name} = ${it.bits}</code>${it.meaning && ` → ${it.meaning}`}</div>`;
  return html`<b>${name}</b> ${fields.length ? fields.map(field) : meaning && `→ ${meaning}`}
    ${pixels.length ? html`<div>${lit.length ? `Sets ${lit.join(", ")}` : "Sets no pixel"}</div>` : nothing}`;
}

/** The transfers, a page at a time. Each opens into its bytes and their fields. */
export class LogPanel extends Panel {
  static override styles = sheets(own);
  protected override isDetail = true;
  /** The index after the last transfer on the page; undefined while the page follows the run. */
  #pageEnd: number | undefined;
  #scrollsToEnd = true;
  readonly #open = new Set<number>();

  protected override sessionChanged(change: Change): void {
    if (change === "run") {
      this.#pageEnd = undefined;
      this.#scrollsToEnd = true;
    }
    super.sessionChanged(change);
  }

  protected override render(): TemplateResult {
    const { engine, handle, playhead, focus } = this.session;
    const total = engine.transferCount();
    const ended = engine.transferCount(playhead);
    let end = Math.min(this.#pageEnd ?? Math.max(ended + 1, PAGE), total);
    const wanted = focus.source === this ? undefined : focus.transfer;
    if (wanted !== undefined && (wanted >= end || wanted < end - PAGE))
      this.#pageEnd = end = Math.min(wanted + PAGE / 2, total);
    const entries = handle.log(Math.max(end - PAGE, 0), end);
    if (total === 0) return html`<p class="muted">Nothing has been sent yet.</p>`;
    const turn = (step: number) => (): void => {
      this.#pageEnd = Math.max(end + step, PAGE);
      this.requestUpdate();
    };
    return html` <ol aria-label="Transfers" @pointerleave=${this.stopPointing} @focusout=${this.stopPointing}>
        ${entries.map((entry) => this.#keptRow(entry, focus, entry.index >= ended))}
      </ol>
      <div class="row" ?hidden=${total <= PAGE}>
        <button ?disabled=${end <= PAGE || entries.length < PAGE} @click=${turn(-PAGE)}>Earlier</button>
        <button ?disabled=${end >= total} @click=${turn(PAGE)}>Later</button>
        <span class="muted">#${entries[0]?.index ?? end} to #${end - 1} of ${total}</span>
      </div>`;
  }

  protected override updated(): void {
    const list = this.renderRoot.querySelector("ol");
    const marked = this.session.focus.source === this ? null : list?.querySelector<HTMLElement>("li.marked, li.future");
    if (list && marked)
      list.scrollTop = Math.min(
        Math.max(list.scrollTop, marked.offsetTop + marked.offsetHeight - list.clientHeight),
        marked.offsetTop,
      );
    else if (list && this.#scrollsToEnd) list.scrollTop = list.scrollHeight;
    this.#scrollsToEnd = false;
  }

  /** A keystroke runs the whole script again, and leaves most rows as they were. */
  #keptRow(entry: LogEntry, focus: Focus, isFuture: boolean): unknown {
    const { index, time, bytes, summary } = entry;
    const isLive = this.#open.has(index) || focus.transfer === index;
    return guard([isLive && entry, isFuture, index, time, origin(entry), bytes.join(), summary], () =>
      this.#row(entry, focus, isFuture),
    );
  }

  #row(entry: LogEntry, focus: Focus, isFuture: boolean): TemplateResult {
    const { index, bytes } = entry;
    const isMarked = focus.transfer === index;
    const mark = (byte: number): string => (isMarked && focus.byte === byte ? "marked" : "");
    // The row can outlive its run, and the same bytes may mean something else in the next.
    const present = (): LogEntry => this.session.handle.log(index, index + 1)[0] ?? entry;
    const atByte = (byte: number): ((event: Event) => void) => this.pointAt(() => onByte(present(), byte));
    const atAll = this.pointAt(() => onTransfers([present()]));
    const toggle = (event: Event): void => {
      this.#open[(event.target as HTMLDetailsElement).open ? "add" : "delete"](index);
      this.requestUpdate();
    };
    const short = (value: number, byte: number): TemplateResult =>
      html`<span class=${mark(byte)} @pointerover=${atByte(byte)}>${hex(value)}</span> `;
    const detail = (decoded: DecodedByte, byte: number): TemplateResult =>
      html`<div class="byte ${mark(byte)}" tabindex="0" @pointerover=${atByte(byte)} @focus=${atByte(byte)}>
        <code>${hex(decoded.value)}</code>
        <div>${describeByte(decoded)}</div>
      </div>`;
    return html`<li class="${entry.outcome} ${isMarked ? "marked" : ""} ${isFuture ? "future" : ""}">
      <details .open=${this.#open.has(index)} @toggle=${toggle}>
        <summary @pointerover=${atAll} @focus=${atAll}>
          <span class="head">
            <span><span class="index">#${index}</span> ${entry.summary}</span>
            <span class="muted">${origin(entry)}${seconds(entry.time)}</span>
          </span>
          <span class="bytes mono">
            ${bytes.slice(0, MAX_BYTES_SHOWN).map(short)}
            ${bytes.length > MAX_BYTES_SHOWN ? `… ${bytes.length} bytes` : ""}
          </span>
        </summary>
        ${this.#open.has(index) ? entry.decoded.slice(0, MAX_BYTES_SHOWN).map(detail) : nothing}
      </details>
    </li>`;
  }
}

define("segscope-log", LogPanel);
