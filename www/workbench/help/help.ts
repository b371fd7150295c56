import { html, type TemplateResult } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import findings from "../../../docs/diagnostics.md?html";
import fidelity from "../../../docs/fidelity.md?html";
import parts from "../../../docs/parts.md?html";
import scripts from "../../../docs/script.md?html";
import guide from "../../../docs/workbench.md?html";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import dialog from "../dialog.css?inline";
import { BenchPanel } from "../panes/bench-panel.js";
import pane from "../panes/pane.css?inline";
import own from "./help.css?inline";

const PAGES: Record<string, string> = {
  Guide: guide,
  Scripts: scripts,
  Findings: findings,
  Parts: parts,
  Fidelity: fidelity,
};

/** Pages of the manual, so that the workbench and the docs cannot disagree. */
export class Help extends BenchPanel {
  static override styles = sheets(pane, dialog, own);
  #page = "Guide";

  /** `topic` is a page, and after a # some words of one of its headings. */
  async open(topic: string): Promise<void> {
    const [page, words] = topic.split("#");
    this.#page = page || "Guide";
    this.requestUpdate();
    await this.updateComplete;
    const box = this.renderRoot.querySelector("dialog") as HTMLDialogElement;
    if (!box.open) box.showModal();
    const heading = [...box.querySelectorAll(".page h2")].find((it) => words && it.textContent?.includes(words));
    if (heading) heading.scrollIntoView();
    else box.querySelector(".page")?.scrollTo(0, 0);
  }

  protected override sessionChanged(): void {}

  protected override render(): TemplateResult {
    const tab = (name: string): TemplateResult =>
      html`<button aria-pressed=${name === this.#page} @click=${() => this.open(name)}>${name}</button>`;
    return html`<dialog aria-label="Help">
      <header class="row">
        <span class="group">${Object.keys(PAGES).map(tab)}</span>
        <a href="./manual/index.html" target="_blank">The whole manual</a>
        <form class="push" method="dialog"><button>Close</button></form>
      </header>
      <div class="page ${this.#page}" tabindex="0">${unsafeHTML(PAGES[this.#page])}</div>
    </dialog>`;
  }
}

define("segscope-help", Help);
