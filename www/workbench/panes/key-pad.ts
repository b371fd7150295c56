import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { isChecked } from "../../panels/controls.js";
import "../../panels/keys.js";
import type { KeysPanel } from "../../panels/keys.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { badge } from "./badge.js";
import { BenchPanel } from "./bench-panel.js";
import pane from "./pane.css?inline";

/** The keys, with the options that only the workbench has. */
export class KeyPad extends BenchPanel {
  static override properties = { ...BenchPanel.properties, only: {} };
  static override styles = sheets(pane);
  declare only: KeysPanel["only"];

  protected override render(): TemplateResult {
    const { bench, session } = this;
    return html`<section aria-label="Keys">
      <segscope-keys .session=${session} .only=${this.only}>
        <label>
          <input type="checkbox" .checked=${bench.preferences.recordsKeys} @change=${this.#setRecording} />
          Keep presses in the script
        </label>
        <label>
          <input
            type="checkbox"
            .checked=${live(bench.work.options.keyDiodes ?? true)}
            @change=${(event: Event) => bench.setOptions({ keyDiodes: isChecked(event) })}
          />
          Diodes
        </label>
        <span slot="mark">${badge("partly assumed", "Key scan", "Parts of the key scan are assumed.")}</span>
      </segscope-keys>
    </section>`;
  }

  #setRecording(event: Event): void {
    this.bench.prefer({ recordsKeys: isChecked(event) });
  }
}

define("segscope-key-pad", KeyPad);
