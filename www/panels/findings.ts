import { html, nothing, type TemplateResult } from "lit";
import type { Diagnostic } from "../package/types.js";
import { NO_FOCUS } from "../session/focus.js";
import { origin, seconds } from "../session/format.js";
import own from "./findings.css?inline";
import { define, Panel } from "./panel.js";
import { sheets } from "./sheets.js";

const MAX_SHOWN = 40;

export class FindingsPanel extends Panel {
  static override styles = sheets(own);
  protected override isDetail = true;

  protected override render(): TemplateResult | typeof nothing {
    const { findings } = this.session;
    if (findings.length === 0) return nothing;
    return html`<ul aria-label="Findings" @pointerleave=${this.stopPointing} @focusout=${this.stopPointing}>
      ${findings.slice(0, MAX_SHOWN).map((found) => this.#finding(found))}
      ${findings.length > MAX_SHOWN ? html`<li>${findings.length - MAX_SHOWN} more are not shown.</li>` : nothing}
    </ul>`;
  }

  #finding({ severity, code, count, message, fix, section, time, ...cause }: Diagnostic): TemplateResult {
    const [line, transfer, byte] = [cause.line ?? undefined, cause.transfer ?? undefined, cause.byte ?? undefined];
    const point = this.pointAt(() => ({ ...NO_FOCUS, line, transfer, byte }));
    return html`<li class=${severity} tabindex="0" @pointerenter=${point} @focus=${point}>
      <p class="head row">
        <b>${severity}</b><code>${code}</code>${count > 1 ? `× ${count}` : ""}
        <span class="muted push">${origin(cause)}${seconds(time)}</span>
      </p>
      <p>${message}</p>
      <p class="muted">Fix: ${fix}${section ? ` Datasheet: “${section}”.` : ""}</p>
    </li>`;
  }
}

define("segscope-findings", FindingsPanel);
