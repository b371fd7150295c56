import { type Diagnostic as LintDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, Prec } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import { html, type TemplateResult } from "lit";
import { cRoute } from "../../firmware/c/route.js";
import type { SourceMap } from "../../firmware/sources.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { onByte, onTransfers } from "../../session/focus.js";
import { showMarks } from "../editor/links.js";
import { basicSetup, isApart, isFromBench, reveal, setText } from "../editor/setup.js";
import { BenchPanel } from "../panes/bench-panel.js";
import own from "./code-editor.css?inline";

const language = new Compartment();

/** The grammars are large, so each is fetched when first needed. */
async function languageOf(file: string): Promise<Extension> {
  if (cRoute.endings.test(file) || file === "source.txt") return (await import("@codemirror/lang-cpp")).cpp();
  return /\.py$/i.test(file) ? (await import("@codemirror/lang-python")).python() : [];
}

/** One file of the program, with its errors and findings in the gutter. */
export class CodeEditor extends BenchPanel {
  static override properties = { ...BenchPanel.properties, file: {} };
  static override styles = sheets(own);
  declare file: string;
  #view: EditorView | undefined;
  #shown = { file: "", text: "", gutter: "", line: 0 };
  /** Each tab keeps its cursor. */
  readonly #states = new Map<string, EditorState>();

  /** Puts the cursor on a line. */
  async goTo(line: number): Promise<void> {
    await this.updateComplete;
    const view = this.#view as EditorView;
    const anchor = view.state.doc.line(Math.min(line, view.state.doc.lines)).from;
    view.dispatch({ selection: { anchor } });
    reveal(view, anchor);
    view.focus();
  }

  get #text(): string {
    const content = this.bench.work.program?.files[this.file];
    return typeof content === "string" ? content : "";
  }

  /** After an edit, the run's lines are no longer these. */
  get #isAsRun(): boolean {
    return this.bench.programRun.files[this.file] === this.#text;
  }

  protected override render(): TemplateResult {
    return html`<div class="mount"></div>`;
  }

  protected override updated(): void {
    const parent = this.renderRoot.querySelector(".mount") as HTMLElement;
    this.#view ??= new EditorView({ parent, root: this.renderRoot as ShadowRoot });
    const view = this.#view;
    const { focus, handle } = this.session;
    if (this.#shown.file !== this.file) this.#load(view);
    if (this.#shown.text !== this.#text) {
      reveal(view, setText(view, this.#text));
      Object.assign(this.#shown, { text: this.#text, gutter: "" });
    }
    const { doc } = view.state;
    const shown = this.#shown;
    const source = this.#isAsRun ? handle.sources?.of(focus.transfer ?? null, focus.byte) : undefined;
    const line = source?.file === this.file && source.line <= doc.lines ? source.line : 0;
    if (line !== shown.line) {
      const marks = line ? [Decoration.line({ class: "marked-line" }).range(doc.line(line).from)] : [];
      view.dispatch({ effects: showMarks.of(Decoration.set(marks)) });
      if (line && focus.source !== this) reveal(view, doc.line(line).from);
    }
    const inGutter = this.#gutter(view.state);
    const gutter = JSON.stringify(inGutter);
    // While the text is edited, the marks that are there move with it.
    const keeps = !this.#isAsRun && this.file in this.bench.programRun.files;
    if (gutter !== shown.gutter && !keeps) view.dispatch(setDiagnostics(view.state, inGutter));
    Object.assign(shown, { line, gutter: keeps ? "" : gutter });
  }

  #load(view: EditorView): void {
    const { file } = this;
    const text = this.#text;
    this.#states.set(this.#shown.file, view.state);
    const kept = this.#states.get(file);
    view.setState(
      kept?.doc.toString() === text ? kept : EditorState.create({ doc: text, extensions: this.#extensions() }),
    );
    this.#shown = { file, text, gutter: "", line: -1 };
    const colour = (extension: Extension): unknown =>
      this.file === file && view.dispatch({ effects: language.reconfigure(extension) });
    // With no grammar, the text is only plain.
    languageOf(file).then(colour, () => {});
  }

  #gutter({ doc }: EditorState): LintDiagnostic[] {
    const findings = this.session.findings
      .filter(({ cause }) => !cause)
      .map(({ source, severity, message, fix, code }) => ({
        ...source,
        severity: severity === "note" ? ("info" as const) : severity,
        message: `${code}: ${message} ${fix}`,
      }));
    return [...this.bench.programRun.failure.problems, ...findings].flatMap(({ file, line, severity, message }) => {
      if (file !== this.file || !line || line > doc.lines) return [];
      const { from, to, text } = doc.line(line);
      return { from: from + Math.max(text.search(/\S/), 0), to, severity, message };
    });
  }

  /** A line shows the last thing that it sent, up to the moment on show. */
  #point(view: EditorView, position: number | null): void {
    const { handle, engine, playhead } = this.session;
    const source = { file: this.file, line: view.state.doc.lineAt(position ?? 0).number };
    const sources = position !== null && this.#isAsRun ? (handle.sources as SourceMap | undefined) : undefined;
    const sent = sources?.lastSentBy(source, engine.transferCount(playhead));
    const [entry] = sent ? handle.log(sent.transfer, sent.transfer + 1) : [];
    this.session.point(entry && (sent?.byte === undefined ? onTransfers([entry]) : onByte(entry, sent.byte)), this);
  }

  #extensions(): Extension {
    const run = (): boolean => Boolean(this.bench.programRun.start(this.bench.work));
    return [
      basicSetup(this.bench),
      language.of([]),
      Prec.high(keymap.of([{ key: "Mod-Enter", run }])),
      EditorView.contentAttributes.of({ "aria-label": "Code", tabindex: "0" }),
      EditorView.domEventHandlers({
        mousemove: (event, view) => this.#point(view, view.posAtCoords(event)),
        mouseleave: this.stopPointing,
        blur: this.stopPointing,
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
      EditorView.updateListener.of((update) => {
        const { docChanged, selectionSet, state, view } = update;
        if (isFromBench(update)) return;
        if (docChanged) {
          this.#shown.text = state.doc.toString();
          const { file, text } = this.#shown;
          this.bench.setProgram({ files: { ...this.bench.work.program?.files, [file]: text } }, file, isApart(update));
        } else if (selectionSet) {
          this.#point(view, state.selection.main.head);
        }
      }),
    ];
  }
}

define("segscope-code", CodeEditor);
