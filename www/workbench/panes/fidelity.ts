import { html, LitElement, type TemplateResult } from "lit";
import manualPage from "../../../docs/fidelity.md?raw";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import own from "./fidelity.css?inline";

/** Marks something as not from the datasheet. It opens the section of the fidelity page whose title has `topic`. */
export function badge(label: string, topic: string): TemplateResult {
  const open = ({ target }: Event): unknown =>
    target?.dispatchEvent(new CustomEvent("fidelity", { detail: topic, bubbles: true, composed: true }));
  return html`<button class="badge" title="How well is this known?" @click=${open}>${label}</button>`;
}

function inline(text: string): unknown[] {
  const plain = text.replace(/\[(.*?)\]\(.*?\)/g, "$1").replaceAll("**", "");
  return plain.split("`").map((piece, index) => (index % 2 ? html`<code>${piece}</code>` : piece));
}

/** That page has only headings, paragraphs and tables, which is all the Markdown that this knows. */
function block(text: string): TemplateResult {
  if (text.startsWith("#")) return html`<h3>${text.replace(/^#+ /, "")}</h3>`;
  if (!text.startsWith("|")) return html`<p>${inline(text)}</p>`;
  const [head = [], , ...rows] = text.split("\n").map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return html`<table><tr>${head.map((cell) => html`<th>${cell}</th>`)}</tr>
    ${rows.map((row) => html`<tr>${row.map((cell) => html`<td data-mark=${cell}>${inline(cell)}</td>`)}</tr>`)}</table>`;
}

/** The manual's fidelity page, so that the page and the docs cannot disagree. */
export class Fidelity extends LitElement {
  static override styles = sheets(own);

  open(topic: string): void {
    this.renderRoot.querySelector("dialog")?.showModal();
    const [page, heading] = [
      this.renderRoot.querySelector(".page"),
      [...this.renderRoot.querySelectorAll("h3")].find((it) => topic && it.textContent?.includes(topic)),
    ];
    if (heading) heading.scrollIntoView();
    else page?.scrollTo(0, 0);
  }

  protected override render(): TemplateResult {
    return html`<dialog aria-labelledby="title">
      <form method="dialog" class="row"><h2 id="title">What is known, and what is not</h2><button class="push">Close</button></form>
      <p class="key muted">“Sibling” is seen on a related chip, “assumed” is our choice, and “reconstructed” fits the text but may differ.</p>
      <div class="page" tabindex="0">${manualPage
        .trim()
        .split(/\r?\n\r?\n/)
        .slice(1)
        .map(block)}</div>
    </dialog>`;
  }
}

define("segscope-fidelity", Fidelity);
