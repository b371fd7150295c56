import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { bindings } from "../package/wasm.js";
import "../panels/keys.js";
import { define } from "../panels/panel.js";
import "../panels/registers.js";
import { toFragment } from "../session/link.js";
import { describePart } from "../session/session.js";
import { scriptOf } from "./files/captures.js";
import { droppedFiles } from "./files/drop.js";
import { download, EXPORTS, type Export } from "./files/exports.js";
import { openAnything, openFiles, pickFiles } from "./files/open.js";
import { LESSONS, type Lesson, lessonOf } from "./lessons.js";
import { BenchPanel, choices, copy, entered, isChecked } from "./panes/bench-panel.js";
import "./panes/board.js";
import "./panes/display.js";
import { badge, type Fidelity } from "./panes/fidelity.js";
import "./panes/frames.js";
import "./panes/instrument.js";
import type { Instrument } from "./panes/instrument.js";
import { noticeView } from "./panes/notice.js";
import "./panes/source.js";
import "./panes/traffic.js";
import "./own-glass/driver-dialog.js";
import type { DriverDialog } from "./own-glass/driver-dialog.js";
import "./own-glass/maker.js";
import { sheets } from "../panels/sheets.js";
import theme from "../panels/theme.css?inline";
import own from "./app.css?inline";
import type { GlassMaker } from "./own-glass/maker.js";
import pane from "./panes/pane.css?inline";
import { EXAMPLES, openExample } from "./program/examples.js";
import type { Bench } from "./state/bench.js";
import { loadTheme, saveTheme } from "./state/storage.js";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** The page: its top bar, and where each panel goes. */
export class Workbench extends BenchPanel {
  static override styles = sheets(theme, pane, own);
  #isDropping = false;

  constructor(bench: Bench) {
    super();
    this.bench = bench;
    bench.dialogs = {
      glass: (request) => void this.renderRoot.querySelector<GlassMaker>("segscope-glass-maker")?.open(request),
      driver: () => void this.renderRoot.querySelector<DriverDialog>("segscope-driver")?.open(),
    };
    const followTheme = (): void => this.#setDark((loadTheme() ?? (prefersDark.matches ? "dark" : "light")) === "dark");
    prefersDark.addEventListener("change", followTheme);
    followTheme();
    document.addEventListener("paste", (event) => this.#paste(event));
    document.addEventListener("dragover", (event) => this.#drag(event, true));
    document.addEventListener("dragleave", (event) => this.#drag(event, false));
    document.addEventListener("drop", (event) => this.#drag(event, false));
    this.addEventListener("fidelity", (event) => this.#showFidelity((event as CustomEvent<string>).detail));
  }

  get #instrument(): Instrument | null {
    return this.renderRoot.querySelector<Instrument>("segscope-instrument");
  }

  protected override render(): TemplateResult {
    const { bench, session } = this;
    const lesson = bench.capture ? undefined : lessonOf(bench.work.script);
    return html`<div class="theme ${session.isDark ? "dark" : ""} ${this.#isDropping ? "dropping" : ""}">
      ${this.#topBar(lesson)}
      <main class=${bench.work.program && !bench.capture ? "programming" : ""}>
        <div class="column">
          ${lesson ? this.#lesson(lesson) : bench.capture || bench.work.program ? nothing : this.#welcome()}
          <segscope-source .bench=${bench}></segscope-source>
          <segscope-traffic .bench=${bench}></segscope-traffic>
        </div>
        <div class="column centre">
          <segscope-display .bench=${bench}></segscope-display>
          <segscope-instrument .bench=${bench}></segscope-instrument>
          <segscope-frames .bench=${bench} ?hidden=${session.part.wires === 2}></segscope-frames>
        </div>
        <div class="column">
          ${session.state.keys ? this.#keys() : nothing}
          <segscope-board .bench=${bench}></segscope-board>
          <section class="card" aria-label="Registers"><header><h2>Registers</h2><span class="muted push">change one to send it</span></header>
            <segscope-registers style="padding: 6px" .session=${session}></segscope-registers></section>
        </div>
      </main>
      <footer class="muted">Not a ROHM product, and not checked against silicon.
        <button class="link" @click=${() => this.#showFidelity("")}>What is known, and what is not</button></footer>
      ${noticeView(bench)}
      <segscope-fidelity></segscope-fidelity>
      <segscope-glass-maker .bench=${bench}></segscope-glass-maker>
      <segscope-driver .bench=${bench}></segscope-driver>
    </div>`;
  }

  #topBar(lesson: Lesson | undefined): TemplateResult {
    const { bench, session } = this;
    const parts = (bindings.partNames() as string[]).map(describePart);
    const partChoices = parts.map(
      ({ name, wires, keyRows }) => [name, `${name} · ${wires}-wire${keyRows.length ? ", keys" : ""}`] as const,
    );
    const lessonChoices = LESSONS.map(({ title }, index) => [title, `${index + 1}. ${title}`] as const);
    return html`<header class="top row">
      <h1><img src="./icon.svg" alt="">segscope</h1>
      <select aria-label="Part" @change=${(event: Event) => bench.setPart(entered(event))}>${choices(partChoices, session.part.name)}</select>
      <select aria-label="Lesson" @change=${(event: Event) => this.#openLesson(LESSONS.find(({ title }) => title === entered(event)))}>
        ${choices([["", "Lessons…"], ...lessonChoices], lesson?.title ?? "")}</select>
      <select aria-label="Example program" @change=${(event: Event) => this.#openExample(entered(event))}>
        ${choices([["", "Programs…"], ...EXAMPLES.map(({ title }) => title)], "")}</select>
      <span class="row push">
        <button ?disabled=${!bench.canUndo} @click=${() => bench.undo()}>Undo</button>
        <button title="A capture, a script, a glass, or the files of a program" @click=${() => pickFiles((files) => openFiles(bench, files))}>Open…</button>
        <details class="menu" @focusout=${closeMenuOnLeaving} @keydown=${closeMenuOnLeaving}><summary>Export</summary>
          <div>${EXPORTS.map((item) => html`<button @click=${(event: Event) => this.#export(event, item)}>${item.label}</button>`)}</div></details>
        <button @click=${this.#share}>Share</button>
        <button aria-label="Switch to the ${session.isDark ? "light" : "dark"} theme" @click=${this.#toggleTheme}>${session.isDark ? "Light" : "Dark"}</button>
      </span>
    </header>`;
  }

  #welcome(): TemplateResult {
    return html`<section class="card guide" aria-label="Welcome"><div class="body">
      <p>This is an emulated ROHM ${this.session.part.name} segment-LCD driver. Edit the script, or paste or drop your firmware, a logic-analyser capture or your glass's pin table, and see what the chip makes of it.</p>
      <p><button class="link" @click=${() => this.#openLesson(LESSONS[0])}>New to LCD drivers? Take the first lesson</button></p>
    </div></section>`;
  }

  #lesson(lesson: Lesson): TemplateResult {
    const index = LESSONS.indexOf(lesson);
    const turn = (label: string, to: Lesson | undefined): TemplateResult =>
      html`<button ?disabled=${!to} @click=${() => this.#openLesson(to)}>${label}</button>`;
    return html`<section class="card guide" aria-label="Lesson text">
      <header><h2>${index + 1}. ${lesson.title}</h2><span class="group push">${turn("Previous", LESSONS[index - 1])}${turn("Next", LESSONS[index + 1])}</span></header>
      <div class="body"><p>${lesson.text}</p><p><b>Try:</b> ${lesson.tryThis}</p></div>
    </section>`;
  }

  #keys(): TemplateResult {
    const { bench } = this;
    return html`<section class="card keys" aria-label="Keys"><header><h2>Keys</h2>${badge("partly assumed", "Key scan")}
      <label class="push"><input type="checkbox" .checked=${live(bench.work.options.keyDiodes ?? true)}
        @change=${(event: Event) => bench.setOptions({ keyDiodes: isChecked(event) })}>Diodes</label></header>
      <segscope-keys class="body" .session=${this.session}></segscope-keys></section>`;
  }

  #openExample(title: string): void {
    this.requestUpdate();
    openExample(this.bench, title);
  }

  #openLesson(lesson: Lesson | undefined): void {
    this.requestUpdate();
    if (!lesson) return;
    const { part, script, options, scope } = lesson;
    const isLeavingOwnWork = !lessonOf(this.bench.work.script);
    this.session.speed = 1;
    if (!this.session.prefersStillness) this.session.setRunning(true);
    this.bench.open(
      { part, script, options },
      isLeavingOwnWork ? { text: "The lesson took the place of your script." } : undefined,
    );
    this.#instrument?.choose(scope);
  }

  #setDark(isDark: boolean): void {
    this.session.isDark = isDark;
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
    this.session.notify("view");
  }

  #toggleTheme(): void {
    saveTheme(this.session.isDark ? "light" : "dark");
    this.#setDark(!this.session.isDark);
  }

  #showFidelity(topic: string): void {
    this.renderRoot.querySelector<Fidelity>("segscope-fidelity")?.open(topic);
  }

  #share(): void {
    const { bench } = this;
    void bench.attempt("No link could be made", async () => {
      const script = bench.capture ? scriptOf(this.session.handle, bench.capture.summary) : bench.work.script;
      await copy(
        bench,
        new URL(
          await toFragment({ ...bench.work, script, program: bench.capture ? undefined : bench.work.program }),
          location.href,
        ).href,
        "a link to this work",
      );
    });
  }

  #export({ target }: Event, { file, make }: Export): void {
    const menu = (target as Element).closest("details");
    menu?.querySelector("summary")?.focus();
    menu?.removeAttribute("open");
    void this.bench.attempt("That cannot be exported", async () =>
      download(file, await make(this.bench, this.#instrument?.view ?? {})),
    );
  }

  /** A paste outside any text field opens like a file. */
  #paste(event: ClipboardEvent): void {
    const isInField = event
      .composedPath()
      .some((node) => node instanceof HTMLElement && node.matches("input, textarea, [contenteditable]"));
    const [file, text] = [event.clipboardData?.files[0], event.clipboardData?.getData("text/plain")];
    if (isInField || !(file || text)) return;
    void openAnything(this.bench, file ?? new Blob([text ?? ""]), file?.name ?? "the pasted text");
  }

  #drag(event: DragEvent, isDropping: boolean): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    this.#isDropping = isDropping;
    this.requestUpdate();
    if (event.type === "drop") void droppedFiles(event.dataTransfer).then((files) => openFiles(this.bench, files));
  }
}

function closeMenuOnLeaving(event: FocusEvent | KeyboardEvent): void {
  const menu = event.currentTarget as HTMLDetailsElement;
  const hasLeft =
    event instanceof KeyboardEvent
      ? event.key === "Escape"
      : !menu.contains(event.relatedTarget as Node) && !menu.matches(":hover");
  if (hasLeft) menu.open = false;
}

define("segscope-workbench", Workbench);
