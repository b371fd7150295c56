import type { FirmwareResult } from "../firmware/types.js";
import type { CaptureReading, CaptureSummary, State } from "../generated/types.js";
import type { Diagnostic } from "../package/types.js";
import { byteRuns } from "../session/bytes.js";
import { counted, round, seconds, volts } from "../session/format.js";

export type Outcome = FirmwareResult & { error?: string };

/** Where the run came from. */
export type Account = { capture: CaptureSummary } | { firmware: Outcome; capture?: CaptureSummary };

export type Result = Account & {
  text: string;
  lit: [string, string][];
  state: State;
  diagnostics: Diagnostic[];
  /** What the model takes on trust. A capture's own assumptions are in its summary. */
  assumptions: string[];
};

/** Users' text must not reach a terminal as escape sequences. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "\ufffd");
}

function glassLines({ text, lit, state }: Result): string[] {
  const edge = "─".repeat(text.length + 2);
  const pins = [...new Set(lit.map(([seg]) => seg))];
  const byPin = pins.map((pin) => `${pin}/${lit.flatMap(([seg, com]) => (seg === pin ? com.slice(3) : [])).join("")}`);
  return [
    `${state.part}: drive ${state.drive}, ${round(state.frameHz, 1)} Hz, ${volts(state.driveVolts)}`,
    ...(text ? [`  ┌${edge}┐`, `  │ ${text} │`, `  └${edge}┘`] : []),
    `  ${counted(lit.length, "pixel")} lit${lit.length ? ` (pin/COMs): ${byPin.join(" ")}` : ""}`,
  ];
}

/** An option as flags that can be typed back. */
function asFlags(options: CaptureReading): string {
  const spelled = (value: unknown): string =>
    JSON.stringify(
      typeof value === "object" && value
        ? Object.entries(value)
            .map((pair) => pair.join("="))
            .join()
        : value,
    );
  return Object.entries(options)
    .map(([name, value]) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()} ${spelled(value)}`)
    .join(" ");
}

function assumptionLines({ assumptions }: CaptureSummary): string[] {
  return assumptions.map(
    ({ message, alternative }) =>
      `  assumed: ${message}${alternative ? ` The other reading: ${asFlags(alternative)}` : ""}`,
  );
}

function captureLines({ format, transfers, channels, notes, skipped, skippedLines }: CaptureSummary): string[] {
  return [
    `Read as ${format}: ${counted(transfers, "transfer")}`,
    ...channels.map(
      ({ name, pin, edges }) => `  channel "${name}": ${counted(edges, "edge")}${pin ? `, taken as ${pin}` : ""}`,
    ),
    ...notes.map((note) => `  ${note}`),
    ...(skippedLines ? [`  ${counted(skippedLines, "line")} skipped:`] : []),
    ...skipped.map(({ line, text, reason }) => `    line ${line}, ${reason}: ${text}`),
  ];
}

function firmwareLines({ serial, notes, error }: Outcome): string[] {
  const printed = serial.replaceAll("\t", "  ").trimEnd().split(/\r?\n/);
  return [
    error === undefined ? "Ran the program" : `The program stopped early: ${error}`,
    ...notes.map((note) => `  ${note}`),
    ...(serial ? ["", "Serial", ...printed.map((line) => `  ${line}`)] : []),
  ];
}

/** `textAfter` is given for the first finding, whose repair `--fixed` writes. */
function repairLines({ repair }: Diagnostic, textAfter: string | undefined): string[] {
  if (!repair) return [];
  const changes = repair.transfers.map(({ transfer, after }) => {
    return `      ${transfer === null ? "add" : `transfer #${transfer}`}: ${byteRuns(after)}`;
  });
  const picture = textAfter && !textAfter.includes("?") ? ` The glass then reads "${textAfter}".` : "";
  const hint = textAfter === undefined ? [] : ["    --fixed FILE writes the whole repaired run as a script."];
  return [`    The fix was tried, and the symptoms went.${picture}`, ...changes, ...hint];
}

function findingLines(found: Diagnostic, textAfter: string | undefined): string[] {
  const { severity, code, message, fix, line, transfer, byte, time, count, section, source, cause } = found;
  const places = [
    source && `${source.file}:${source.line}`,
    line && `line ${line}`,
    transfer !== null && `transfer #${transfer}`,
    byte !== null && `byte ${byte}`,
    seconds(time),
  ];
  const head = `${severity} ${code} (${places.filter(Boolean).join(", ")}${count > 1 ? `; ${count} times` : ""})`;
  if (cause) return [`    symptom: ${head}`, `      ${message}`];
  return [
    `  ${head}`,
    `    ${message}`,
    `    Fix: ${fix}${section ? ` See "${section}" in the datasheet.` : ""}`,
    ...repairLines(found, textAfter),
  ];
}

function verdictLines(result: Result, isSilent: boolean, textAfter: string): string[] {
  const { diagnostics } = result;
  const assumed = result.capture ? assumptionLines(result.capture) : [];
  const stopped = "firmware" in result && result.firmware.error !== undefined;
  const clean = `No findings${stopped ? " up to where it stopped" : isSilent ? ", but nothing was sent to the chip" : ""}`;
  const verdict = diagnostics.length
    ? [
        "Findings",
        ...diagnostics.flatMap((found, index) => findingLines(found, index === 0 ? textAfter : undefined)),
        ...(assumed.length ? ["These hold if the input was read right:"] : []),
      ]
    : [assumed.length ? `${clean}, if the input was read right:` : `${clean}.`];
  const grounds = result.assumptions.map((sentence) => `  ${sentence}`);
  return [...verdict, ...assumed, ...(grounds.length ? ["This result assumes:", ...grounds] : [])];
}

/**
 * `log` holds none of the user's text, and can be megabytes long, so it is printed as it is. `textAfter` is what the
 * glass reads with the first finding's repair.
 */
export function report(result: Result, log: string, isSilent: boolean, textAfter = ""): string {
  // What was assumed stands under the picture and again with the verdict, since a long log comes between them.
  const assumed = result.capture ? assumptionLines(result.capture) : [];
  const section = (lines: string[]): string => printable(`${lines.join("\n")}\n`);
  return [
    section([...glassLines(result), ...assumed]),
    section("firmware" in result ? firmwareLines(result.firmware) : captureLines(result.capture)),
    `Log\n${log}`,
    section(verdictLines(result, isSilent, textAfter)),
  ].join("\n");
}
