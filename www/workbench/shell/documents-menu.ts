import { html, nothing, type TemplateResult } from "lit";
import { entered } from "../../panels/controls.js";
import menus from "../../panels/menu.css?inline";
import { closeMenu, menu } from "../../panels/menu.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { BenchPanel } from "../panes/bench-panel.js";
import { type Listed, listDocuments } from "../state/documents.js";
import { example } from "../state/examples.js";
import { goTo, remove, rename, visit } from "../state/navigation.js";
import { listCaptures } from "../state/stored-captures.js";
import own from "./documents-menu.css?inline";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** The name of what is open, and the user's documents. */
export class DocumentsMenu extends BenchPanel {
  static override styles = sheets(menus, own);
  /** The document whose Delete has been pressed once. */
  #doomed: string | undefined;

  protected override firstUpdated(): void {
    this.renderRoot.querySelector("details")?.addEventListener("toggle", () => {
      this.#doomed = undefined;
      this.requestUpdate();
    });
  }

  protected override render(): TemplateResult {
    // Listing reads all of storage, which a keystroke should not.
    const isOpen = this.renderRoot.querySelector("details")?.open;
    const label = html`<span class="unseen">Documents:</span> <span class="name">${this.bench.place.name}</span>`;
    return menu(label, isOpen ? this.#content() : nothing);
  }

  #content(): TemplateResult {
    const { bench } = this;
    const { place, work } = bench;
    const isCapture = place.kind === "capture";
    const start =
      (name: string, from = work) =>
      (event: Event): void => {
        closeMenu(event);
        visit(bench, { kind: "document", name, work: from });
      };
    const listed = listDocuments();
    return html`
      <label ?hidden=${isCapture}>
        ${place.kind === "document" ? "Name" : "Keep it as"}
        <input maxlength="60" .value=${place.name} @change=${this.#rename} />
      </label>
      <div class="row">
        <button @click=${start("My script", example(this.session.part.name))}>New script</button>
        <button ?disabled=${isCapture} @click=${start(place.name)}>Make a copy</button>
      </div>
      <ul aria-label="Documents">
        ${listed.map((document) => this.#row(document))}
      </ul>
      <ul aria-label="Captures">
        ${listCaptures().map((stored) => this.#row({ ...stored, part: `Capture · ${stored.part}` }))}
      </ul>
      <p class="muted">Your documents and captures stay in this browser until you delete them.</p>
    `;
  }

  #row({ id, name, part, savedAt }: Listed): TemplateResult {
    const { bench } = this;
    const open = (event: Event): void => {
      closeMenu(event);
      void goTo(bench, id);
    };
    const discard = (event: Event): void => {
      this.#doomed = this.#doomed === id ? undefined : id;
      this.requestUpdate();
      if (this.#doomed) return;
      closeMenu(event);
      void remove(bench, id);
    };
    const verb = this.#doomed === id ? "Really delete" : "Delete";
    return html`<li>
      <button class="item" aria-current=${id === bench.place.id} @click=${open}>
        <span class="name">${name}</span>
        <small class="muted">${part && `${part} · ${WHEN.format(savedAt)}`}</small>
      </button>
      <button class=${this.#doomed === id ? "doomed" : ""} aria-label="${verb} ${name}" @click=${discard}>
        ${verb}
      </button>
    </li>`;
  }

  #rename(event: Event): void {
    rename(this.bench, entered(event).trim() || this.bench.place.name);
  }
}

define("segscope-documents", DocumentsMenu);
