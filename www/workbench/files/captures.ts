import type { CaptureFormat, CaptureReading, CaptureSummary } from "../../generated/types.js";
import { Handle } from "../../package/handle.js";
import { bindings } from "../../package/wasm.js";
import { counted } from "../../session/format.js";
import type { View } from "../../session/view.js";
import { asComments } from "../state/assumptions.js";
import type { Bench, Notice } from "../state/bench.js";
import { visit } from "../state/navigation.js";
import { newPlace, type Place } from "../state/place.js";
import { fileKey, readCapture, readCaptureFile, writeCaptureFile } from "../state/stored-captures.js";
import { markSaved, markUnsaved, reportUnsaved } from "../state/unsaved.js";
import { fullWasm } from "../wasm.js";

/** These have no timing of their own worth keeping, so they open as a script. */
const TYPED_FORMATS: CaptureFormat[] = ["hex", "array", "arduino", "bus-pirate", "i2c-tools", "binary"];

export interface OpenCapture {
  name: string;
  summary: CaptureSummary;
  reading: CaptureReading;
  /** Reads the file again, as when the part has changed or another reading is chosen. */
  reload(changes?: CaptureReading): void;
}

let loading: AbortController | undefined;

export async function textOf(blob: Blob): Promise<string> {
  return bindings.fileText(new Uint8Array(await blob.arrayBuffer()));
}

/** Tells what was assumed and skipped, and offers each other reading. */
export function describeReading(
  subject: string,
  summary: CaptureSummary,
  reread: (changes: CaptureReading) => void,
): Notice {
  const { format, transfers, assumptions, notes, skipped, skippedLines } = summary;
  const skips = skipped.slice(0, 3).map(({ line, text }) => `line ${line} (“${text}”)`);
  const sentences = [
    `${subject} as ${format}: ${counted(transfers, "transfer")}.`,
    ...assumptions.map(({ message }) => message),
    ...notes,
    skippedLines
      ? `Skipped ${counted(skippedLines, "line")}: ${skips.join(", ")}${skippedLines > skips.length ? ", …" : "."}`
      : "",
  ];
  const actions = assumptions.flatMap(({ alternative }) =>
    alternative ? { label: alternativeLabel(alternative), act: () => reread(alternative) } : [],
  );
  return { text: sentences.join(" ").trim(), actions };
}

export function alternativeLabel({ address, bitOrder, addressBits, analyzer, channels }: CaptureReading): string {
  if (address) return address === "included" ? "Take the bytes as they are" : "Put the address or code in front";
  if (bitOrder) return `Read ${bitOrder.toUpperCase()} first`;
  if (addressBits) return `Read addresses as ${addressBits}-bit`;
  const source = analyzer ?? Object.values(channels ?? {}).join("”, “");
  return source ? `Read “${source}”` : "Read it the other way";
}

/** The run as script lines, under its `part` line and what was assumed in reading it. */
export function scriptOf(handle: Handle, { assumptions }: CaptureSummary): string {
  return handle.engine.exportScript().replace("\n", () => `\n${asComments(assumptions)}`);
}

/**
 * Opens a file or pasted text beside the present work: a script or typed bytes as a document, and anything else as a
 * capture. `into` is the place that an earlier reading of it made.
 */
export function openCapture(
  bench: Bench,
  source: Blob,
  name: string,
  reading: CaptureReading = {},
  into?: Place,
): Promise<void> {
  loading?.abort();
  const cancel = new AbortController();
  const from = bench.place;
  loading = cancel;
  const onProgress = (fraction: number): void => {
    if (bench.place !== from) cancel.abort();
    else
      bench.tell({
        text: `Reading ${name}… ${Math.floor(100 * fraction)} %`,
        actions: [{ label: "Cancel", act: () => cancel.abort() }],
      });
  };
  const work = { part: bench.work.part, options: bench.work.options, script: "" };
  const title = source instanceof File ? name : "Pasted text";

  return bench.attempt(`${name} could not be read, and nothing was changed`, async () => {
    const head = new Uint8Array(await source.slice(0, 1 << 16).arrayBuffer());
    // A script opens even with an error in it, or for another part, since the editor is where that is put right.
    if ((reading.format ?? bindings.detectFormat(work.part, head)) === "script") {
      bindings.checkCaptureSize(source.size);
      const opened = { ...work, script: await textOf(source) };
      return visit(bench, { kind: "document", name: title, work: opened, notice: { text: `Opened ${name}.` } });
    }
    const handle = new Handle(work.part, work.options);
    let place = into === from ? into : undefined;
    const reload = (changes: CaptureReading = {}): void =>
      void openCapture(bench, source, name, { ...reading, ...changes }, place);
    try {
      const summary = await handle.simulator.loadCapture(source, { ...reading, signal: cancel.signal, onProgress });
      cancel.signal.throwIfAborted();
      const capture = { name, summary, reading, reload };
      if (TYPED_FORMATS.includes(summary.format) && summary.transfers > 0) {
        const typed = { ...work, script: scriptOf(handle, summary) };
        const notice = describeReading(`Read ${name}`, summary, reload);
        handle.dispose();
        // Another reading takes the first one's place, unless that has been worked on.
        if (place?.kind === "document" && place.steps.earlier.length === 0) bench.change(typed, notice);
        else visit(bench, { kind: "document", name: title, work: typed, notice });
      } else if (place?.kind === "capture") {
        place.capture = capture;
        bench.reshow(handle);
        bench.save();
      } else {
        // A capture that never starts the display has only its bus to show.
        const view: View = { preset: handle.simulator.state().drive === "stopped" ? "Bus" : "Drive", tab: "Log" };
        bench.places.enter({ ...newPlace("capture", title, work, view), capture }, "push");
        bench.show(undefined, handle);
        bench.save();
        void keepFile(bench, bench.place, source);
      }
      place = bench.place;
    } catch (error) {
      handle.dispose();
      if (!cancel.signal.aborted) throw error;
      if (loading === cancel) bench.tell({ text: `Cancelled reading ${name}. Nothing was changed.` });
    }
  });
}

async function keepFile(bench: Bench, { id, name }: Place, file: Blob): Promise<void> {
  markUnsaved(fileKey(id));
  try {
    await writeCaptureFile(id, file);
    markSaved(fileKey(id));
  } catch {
    reportUnsaved(bench, `the capture “${name}”`, fileKey(id), "Keep its file, to open it again.");
  }
}

/** Reads a stored capture's file again, with the choices that were made for it. */
export function reopenCapture(bench: Bench, place: Place): Promise<void> {
  return bench.attempt(`${place.name} could not be opened again`, async () => {
    const [file] = await Promise.all([readCaptureFile(place.id), fullWasm()]);
    if (!file) throw new Error("this browser no longer has its file. Open the file again.");
    if (bench.place === place) await openCapture(bench, file, place.name, readCapture(place.id)?.reading, place);
  });
}

/** Pasted code or bytes as script lines. Undefined if the text can go into the editor as it is. */
export function convertPaste(
  part: string,
  text: string,
  reading: CaptureReading = {},
): { lines: string; summary: CaptureSummary } | undefined {
  const handle = new Handle(part);
  const load = new bindings.Import(handle.engine, reading, text.length);
  try {
    load.push(new TextEncoder().encode(text));
    let summary: CaptureSummary | null = null;
    while (!summary) summary = load.step(handle.engine);
    const lines = scriptOf(handle, summary).replace(/^part .*\n/, "");
    const needsNoHelp =
      summary.format === "hex" &&
      Object.keys(reading).length + summary.assumptions.length === 0 &&
      isScript(handle, text);
    return summary.format === "script" || needsNoHelp ? undefined : { lines, summary };
  } finally {
    load.free();
    handle.dispose();
  }
}

function isScript(handle: Handle, text: string): boolean {
  try {
    handle.simulator.run(text);
    return true;
  } catch {
    return false;
  }
}

function formatOf(part: string, text: string): CaptureFormat {
  return bindings.detectFormat(part, new TextEncoder().encode(text.slice(0, 1 << 16)));
}

export function isScriptText(part: string, text: string): boolean {
  try {
    return formatOf(part, text) === "script";
  } catch {
    return false;
  }
}

export function isTyped(part: string, text: string): boolean {
  return ["script", ...TYPED_FORMATS].includes(formatOf(part, text));
}
