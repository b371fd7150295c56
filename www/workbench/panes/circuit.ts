import { html, type TemplateResult } from "lit";
import needs from "../../panels/needs/view.css?inline";
import { needsView } from "../../panels/needs/view.js";
import { define, Panel } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";

/** The part's application circuit, and what its board must provide. */
export class Circuit extends Panel {
  static override styles = sheets(needs);
  protected override isDetail = true;

  protected override render(): TemplateResult {
    const { name } = this.session.part;
    return html`<section aria-label="What a board needs for the ${name}" style="--circuit-width: 370px">
      ${needsView(name)}
    </section>`;
  }
}

define("segscope-circuit", Circuit);
