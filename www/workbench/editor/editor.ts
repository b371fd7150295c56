import { autocompletion } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, type Extension } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import { html, type TemplateResult } from "lit";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { BenchPanel } from "../panes/bench-panel.js";
import own from "./editor.css?inline";
import { colouring, complete } from "./language.js";
import { byteTooltip, focusAt, gutterFindings, marksFor, showMarks } from "./links.js";
import { handlePaste } from "./paste.js";
import { basicSetup, reveal } from "./setup.js";

const fromBench = Annotation.define<boolean>();

export class Editor extends BenchPanel {
  static override styles = sheets(own);
  #view: EditorView | undefined;
  /** The script that the view is known to hold, and the findings that it shows. */
  #shown: { script: string; findings?: string; focus?: string } = { script: "" };

  protected override render(): TemplateResult {
    return html`<div class="mount"></div>`;
  }

  protected override updated(): void {
    const { bench, session } = this;
    const parent = this.renderRoot.querySelector(".mount") as HTMLElement;
    this.#view ??= new EditorView({ parent, root: this.renderRoot as ShadowRoot, extensions: this.#extensions() });
    const [view, shown] = [this.#view, this.#shown];
    if (shown.script !== bench.work.script) this.#setText(view, bench.work.script);

    const [{ doc }, { line, transfer, byte, source }] = [view.state, session.focus];
    // A transaction is not free, so a keystroke that changes no finding and no mark gets no second one.
    const [inGutter, focus] = [gutterFindings(bench, doc), [line, transfer, byte].join()];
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
    const isAddition = this.#shown.script !== "" && script.startsWith(this.#shown.script);
    const from = isAddition ? view.state.doc.length : 0;
    const changes = {
      from,
      to: view.state.doc.length,
      insert: script.slice(isAddition ? this.#shown.script.length : 0),
    };
    view.dispatch({ changes, annotations: fromBench.of(true) });
    this.#shown = { script };
    reveal(view, isAddition ? view.state.doc.length : 0);
  }

  #point(view: EditorView, position: number | null): void {
    this.session.point(
      position === null || this.bench.problem ? undefined : focusAt(this.session, view.state.doc, position),
      this,
    );
  }

  #extensions(): Extension {
    return [
      basicSetup(),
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
        paste: (event, view) => !this.bench.work.program && handlePaste(event, view, this.bench),
        // The page opens dropped files; the editor would insert their text as well.
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
      EditorView.updateListener.of(({ docChanged, selectionSet, transactions, state, view }) => {
        if (transactions.some((transaction) => transaction.annotation(fromBench))) return;
        if (docChanged) {
          this.#shown.script = state.doc.toString();
          this.bench.setScript(this.#shown.script);
        } else if (selectionSet) {
          this.#point(view, state.selection.main.head);
        }
      }),
    ];
  }
}

define("segscope-editor", Editor);
