import { html, nothing, type TemplateResult } from "lit";
import { routeOfFile } from "../../firmware/routes.js";
import type { Stub } from "../../firmware/types.js";
import "../../panels/findings.js";
import { entered } from "../../panels/controls.js";
import { define } from "../../panels/panel.js";
import { badge } from "../panes/badge.js";
import { BenchPanel } from "../panes/bench-panel.js";
import "../editor/editor.js";
import { pickFiles } from "../files/pick.js";
import { withReaders } from "../shell/input.js";
import { offerRepair } from "../state/repairs.js";
import { boardView } from "./board.js";
import "./code-editor.js";
import { sheets } from "../../panels/sheets.js";
import pane from "../panes/pane.css?inline";
import type { CodeEditor } from "./code-editor.js";
import own from "./program-pane.css?inline";
import type { Phase } from "./program-run.js";
import { remediesView } from "./remedies.js";
import { serialView } from "./serial.js";
import { statusView } from "./status.js";

/** The tab of the script that runs alongside. No file has this name. */
const SCRIPT = "";

const PHASE_WORDS: Record<Phase, string> = {
  idle: "not run yet",
  asking: "not run yet",
  preparing: "starting",
  running: "running",
  paused: "paused",
  stopped: "stopped; you can step through the run",
  failed: "failed",
};

/** The user's firmware: its files, Run and Stop, its wiring, and what it says. */
export class ProgramPane extends BenchPanel {
  static override styles = sheets(pane, own);
  #tab: string | undefined;
  #isNaming = false;
  #serialLength = 0;

  get #names(): string[] {
    return Object.keys(this.bench.work.program?.files ?? {});
  }

  protected override render(): TemplateResult {
    const { bench, session } = this;
    const run = bench.programRun;
    const tab = this.#chooseTab();
    const isPaused = run.phase === "paused";
    const isEdited = Object.keys(run.files).length > 0 && run.files !== bench.work.program?.files;
    const actions = {
      show: (file: string, line: number) => this.#show(file, line),
      addStubs: (stubs: Stub[]) => this.#add(stubs),
    };
    const hasRun = run.hasBegun || run.phase === "stopped";
    const assumed = run.output.board ? session.handle.simulator.assumptions() : [];
    const notes = [assumed.join(" "), ...run.output.notes].filter(Boolean).map((note) => html`<li>${note}</li>`);
    const isClean = hasRun && session.findings.length === 0 && session.engine.transferCount() > 0;
    return html`
      <div class="bar">
        <button
          class=${run.isLive && !isEdited ? "" : "primary"}
          title="Ctrl+Enter"
          @click=${() => run.start(bench.work)}
        >
          Run
        </button>
        <button ?disabled=${!run.hasBegun} @click=${() => run.setPaused(!isPaused)}>
          ${isPaused ? "Resume" : "Pause"}
        </button>
        <button class=${run.isLive && !isEdited ? "primary" : ""} ?disabled=${!run.isLive} @click=${() => run.stop()}>
          Stop
        </button>
        <span class="muted ${run.phase}" role="status">
          ${isEdited && run.phase !== "asking" ? "edited; press Run to start again" : PHASE_WORDS[run.phase]}
        </span>
        <span class="clean" ?hidden=${!isClean}>✓ No findings.</span>
        <span class="push">${badge("timing assumed", "Firmware")}</span>
      </div>
      <div role="status" class="said">${statusView(bench, actions)}</div>
      ${this.#tabs(tab)}${this.#editor(tab)}
      ${remediesView(bench)}
      <div class="said" role="group" aria-label="Findings and notes" tabindex="0" ?hidden=${notes.length === 0}>
        ${
          session.findings.length
            ? html`<segscope-findings .session=${session} .offer=${offerRepair(bench)}></segscope-findings>`
            : nothing
        }
        ${
          notes.length
            ? html`<ul class="strip notes muted" aria-label="Notes on the run">
                ${notes}
              </ul>`
            : nothing
        }
      </div>
      ${serialView(run)}${boardView(bench)}
    `;
  }

  protected override updated(): void {
    const monitor = this.renderRoot.querySelector("pre");
    const { length } = this.bench.programRun.output.serial;
    if (monitor && length !== this.#serialLength) monitor.scrollTop = monitor.scrollHeight;
    this.#serialLength = length;
    if (this.#isNaming) this.renderRoot.querySelector<HTMLElement>(".tabs input")?.focus();
  }

  /** Pointing at something elsewhere turns to the file that caused it. */
  #chooseTab(): string {
    const { focus, handle } = this.session;
    const caused =
      focus.source && !this.renderRoot.querySelector("segscope-code:focus-within")
        ? handle.sources?.of(focus.transfer ?? null, focus.byte)?.file
        : undefined;
    if (caused !== undefined && focus.source?.localName !== "segscope-code") this.#tab = caused;
    if (this.#tab === undefined || (this.#tab !== SCRIPT && !this.#names.includes(this.#tab)))
      this.#tab = this.#names.find((name) => /\.ino$|(^|\/)(main|code)\.(c|cpp|py)$/.test(name)) ?? this.#names[0];
    return this.#tab ?? SCRIPT;
  }

  #tabs(tab: string): TemplateResult {
    const button = (name: string): TemplateResult =>
      html`<button
        aria-current=${name === tab}
        title=${name || "Runs beside the program, for keys, inputs, devices and expect"}
        @click=${() => this.#turnTo(name)}
      >
        ${name === SCRIPT ? "script" : name.replace(/.*\//, "")}
      </button>`;
    const remove = html`<button @click=${() => this.#remove(tab)}>Remove file</button>`;
    const field = html`<input
      aria-label="Name of the new file"
      placeholder="name.h, then Enter"
      @keydown=${this.#name}
      @blur=${() => this.#setNaming(false)}
    />`;
    const add = html`
      <button @click=${() => this.#setNaming(true)}>New</button>
      <button @click=${() => this.#pick()}>Add…</button>
    `;
    return html`<div class="tabs" role="group" aria-label="Files">
      ${[...this.#names, SCRIPT].map(button)}
      <span class="push">
        ${this.#isNaming ? field : add} ${tab !== SCRIPT && this.#names.length > 1 ? remove : nothing}
      </span>
    </div>`;
  }

  #editor(tab: string): TemplateResult {
    if (tab === SCRIPT) return html`<segscope-editor .bench=${this.bench}></segscope-editor>`;
    if (typeof this.bench.work.program?.files[tab] !== "string")
      return html`<p class="binary muted">${tab} is ${routeOfFile(tab)?.name ?? "not text"}.</p>`;
    return html`<segscope-code .bench=${this.bench} .file=${tab}></segscope-code>`;
  }

  #turnTo(name: string): void {
    this.#tab = name;
    this.requestUpdate();
  }

  async #show(file: string, line: number): Promise<void> {
    this.#turnTo(file);
    await this.updateComplete;
    await this.renderRoot.querySelector<CodeEditor>("segscope-code")?.goTo(line);
  }

  #setNaming(isNaming: boolean): void {
    this.#isNaming = isNaming;
    this.requestUpdate();
  }

  #name(event: KeyboardEvent): void {
    const file = entered(event).trim();
    if (event.key === "Enter" && this.#names.includes(file)) this.#turnTo(file);
    else if (event.key === "Enter" && file) this.#add([{ file, text: "" }]);
    if (event.key === "Enter" || event.key === "Escape") this.#setNaming(false);
  }

  #add(stubs: Stub[]): void {
    const added = Object.fromEntries(stubs.map(({ file, text }) => [file, text]));
    this.bench.setProgram({ files: { ...this.bench.work.program?.files, ...added } });
    this.#turnTo((stubs.at(-1) as Stub).file);
  }

  #remove(name: string): void {
    const kept = Object.entries(this.bench.work.program?.files ?? {}).filter(([other]) => other !== name);
    this.bench.setProgram({ files: Object.fromEntries(kept) });
    this.bench.tell({ text: `Removed ${name}.`, actions: [{ label: "Undo", act: () => this.bench.undo() }] });
  }

  #pick(): void {
    pickFiles((files) => withReaders(this.bench, (readers) => readers.openProgramFiles(this.bench, files, true)));
  }
}

define("segscope-program", ProgramPane);
