import { html, nothing, type TemplateResult } from "lit";
import type { Diagnostic } from "../package/types.js";
import { NO_FOCUS } from "../session/focus.js";
import { counted, origin, seconds } from "../session/format.js";
import own from "./findings.css?inline";
import { define, Panel } from "./panel.js";
import type { OfferRepair } from "./repair.js";
import "./repair.js";
import { sheets } from "./sheets.js";

const MAX_SHOWN = 40;

export class FindingsPanel extends Panel {
  static override properties = { ...Panel.properties, offer: { attribute: false } };
  static override styles = sheets(own);
  protected override isDetail = true;
  /** Set where a repair can be made to the user's work. */
  declare offer: OfferRepair | undefined;

  protected override render(): TemplateResult | typeof nothing {
    const findings = this.session.findings.filter(({ cause }) => !cause);
    if (findings.length === 0) return nothing;
    return html`<ul aria-label="Findings" @pointerleave=${this.stopPointing} @focusout=${this.stopPointing}>
      ${findings.slice(0, MAX_SHOWN).map((found, index) => this.#finding(found, index === 0))}
      ${findings.length > MAX_SHOWN ? html`<li>${findings.length - MAX_SHOWN} more are not shown.</li>` : nothing}
    </ul>`;
  }

  #finding(found: Diagnostic, isFirst: boolean): TemplateResult {
    const { severity, code, count, message, fix, section, time, line, transfer, byte } = found;
    const place = { line: line ?? undefined, transfer: transfer ?? undefined, byte: byte ?? undefined };
    const point = this.pointAt(() => ({ ...NO_FOCUS, ...place }));
    const repair = html`<segscope-repair .session=${this.session} .finding=${found} .offer=${this.offer}>
    </segscope-repair>`;
    return html`<li class=${severity} tabindex="0" @pointerenter=${point} @focus=${point}>
      <p class="head row">
        <b>${severity}</b><code>${code}</code>${count > 1 ? `× ${count}` : ""}
        <span class="muted push">${origin(found)}${seconds(time)}</span>
      </p>
      <p>${message}</p>
      <p class="muted">Fix: ${fix}${section ? ` Datasheet: “${section}”.` : ""}</p>
      ${found.repair ? repair : nothing} ${isFirst ? this.#symptoms() : nothing}
    </li>`;
  }

  #symptoms(): TemplateResult | typeof nothing {
    const symptoms = this.session.findings.filter(({ cause }) => cause);
    if (symptoms.length === 0) return nothing;
    return html`<details>
      <summary>${counted(symptoms.length, "symptom")} of this mistake</summary>
      ${symptoms.slice(0, MAX_SHOWN).map(({ code, message }) => html`<p><code>${code}</code> ${message}</p>`)}
    </details>`;
  }
}

define("segscope-findings", FindingsPanel);
