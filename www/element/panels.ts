import { html, nothing, type TemplateResult } from "lit";
import "../panels/byte/byte.js";
import "../panels/findings.js";
import "../panels/glass.js";
import "../panels/keys.js";
import "../panels/log.js";
import "../panels/matrix/matrix.js";
import "../panels/pinout/pinout.js";
import "../panels/ram.js";
import "../panels/registers.js";
import "../panels/scope.js";
import { flip, type Pixel } from "../session/focus.js";
import type { Session } from "../session/session.js";
import type { Setup } from "./setup.js";

export function glassView(session: Session): TemplateResult {
  const pixel = session.selection;
  const reason =
    pixel && html`<p class="reason" role="status"><b>${pixel.join(" ")}</b> ${session.segment(pixel).reason}</p>`;
  return html`<div class="padded">
    <segscope-glass .session=${session}></segscope-glass>
    ${reason}
  </div>`;
}

/** The panels that stand below the script, in their order. */
export function lowerViews(session: Session, { panels, signals }: Setup, isReadonly: boolean): unknown[] {
  const pick = ({ detail }: CustomEvent<Pixel>): unknown => isReadonly || flip(session, detail);
  const views = {
    keys: session.state.keys ? html`<segscope-keys class="padded" .session=${session}></segscope-keys>` : nothing,
    waveforms: html`<segscope-scope .session=${session} .signals=${signals}></segscope-scope>`,
    matrix: html`<segscope-matrix class="padded" .session=${session} ?readonly=${isReadonly}></segscope-matrix>`,
    ram: html`<segscope-ram class="padded" .session=${session} @pick=${pick}></segscope-ram>`,
    registers: html`<segscope-registers
      class="padded"
      .session=${session}
      ?readonly=${isReadonly}
    ></segscope-registers>`,
    byte: html`<segscope-byte class="padded" .session=${session} ?readonly=${isReadonly}></segscope-byte>`,
    pinout: html`<segscope-pinout class="padded" .session=${session}></segscope-pinout>`,
    log: html`<segscope-log .session=${session}></segscope-log>`,
  };
  return [
    session.findings.length ? html`<segscope-findings .session=${session}></segscope-findings>` : nothing,
    ...Object.entries(views).map(([name, view]) => (panels.includes(name) ? view : nothing)),
  ];
}
