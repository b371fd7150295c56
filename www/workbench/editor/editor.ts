import { autocompletion } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import { html, type TemplateResult } from "lit";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { BenchPanel } from "../panes/bench-panel.js";
import { withReaders } from "../shell/input.js";
import type { Place } from "../state/place.js";
import own from "./editor.css?inline";
import { colouring, complete } from "./language.js";
import { byteTooltip, focusAt, gutterFindings, marksFor, showMarks } from "./links.js";
import { basicSetup, isApart, isFromBench, reveal, setText } from "./setup.js";

export class Editor extends BenchPanel {
  static override styles = sheets(own);
  #view: EditorView | undefined;
  /** The script that the view is known to hold, and the findings that it shows. */
  #shown: { script: string; place?: Place; findings?: string; focus?: string } = { script: "" };

  protected override render(): TemplateResult {
    return html`<div class="mount"></div>`;
  }

  protected override updated(): void {
    const { bench, session } = this;
    const parent = this.renderRoot.querySelector(".mount") as HTMLElement;
    this.#view ??= new EditorView({ parent, root: this.renderRoot as ShadowRoot, extensions: this.#extensions() });
    const view = this.#view;
    if (this.#shown.script !== bench.work.script) this.#setText(view, bench.work.script);
    const shown = this.#shown;

    const { doc } = view.state;
    const { line, transfer, byte, source } = session.focus;
    // A transaction is not free, so a keystroke that changes no finding and no mark gets no second one.
    const inGutter = gutterFindings(bench, doc);
    const focus = [line, transfer, byte].join();
    const findings = JSON.stringify(inGutter);
    if (shown.findings === findings && shown.focus === focus) return;
    const scrolls = line && line <= doc.lines && source !== this && shown.focus !== focus && !view.hasFocus;
    view.dispatch(shown.findings === findings ? {} : setDiagnostics(view.state, inGutter), {
      effects: showMarks.of(marksFor(session, doc)),
    });
    if (scrolls) reveal(view, doc.line(line).from);
    Object.assign(shown, { findings, focus });
  }

  #setText(view: EditorView, script: string): void {
    const end = setText(view, script);
    const { place } = this.bench;
    reveal(view, this.#shown.place === place ? end : 0);
    this.#shown = { script, place };
  }

  #point(view: EditorView, position: number | null): void {
    this.session.point(
      position === null || this.bench.problem ? undefined : focusAt(this.session, view.state.doc, position),
      this,
    );
  }

  /** Words pasted into a line are only text. Anything more is looked at first, by code that is fetched for it. */
  #paste(event: ClipboardEvent, view: EditorView): boolean {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const { from } = view.state.selection.main;
    const isWithinLine =
      !text.includes("\n") && view.state.sliceDoc(view.state.doc.lineAt(from).from, from).trim() !== "";
    if (!text.trim() || isWithinLine) return false;
    let isTaken = false;
    const take = async (): Promise<void> => {
      isTaken = (await import("./paste.js")).takePaste(text, view, this.bench);
    };
    void withReaders(this.bench, take).then(() => {
      if (!isTaken)
        view.dispatch(view.state.replaceSelection(text), { userEvent: "input.paste", scrollIntoView: true });
    });
    return true;
  }

  #extensions(): Extension {
    return [
      basicSetup(this.bench),
      colouring(),
      EditorView.lineWrapping,
      autocompletion({ override: [(context) => complete(context, this.session.part)], icons: false }),
      byteTooltip(this.bench),
      placeholder("Type a script, or paste bytes or code."),
      EditorView.contentAttributes.of({ "aria-label": "Script", tabindex: "0" }),
      EditorView.domEventHandlers({
        mousemove: (event, view) => this.#point(view, view.posAtCoords(event)),
        mouseleave: this.stopPointing,
        blur: this.stopPointing,
        paste: (event, view) => !this.bench.work.program && this.#paste(event, view),
        // The page opens dropped files; the editor would insert their text as well.
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
      EditorView.updateListener.of((update) => {
        const { docChanged, selectionSet, state, view } = update;
        if (isFromBench(update)) return;
        if (docChanged) {
          this.#shown.script = state.doc.toString();
          this.bench.setScript(this.#shown.script, isApart(update));
        } else if (selectionSet) {
          this.#point(view, state.selection.main.head);
        }
      }),
    ];
  }
}

define("segscope-editor", Editor);
