import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Annotation, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { css, html, type TemplateResult } from "lit";
import { define } from "../../panels/panel.js";
import { basics } from "../../panels/styles.js";
import { BenchPanel } from "../cards/bench-panel.js";
import { colouring, complete } from "./language.js";
import { byteTooltip, focusAt, gutterFindings, marks, marksFor, showMarks } from "./links.js";
import { handlePaste } from "./paste.js";

const fromBench = Annotation.define<boolean>();

const look = EditorView.theme({
  "&": { height: "100%", fontSize: "12.5px" },
  "&.cm-focused": { outline: "none" },
  "&.cm-focused .cm-gutters": { boxShadow: "inset 3px 0 var(--accent)" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { caretColor: "var(--text)", padding: "8px 0" },
  ".cm-gutters": { background: "var(--surface)", color: "var(--muted)", border: "none" },
  ".cm-placeholder": { color: "var(--muted)" },
  ".cm-tooltip": {
    background: "var(--surface)",
    border: "1px solid var(--line)",
    borderRadius: "6px",
    boxShadow: "0 4px 16px #0003",
    maxWidth: "380px",
  },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--surface)" },
  ".marked-line": { background: "var(--marked)" },
  ".marked-byte, .marked-byte *": { background: "var(--mark)", color: "var(--surface)", borderRadius: "3px" },
  ".byte-tip": { padding: "6px 9px", fontSize: "12px" },
});

export class Editor extends BenchPanel {
  static override styles = [
    basics,
    css`:host { height: 250px; min-height: 120px; resize: vertical; overflow: hidden; } .mount { height: 100%; }`,
  ];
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
    if (scrolls) this.#reveal(view, doc.line(line).from);
    Object.assign(shown, { findings, focus });
  }

  /** Scrolls the editor alone. CodeMirror's own way would scroll the page to it too. */
  #reveal(view: EditorView, position: number): void {
    const [{ top, bottom }, scroller] = [view.lineBlockAt(position), view.scrollDOM];
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, bottom + 16 - scroller.clientHeight), top);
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
    this.#reveal(view, isAddition ? view.state.doc.length : 0);
  }

  #point(view: EditorView, position: number | null): void {
    this.session.point(
      position === null || this.bench.problem ? undefined : focusAt(this.session, view.state.doc, position),
      this,
    );
  }

  #extensions(): Extension {
    return [
      look,
      colouring(),
      marks,
      EditorView.lineWrapping,
      lineNumbers(),
      lintGutter(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      autocompletion({ override: [(context) => complete(context, this.session.part)], icons: false }),
      tooltips({ position: "fixed" }),
      byteTooltip(this.bench),
      placeholder("Type a script, or paste bytes or code."),
      EditorView.contentAttributes.of({ "aria-label": "Script", tabindex: "0" }),
      EditorView.domEventHandlers({
        mousemove: (event, view) => this.#point(view, view.posAtCoords(event)),
        mouseleave: this.stopPointing,
        blur: this.stopPointing,
        paste: (event, view) => handlePaste(event, view, this.bench),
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
