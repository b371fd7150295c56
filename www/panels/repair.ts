import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { prepareCanvas } from "../package/canvas.js";
import type { Handle } from "../package/handle.js";
import type { Diagnostic } from "../package/types.js";
import { byteRuns } from "../session/bytes.js";
import { AFTER_SCRIPT_SECONDS } from "../session/session.js";
import { define, Panel } from "./panel.js";
import own from "./repair.css?inline";
import { sheets } from "./sheets.js";

export interface RepairAction {
  label: string;
  act(): void;
}

/** What would make the repair in the user's work, if anything can. `trial` is the repaired run, once it was tried. */
export type OfferRepair = (finding: Diagnostic, trial: Handle | undefined) => RepairAction | undefined;

const MAX_CHANGES_SHOWN = 3;

/** "Try the fix": the glass as it would be, and the bytes that change. */
export class RepairPanel extends Panel {
  static override properties = { ...Panel.properties, finding: { attribute: false }, offer: { attribute: false } };
  static override styles = sheets(own);
  declare finding: Diagnostic;
  declare offer: OfferRepair | undefined;
  /** With the run and the finding that it was made for. */
  #tried: { trial: Handle; of: Handle; code: string; action: RepairAction | undefined } | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#close();
  }

  #close(): void {
    this.#tried?.trial.dispose();
    this.#tried = undefined;
  }

  protected override willUpdate(): void {
    if (this.#tried?.of !== this.session.handle || this.#tried.code !== this.finding.code) this.#close();
  }

  #toggle(): void {
    const { handle, findings } = this.session;
    const { code } = this.finding;
    if (this.#tried) this.#close();
    else if (findings.some((found) => found.code === code && found.repair)) {
      const trial = handle.tryFix(code);
      trial.simulator.advance(AFTER_SCRIPT_SECONDS);
      this.#tried = { trial, of: handle, code, action: this.offer?.(this.finding, trial) };
    }
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const action = this.#tried ? this.#tried.action : this.offer?.(this.finding, undefined);
    return html`<div class="row">
        <button aria-expanded=${Boolean(this.#tried)} @click=${this.#toggle}>Try the fix</button>
        ${action ? html`<button class="primary" @click=${action.act}>${action.label}</button>` : nothing}
      </div>
      <div role="status">${this.#tried ? this.#preview(this.#tried.trial) : nothing}</div>`;
  }

  #preview({ simulator, engine }: Handle): TemplateResult {
    const text = simulator.text().trim();
    const [width, height] = engine.glassFigures();
    const changes = this.finding.repair?.transfers.slice(0, MAX_CHANGES_SHOWN) ?? [];
    return html`<canvas
        role="img"
        aria-label="With the fix, the glass ${text ? `reads ${text}` : "shows no text"}"
        style="aspect-ratio: ${width} / ${height}"
      ></canvas>
      ${changes.map(({ before, after }) => {
        return html`<p class="muted">${before.length ? "Send" : "Add"} <code>${byteRuns(after)}</code></p>`;
      })}`;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const canvas = this.renderRoot.querySelector("canvas");
    const engine = this.#tried?.trial.engine;
    if (!canvas || !engine || canvas.dataset.isDrawn) return;
    canvas.dataset.isDrawn = "true";
    engine.drawGlass(...prepareCanvas(canvas), { settledAt: engine.time() });
    canvas.scrollIntoView({ block: "nearest" });
  }
}

define("segscope-repair", RepairPanel);
