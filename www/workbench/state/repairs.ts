// Makes a finding's repair in the work that is open, as one step of Undo.
import type { ByteSpan } from "../../generated/types.js";
import type { Handle } from "../../package/handle.js";
import type { LogEntry } from "../../package/types.js";
import { bindings } from "../../package/wasm.js";
import type { OfferRepair } from "../../panels/repair.js";
import { byteRuns } from "../../session/bytes.js";
import { runWork } from "../../session/session.js";
import type { Work } from "../../session/work.js";
import type { Bench } from "./bench.js";
import { fittingOptions } from "./options.js";

function sentByLine(handle: Handle): Map<number | null, LogEntry[]> {
  const lines = new Map<number | null, LogEntry[]>();
  for (const entry of handle.log()) lines.set(entry.line, [...(lines.get(entry.line) ?? []), entry]);
  return lines;
}

const spelled = (entries: LogEntry[] = []): string => entries.map(({ bytes }) => byteRuns(bytes)).join(" ; ");

/** The script with the trial's bytes on each line that differs. Undefined if such a line does not spell its bytes. */
function repairedScript(script: string, run: Handle, trial: Handle): string | undefined {
  const before = sentByLine(run);
  const after = sentByLine(trial);
  const lines = script.split("\n");
  for (const number of new Set([...before.keys(), ...after.keys()])) {
    const line = lines[(number ?? 0) - 1] ?? "";
    const spans: ByteSpan[] = bindings.byteSpans(line);
    const marksEnable = spans.length > 0 && /^\s*\|/.test(line);
    if (spelled(before.get(number)) === spelled(after.get(number)) && !marksEnable) continue;
    if (number === null || spans.length === 0) return undefined;
    const indent = line.match(/^\s*/)?.[0] ?? "";
    lines[number - 1] = indent + spelled(after.get(number)) + line.slice(spans.at(-1)?.to);
  }
  return lines.join("\n");
}

function cures(work: Work, code: string): boolean {
  let handle: Handle | undefined;
  try {
    handle = runWork(work);
    return !handle.simulator.diagnostics().some((found) => found.code === code && found.repair);
  } catch {
    return false;
  } finally {
    handle?.dispose();
  }
}

function changePart(bench: Bench, part: string): void {
  const { work } = bench;
  const script = work.script.replace(/^(\s*part\s+)[\w-]+/im, `$1${part}`);
  const changed = { ...work, part, script, options: fittingOptions(part, work.options) };
  bench.change(changed, { text: `The part is now the ${part}.` });
  if (changed.program) void bench.programRun.start(changed);
}

export const offerRepair =
  (bench: Bench): OfferRepair =>
  ({ code, repair }, trial) => {
    const part = repair?.part;
    if (part) return { label: `Use the ${part}`, act: () => changePart(bench, part) };
    if (!trial || bench.session.isReadOnly) return undefined;
    const script = repairedScript(bench.work.script, bench.session.handle, trial);
    if (script === undefined || !cures({ ...bench.work, script }, code)) return undefined;
    const act = (): void => bench.change({ ...bench.work, script }, { text: "The fix is in the script." });
    return { label: "Apply it to the script", act };
  };
