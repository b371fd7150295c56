// What the script's editor and the program's share.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, tooltips } from "@codemirror/view";
import { tags } from "@lezer/highlight";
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

export function basicSetup(): Extension {
  const editing = [history(), keymap.of([...defaultKeymap, ...historyKeymap])];
  return [
    look,
    syntaxHighlighting(colours),
    marks,
    lineNumbers(),
    lintGutter(),
    tooltips({ position: "fixed" }),
    editing,
  ];
}

/** Scrolls the editor alone. CodeMirror's own way would scroll the page to it too. */
export function reveal(view: EditorView, position: number): void {
  const [{ top, bottom }, scroller] = [view.lineBlockAt(position), view.scrollDOM];
  scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, bottom + 16 - scroller.clientHeight), top);
}
