import type { Diagnostic as LintDiagnostic } from "@codemirror/lint";
import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip } from "@codemirror/view";
import { html, render } from "lit";
import type { ByteSpan } from "../../generated/types.js";
import type { LogEntry } from "../../package/types.js";
import { bindings } from "../../package/wasm.js";
import { describeByte } from "../../panels/log.js";
import { type Focus, NO_FOCUS, onByte, onTransfers } from "../../session/focus.js";
import type { Session } from "../../session/session.js";
import type { Bench } from "../state/bench.js";

interface Range {
  from: number;
  to: number;
}

function transfersOf(session: Session, line: number): LogEntry[] {
  const [from, to] = session.engine.transfersOfLine(line);
  return session.handle.log(from, to);
}

function spansOf(text: string): ByteSpan[] {
  return bindings.byteSpans(text);
}

/** The transfer and byte that are spelled at a position in the script. */
function byteAt(
  session: Session,
  doc: Text,
  position: number,
): (Range & { entry: LogEntry; byte: number }) | undefined {
  const line = doc.lineAt(position);
  const span = spansOf(line.text).find(({ from, to }) => line.from + from <= position && position <= line.from + to);
  const entry = span && transfersOf(session, line.number)[span.transfer];
  return entry && { entry, byte: span.byte, from: line.from + span.from, to: line.from + span.to };
}

/** Where a byte is spelled, or else its whole line. */
function rangeOf(
  session: Session,
  doc: Text,
  number: number,
  transfer?: number | null,
  byte?: number | null,
): Range & { isByte: boolean } {
  const line = doc.line(Math.min(number, doc.lines));
  const nth = (transfer ?? -1) - (session.engine.transfersOfLine(number)[0] ?? 0);
  const span = spansOf(line.text).find(
    (it) => it.transfer === nth && typeof byte === "number" && it.byte <= byte && byte < it.byte + it.count,
  );
  if (span) return { from: line.from + span.from, to: line.from + span.to, isByte: true };
  return { from: line.from, to: line.from + line.text.replace(/\s*#.*/, "").length, isByte: false };
}

export function focusAt(session: Session, doc: Text, position: number): Focus | undefined {
  const found = byteAt(session, doc, position);
  const line = doc.lineAt(position).number;
  if (found) return onByte(found.entry, found.byte);
  const entries = transfersOf(session, line);
  return entries.length ? { ...NO_FOCUS, ...onTransfers(entries), line } : undefined;
}

export const showMarks = StateEffect.define<DecorationSet>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, changes }) => effects.find((effect) => effect.is(showMarks))?.value ?? value.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function marksFor(session: Session, doc: Text): DecorationSet {
  const { line, transfer, byte } = session.focus;
  if (!line || line > doc.lines) return Decoration.none;
  const { from, to, isByte } = rangeOf(session, doc, line, transfer, byte);
  const onLine = Decoration.line({ class: "marked-line" }).range(doc.line(line).from);
  return Decoration.set(isByte ? [onLine, Decoration.mark({ class: "marked-byte" }).range(from, to)] : [onLine], true);
}

export function gutterFindings({ session, problem }: Bench, doc: Text): LintDiagnostic[] {
  if (problem) return [{ ...rangeOf(session, doc, problem.line ?? 1), severity: "error", message: problem.message }];
  return session.findings.flatMap(({ line, transfer, byte, severity, message, fix, code, cause }) =>
    line && !cause
      ? {
          ...rangeOf(session, doc, line, transfer, byte),
          severity: severity === "note" ? "info" : severity,
          message: `${message} ${fix}`,
          source: code,
        }
      : [],
  );
}

export function byteTooltip(bench: Bench): Extension {
  return hoverTooltip(
    ({ state }, position) => {
      const found = bench.problem ? undefined : byteAt(bench.session, state.doc, position);
      const decoded = found?.entry.decoded[found.byte];
      if (!decoded) return null;
      const dom = document.createElement("div");
      render(html`<div class="byte-tip">${describeByte(decoded)}</div>`, dom);
      return { pos: found.from, end: found.to, create: () => ({ dom }) };
    },
    { hoverTime: 120 },
  );
}
