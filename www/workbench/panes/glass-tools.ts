import { html, type TemplateResult } from "lit";
import { entered, isChecked } from "../../panels/controls.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { glassMenu } from "../own-glass/menu.js";
import { badge } from "./badge.js";
import { BenchPanel } from "./bench-panel.js";
import own from "./glass-tools.css?inline";
import pane from "./pane.css?inline";

/** Which glass it is, and the ways to put something on it. */
export class GlassTools extends BenchPanel {
  static override styles = sheets(pane, own);

  protected override render(): TemplateResult {
    const { bench, session } = this;
    return html`<div class="bar">
      <h2>LCD glass</h2>
      ${badge("illustrative", "Glass", "The darkness of a segment comes from a simple model, not from a real panel.")}
      <input
        type="text"
        aria-label="Text to show"
        placeholder="Text to show"
        spellcheck="false"
        ?hidden=${session.engine.text() === "" || session.isReadOnly}
        @input=${this.#print}
        @blur=${(event: Event) => Object.assign(event.target ?? {}, { value: "" })}
      />
      <label ?hidden=${session.isReadOnly} title="Turn this off to select a segment without changing it">
        <input type="checkbox" .checked=${bench.preferences.togglesOnClick} @change=${this.#setToggling} />
        Click to toggle
      </label>
      ${glassMenu(bench)}
      <button title="Make a glass from a pin table, a capture or a panel" @click=${() => bench.dialogs.glass({})}>
        Make your own…
      </button>
      <button title="Generate source code for this part, glass and settings" @click=${() => bench.dialogs.driver()}>
        Driver…
      </button>
    </div>`;
  }

  #setToggling(event: Event): void {
    this.bench.prefer({ togglesOnClick: isChecked(event) });
  }

  #print(event: Event): void {
    const text = entered(event);
    this.session.edit(/["“”»]/.test(text) ? `print '${text}'` : `print "${text}"`, "print");
  }
}

define("segscope-glass-tools", GlassTools);
