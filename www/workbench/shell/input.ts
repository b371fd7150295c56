// What reaches the page as a whole: pastes, dropped and picked files, and the keys for Undo and Redo.
import { droppedFiles } from "../files/drop.js";
import type { Bench } from "../state/bench.js";
import { fullWasm } from "../wasm.js";

type Readers = typeof import("../files/open.js");

/** The readers are large, so they are fetched when first needed. */
export function withReaders(bench: Bench, act: (readers: Readers) => unknown): Promise<void> {
  return bench.attempt("That could not be opened", async () => {
    const [readers] = await Promise.all([import("../files/open.js"), fullWasm()]);
    await act(readers);
  });
}

function isIn(event: Event, selector: string): boolean {
  return event.composedPath().some((node) => node instanceof HTMLElement && node.matches(selector));
}

/** A paste outside any text field opens like a file. */
function paste(bench: Bench, event: ClipboardEvent): void {
  const file = event.clipboardData?.files[0];
  const text = event.clipboardData?.getData("text/plain");
  if (isIn(event, "input, textarea, [contenteditable]") || !(file || text)) return;
  const content = file ?? new Blob([text ?? ""]);
  const name = file?.name ?? "the pasted text";
  void withReaders(bench, ({ openAnything }) => openAnything(bench, content, name));
}

/** A text field and a dialog keep their own Undo. */
function step(bench: Bench, event: KeyboardEvent): void {
  const key = (event.ctrlKey || event.metaKey) && !event.altKey ? event.key.toLowerCase() : "";
  if ((key !== "z" && key !== "y") || isIn(event, "input:not([type=checkbox], [type=range]), textarea, dialog")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) bench.redo();
  else bench.undo();
}

export function listenForInput(bench: Bench, onDropping: (isDropping: boolean) => void): void {
  const drag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    onDropping(event.type === "dragover");
    if (event.type !== "drop") return;
    const files = droppedFiles(event.dataTransfer);
    void withReaders(bench, async ({ openFiles }) => openFiles(bench, await files));
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) document.addEventListener(type, drag);
  document.addEventListener("paste", (event) => paste(bench, event));
  document.addEventListener("keydown", (event) => step(bench, event));
}
