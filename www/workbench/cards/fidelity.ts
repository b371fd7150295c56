import { css, html, LitElement, type TemplateResult } from "lit";
import manualPage from "../../../docs/fidelity.md?raw";
import { define } from "../../panels/panel.js";
import { basics } from "../../panels/styles.js";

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
  static override styles = [
    basics,
    css`
      dialog { width: min(820px, 100%); padding: 0; border: 1px solid var(--line); border-radius: 12px; background: var(--surface); color: inherit; }
      dialog::backdrop { background: #0007; }
      form, .key { padding: 10px 16px; border-bottom: 1px solid var(--line); }
      .page { display: grid; gap: 10px; max-height: 75vh; padding: 12px 16px; overflow: auto; }
      h2, h3 { font-size: 15px; scroll-margin-top: 10px; }
      table { border-collapse: collapse; }
      th, td { padding: 4px 12px 4px 0; border-top: 1px solid var(--line); text-align: left; vertical-align: top; }
      td[data-mark="assumed"], td[data-mark="reconstructed"], td[data-mark="illustrative"] { color: var(--warning); font-weight: 600; }
      td[data-mark="sibling"] { color: var(--accent); font-weight: 600; }
    `,
  ];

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
