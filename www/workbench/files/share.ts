import { toFragment } from "../../session/link.js";
import { copy } from "../panes/bench-panel.js";
import type { Bench } from "../state/bench.js";
import { scriptOf } from "./captures.js";

/** Copies a link to the work, as it is being looked at. */
export function share(bench: Bench): Promise<void> {
  return bench.attempt("No link could be made", async () => {
    const { work, capture, session, place } = bench;
    const script = capture ? scriptOf(session.handle, capture.summary) : work.script;
    // A capture's script is sent at its own rate, and a program has yet to run, so their moments would be others.
    const moments = session.isReadOnly ? { span: undefined, cursors: undefined } : { at: session.playhead };
    const view = { ...place.view, ...moments, selection: session.selection };
    await copy(bench, new URL(await toFragment({ ...work, script }, view), location.href).href, "a link to this work");
  });
}
