import type { EditorView } from "@codemirror/view";
import { wholeProgramName } from "../../firmware/whole.js";
import type { CaptureReading } from "../../generated/types.js";
import { looksLikeTable } from "../../glass/table/read.js";
import { messageOf } from "../../package/wasm.js";
import { convertPaste, describeReading, isScriptText, isTyped } from "../files/captures.js";
import { openAnything } from "../files/open.js";
import { offerToRun, programFileName, runActions } from "../program/open.js";
import type { Bench } from "../state/bench.js";

/** Longer text is read in the background, like a file. */
const MAX_INLINE_CHARACTERS = 200_000;

/** Returns whether the text needed converting. */
function insertConverted(
  view: EditorView,
  bench: Bench,
  text: string,
  range: { from: number; to: number },
  reading?: CaptureReading,
): boolean {
  const converted = convertPaste(bench.session.part.name, text, reading);
  if (!converted) return false;
  const { from, to } = range;
  const insert = (from > view.state.doc.lineAt(from).from ? "\n" : "") + converted.lines;
  view.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + insert.length },
    userEvent: "input.paste",
    scrollIntoView: true,
  });
  const { doc } = view.state;
  const pasted = { from, to: from + insert.length };
  const whileUnedited = (act: () => void): void => {
    if (view.state.doc === doc) act();
    else bench.tell({ text: "The script has changed since; paste the text again." });
  };
  const notice = describeReading("Read the pasted text", converted.summary, (changes) =>
    whileUnedited(() => insertConverted(view, bench, text, pasted, { ...reading, ...changes })),
  );
  const keep = (): void => {
    view.dispatch({ changes: { ...pasted, insert: text } });
    bench.tell(undefined);
  };
  bench.tell({
    ...notice,
    actions: [
      ...runActions(bench, text),
      ...(notice.actions ?? []),
      { label: "Paste it unchanged", act: () => whileUnedited(keep) },
    ],
  });
  return true;
}

/** Turns pasted code, tool output or bytes with no address into script lines. Returns whether it took the paste. */
export function takePaste(text: string, view: EditorView, bench: Bench): boolean {
  const { from, to } = view.state.selection.main;
  if (looksLikeTable(text) && !programFileName("", text)) {
    bench.dialogs.glass({ text });
    return true;
  }
  const unchanged = { label: "Paste it unchanged", act: () => view.dispatch(view.state.replaceSelection(text)) };
  const isProgram = wholeProgramName(text) && !isScriptText(bench.session.part.name, text);
  if (isProgram && offerToRun(bench, text, unchanged)) return true;
  try {
    if (text.length <= MAX_INLINE_CHARACTERS && isTyped(bench.session.part.name, text))
      return insertConverted(view, bench, text, { from, to });
    void openAnything(bench, new Blob([text]), "the pasted text");
    return true;
  } catch (error) {
    if (offerToRun(bench, text, unchanged)) return true;
    // A script's own error shows in the editor, and a comment has none.
    if (/^\s*[^\s#]/m.test(text) && !isScriptText(bench.session.part.name, text))
      bench.tell({ text: `The pasted text went in unchanged: ${messageOf(error)}`, isError: true });
    return false;
  }
}
