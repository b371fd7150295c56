import { html, nothing, type TemplateResult } from "lit";
import { cExample } from "../../driver/c/example.js";
import { type DriverLanguage, writeDriver } from "../../driver/index.js";
import { messageOf } from "../../package/wasm.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import dialog from "../dialog.css?inline";
import { download } from "../files/exports.js";
import { BenchPanel, copy } from "../panes/bench-panel.js";
import pane from "../panes/pane.css?inline";
import { SCRIPT_BESIDE } from "../state/examples.js";
import { visit } from "../state/navigation.js";
import own from "./driver-dialog.css?inline";

const LANGUAGES: Record<DriverLanguage, { label: string; file: string }> = {
  arduino: { label: "Arduino", file: "lcd.ino" },
  c: { label: "C", file: "lcd.h" },
  python: { label: "MicroPython", file: "lcd.py" },
  rust: { label: "Rust", file: "lcd.rs" },
};

/** A driver for the part, the glass and the settings on the bench. */
export class DriverDialog extends BenchPanel {
  static override styles = sheets(pane, dialog, own);
  #language: DriverLanguage = "arduino";
  #code = "";
  #problem = "";

  async open(): Promise<void> {
    this.#write(this.#language);
    await this.updateComplete;
    this.renderRoot.querySelector("dialog")?.showModal();
  }

  protected override sessionChanged(): void {}

  protected override render(): TemplateResult {
    const { file } = LANGUAGES[this.#language];
    const tab = ([language, { label }]: [string, { label: string }]): TemplateResult =>
      html`<button
        aria-pressed=${language === this.#language}
        @click=${() => this.#write(language as DriverLanguage)}
      >
        ${label}
      </button>`;
    const problem = html`<p class="page error" role="alert">No driver can be written: ${this.#problem}.</p>`;
    const code = html`<pre tabindex="0" role="region" aria-label="Driver">${this.#code}</pre>`;
    const content = html`<header class="row">
        <h2 id="title">A driver for this glass</h2>
        <span class="group">${Object.entries(LANGUAGES).map(tab)}</span>
        <button class="push" @click=${this.#close}>Close</button>
      </header>
      ${this.#problem ? problem : code}
      <footer class="row" ?hidden=${!this.#code}>
        <span class="muted">It uses the present settings. You may keep it and change it.</span>
        <span class="row push">
          <button @click=${this.#run}>${this.#language === "rust" ? "Run the C version here" : "Run it here"}</button>
          <button @click=${() => copy(this.bench, this.#code, file).then(this.#close)}>Copy</button>
          <button class="primary" @click=${() => download(file, this.#code)}>Download ${file}</button>
        </span>
      </footer>`;
    return html`<dialog aria-labelledby="title">${this.#code || this.#problem ? content : nothing}</dialog>`;
  }

  readonly #close = (): void => this.renderRoot.querySelector("dialog")?.close();

  #write(language: DriverLanguage): void {
    this.#language = language;
    this.#code = "";
    this.#problem = "";
    try {
      this.#code = writeDriver(this.session.handle.simulator, language);
    } catch (error) {
      this.#problem = messageOf(error);
    }
    this.requestUpdate();
  }

  #run(): void {
    const { bench } = this;
    const { handle, engine } = this.session;
    const isHeader = this.#language === "c" || this.#language === "rust";
    const files: Record<string, string> = isHeader
      ? { "main.c": cExample(engine.driverPlan()), "lcd.h": writeDriver(handle.simulator, "c") }
      : { [LANGUAGES[this.#language].file]: this.#code };
    this.#close();
    const work = { ...bench.work, script: SCRIPT_BESIDE, program: { files } };
    visit(bench, { kind: "example", name: `Driver in ${isHeader ? "C" : LANGUAGES[this.#language].label}`, work });
    void bench.programRun.start(bench.work);
  }
}

define("segscope-driver", DriverDialog);
