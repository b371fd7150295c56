import { html, nothing, type TemplateResult } from "lit";
import { glassJson } from "../../glass/json.js";
import { type PinTable, readTable } from "../../glass/table/read.js";
import type { Glass } from "../../package/types.js";
import { messageOf } from "../../package/wasm.js";
import { entered } from "../../panels/controls.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import dialog from "../dialog.css?inline";
import { textOf } from "../files/captures.js";
import { download } from "../files/exports.js";
import { pickFiles } from "../files/pick.js";
import { BenchPanel } from "../panes/bench-panel.js";
import pane from "../panes/pane.css?inline";
import { newId } from "../state/place.js";
import { markSaved, reportUnsaved } from "../state/unsaved.js";
import { DeskView } from "./desk-view.js";
import { Draft, emptyTable, type Source } from "./draft.js";
import { keepDraft, keptDrafts } from "./drafts.js";
import { freeName, keepGlass, renamingNote } from "./library.js";
import own from "./maker.css?inline";
import { ReadingsView } from "./readings-view.js";
import { TableView } from "./table-view.js";
import { useGlass } from "./use.js";

const WAYS = { table: "From its pin table", readings: "From a capture", desk: "From the panel itself" };

const TABLE = "your pin table";
const GLASS = "your glass";

type Way = keyof typeof WAYS;

export interface MakerRequest {
  /** A table to read, or one that was made before. */
  text?: string;
  source?: Source;
  name?: string;
}

/** The dialog in which a glass is made. What is in it stays when it is closed. */
export class GlassMaker extends BenchPanel {
  static override styles = sheets(pane, dialog, own);
  #way: Way = "table";
  #name = "";
  /** The name of the saved glass that is being edited. */
  #edited: string | undefined;
  #refusal = "";
  #views: { table: TableView; desk: DeskView; readings?: ReadingsView } | undefined;
  /** The run that the readings are of. */
  #readingsFor: unknown;
  #isOpen = false;
  /** Under which the table is kept, and how it stood when it was last kept. */
  #kept = { id: newId(), text: "" };
  /** How many tables back the user has gone. */
  #back = 0;
  readonly #update = (): void => this.requestUpdate();

  async open({ text, source, name }: MakerRequest): Promise<void> {
    const { part } = this.session;
    const old = this.#views?.table.draft;
    if (!old || this.#views?.table.part !== part)
      this.#views = {
        table: this.#tableView(old ?? keptDrafts()[0] ?? { table: emptyTable(), arrangement: {} }),
        desk: new DeskView(part, this.#update),
      };
    if (source) this.#setTable(source.table, source.arrangement);
    if (text !== undefined) this.#read(text);
    this.#edited = source ? name : undefined;
    this.#name = this.#edited ?? freeName(name ?? "my glass");
    this.#isOpen = true;
    this.#turnTo(this.#way);
    await this.updateComplete;
    if (!this.#dialog.open) this.#dialog.showModal();
  }

  get #dialog(): HTMLDialogElement {
    return this.renderRoot.querySelector("dialog") as HTMLDialogElement;
  }

  /** Undefined while there is none, or while its wiring is in doubt. */
  get #glass(): Glass | undefined {
    if (this.#way === "readings") return this.#views?.readings?.glass(this.#name);
    const draft = this.#way === "table" ? this.#views?.table.draft : undefined;
    const needsLettering = (draft?.built?.meaning.letterings.length ?? 0) > 1 && !draft?.arrangement.lettering;
    return draft?.built && draft.isUsable && !needsLettering ? { ...draft.built.glass, name: this.#name } : undefined;
  }

  /** It does not follow the bench, which may be running behind it. */
  protected override sessionChanged(): void {}

  protected override updated(): void {
    const draft = this.#views?.table.draft;
    if (!draft) return;
    const source = { table: draft.table, arrangement: draft.arrangement };
    const text = JSON.stringify(source);
    if (text === this.#kept.text || JSON.stringify(source.table) === JSON.stringify(emptyTable())) return;
    if (keepDraft(this.#kept.id, source)) markSaved(TABLE);
    else reportUnsaved(this.bench, TABLE);
    this.#kept.text = text;
    this.#back = 1;
  }

  protected override render(): TemplateResult {
    const close = (): void => {
      this.#isOpen = this.#dialog.open;
      this.requestUpdate();
    };
    return html`<dialog aria-labelledby="title" @close=${close} @paste=${this.#paste}>
      ${this.#isOpen ? this.#content() : nothing}
    </dialog>`;
  }

  #content(): TemplateResult {
    const view = this.#views?.[this.#way];
    const glass = this.#glass;
    const found = view instanceof TableView ? undefined : view?.table;
    const way = ([key, label]: [string, string]): TemplateResult =>
      html`<button aria-pressed=${key === this.#way} @click=${() => this.#turnTo(key as Way)}>${label}</button>`;
    const refusal = html`<p class="error" role="alert">${this.#refusal}</p>`;
    const clear = html`
      <button @click=${() => pickFiles(([file]) => file && textOf(file).then((text) => this.#read(text)), {})}>
        Open a file…
      </button>
      <button @click=${() => this.#setTable(emptyTable())}>Clear</button>
      <button ?disabled=${keptDrafts().length <= this.#back} @click=${this.#bringBack}>Earlier table</button>
    `;
    const goOn = html`<button
      class=${this.#way === "desk" ? "primary" : ""}
      ?disabled=${!found}
      @click=${() => found && this.#setTable(found)}
    >
      Go on in the table
    </button>`;
    return html`<header class="row">
        <h2 id="title">Your own glass</h2>
        <span class="group">${Object.entries(WAYS).map(way)}</span>
        <button class="push" @click=${() => this.#dialog.close()}>Close</button>
      </header>
      <div class="page">${this.#refusal && this.#way === "table" ? refusal : nothing} ${view?.render()}</div>
      <footer class="row">
        <label>
          Name
          <input
            type="text"
            size="14"
            maxlength="60"
            .value=${this.#name}
            @input=${(event: Event) => (this.#name = entered(event).trim() || freeName("my glass"))}
          />
        </label>
        ${view instanceof TableView ? clear : goOn}
        <span class="row push" ?hidden=${this.#way === "desk"}>
          <button
            ?disabled=${!glass}
            @click=${() => this.#glass && download(`${this.#name}.json`, glassJson(this.#glass))}
          >
            Save as JSON
          </button>
          <button ?disabled=${!glass} @click=${() => this.#use(true)}>Use it, and get a driver</button>
          <button class="primary" ?disabled=${!glass} @click=${() => this.#use(false)}>Use this glass</button>
        </span>
      </footer>`;
  }

  #tableView(source: Source): TableView {
    const { part } = this.session;
    return new TableView(new Draft(part, source, this.#update), part, this.#update);
  }

  #turnTo(way: Way): void {
    const isStale = this.#readingsFor !== this.session.handle;
    if (way === "readings" && this.#views && (isStale || !this.#views.readings)) {
      this.#views.readings = new ReadingsView(this.bench, this.#update);
      this.#readingsFor = this.session.handle;
    }
    this.#way = way;
    this.requestUpdate();
  }

  #setTable(table: PinTable, arrangement: Source["arrangement"] = {}): void {
    if (this.#views) this.#views.table = this.#tableView({ table, arrangement });
    this.#refusal = "";
    this.#kept = { id: newId(), text: "" };
    this.#back = 0;
    this.#turnTo("table");
  }

  /** Looking at an earlier table leaves their order as it is, so that the next click goes further back. */
  #bringBack(): void {
    const source = keptDrafts()[this.#back];
    const back = this.#back + 1;
    if (!source) return;
    this.#setTable(source.table, source.arrangement);
    this.#kept.text = JSON.stringify(source);
    this.#back = back;
  }

  #read(text: string): void {
    try {
      this.#setTable(readTable(text));
    } catch (error) {
      this.#refusal = `That table was not read: ${messageOf(error)}.`;
      this.#turnTo("table");
    }
  }

  /** A whole table takes the grid's place. Bare cells from a spreadsheet go in from the cell that has the cursor. */
  #paste(event: ClipboardEvent): void {
    event.stopPropagation();
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    const { focused, draft } = this.#views?.table ?? {};
    if (!focused || /COM|ADDR|\w\/\w/i.test(text)) {
      this.#read(text);
      return;
    }
    const rows = text
      .replace(/\r?\n$/, "")
      .split(/\r?\n/, 4)
      .map((line) => line.split("\t", 100));
    draft?.setCells(
      rows.flatMap((cells, down) =>
        cells.map((text, right) => ({ pin: focused.pin + right, com: focused.com + down, text: text.slice(0, 40) })),
      ),
    );
  }

  #use(wantsDriver: boolean): void {
    const { bench } = this;
    const glass = this.#glass;
    const draft = this.#way === "table" ? this.#views?.table.draft : undefined;
    if (!glass) return;
    this.#dialog.close();
    void bench.attempt("That glass cannot be used", () => {
      useGlass(bench, glass);
      const renaming = renamingNote(glass, this.#edited);
      const source = draft && { table: draft.table, arrangement: draft.arrangement };
      const isKept = keepGlass({ glass, source }, this.#edited);
      if (isKept) {
        markSaved(GLASS);
        bench.tell({
          text: `“${glass.name}” is now in use, and is saved in the glass menu.${renaming}`,
          actions: bench.place.steps.earlier.length ? [{ label: "Undo", act: () => bench.undo() }] : [],
        });
      } else reportUnsaved(bench, GLASS, GLASS, "Export it as JSON.");
      if (wantsDriver) bench.dialogs.driver();
    });
  }
}

define("segscope-glass-maker", GlassMaker);
