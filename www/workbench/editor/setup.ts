// What the script's editor and the program's share.
import { defaultKeymap } from "@codemirror/commands";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { Annotation, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, tooltips, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Bench } from "../state/bench.js";
import { marks } from "./links.js";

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
  ".cm-completionDetail": { fontStyle: "normal", opacity: "0.75" },
  ".cm-completionDetail::before": { content: '"· "' },
  ".marked-line": { background: "var(--marked)" },
  ".marked-byte, .marked-byte *": { background: "var(--mark)", color: "var(--surface)", borderRadius: "3px" },
  ".byte-tip": { padding: "6px 9px", fontSize: "12px" },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--accent)", fontWeight: "600" },
  { tag: [tags.labelName, tags.typeName, tags.processingInstruction], color: "var(--accent)" },
  { tag: [tags.comment, tags.punctuation], color: "var(--muted)" },
  { tag: [tags.string, tags.literal], color: "var(--literal)" },
]);

export function basicSetup(bench: Bench): Extension {
  return [
    look,
    syntaxHighlighting(colours),
    marks,
    lineNumbers(),
    lintGutter(),
    tooltips({ position: "fixed" }),
    keymap.of(defaultKeymap),
    // The history is the workbench's. Its keys reach the page, and this is the browser's own menu.
    EditorView.domEventHandlers({
      beforeinput({ inputType }) {
        if (inputType === "historyUndo") bench.undo();
        if (inputType === "historyRedo") bench.redo();
        return inputType.startsWith("history");
      },
    }),
  ];
}

/** Scrolls the editor alone. CodeMirror's own way would scroll the page to it too. */
export function reveal(view: EditorView, position: number): void {
  const { top, bottom } = view.lineBlockAt(position);
  const scroller = view.scrollDOM;
  scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, bottom + 16 - scroller.clientHeight), top);
}

const fromBench = Annotation.define<boolean>();

/** Changes only what differs, so that the cursor stays near. Returns where the change ends. */
export function setText(view: EditorView, text: string): number {
  const old = view.state.doc.toString();
  const next = text.replace(/\r\n?/g, "\n");
  let from = 0;
  let kept = 0;
  while (from < old.length && old[from] === next[from]) from++;
  while (kept < Math.min(old.length, next.length) - from && old.at(-1 - kept) === next.at(-1 - kept)) kept++;
  const end = next.length - kept;
  view.dispatch({
    changes: { from, to: old.length - kept, insert: next.slice(from, end) },
    selection: view.hasFocus ? { anchor: end } : undefined,
    annotations: fromBench.of(true),
  });
  return end;
}

export function isFromBench({ transactions }: ViewUpdate): boolean {
  return transactions.some((transaction) => transaction.annotation(fromBench));
}

/** A paste, or typing over a selection, is a step of Undo of its own. */
export function isApart({ transactions, startState }: ViewUpdate): boolean {
  const isKey = transactions.every((it) => !it.docChanged || it.isUserEvent("input") || it.isUserEvent("delete"));
  return !isKey || !startState.selection.main.empty || transactions.some((it) => it.isUserEvent("input.paste"));
}
