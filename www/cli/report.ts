import type { CaptureSummary, Diagnostic, State } from "../generated/types.js";
import { counted, round, seconds, volts } from "../session/format.js";

export interface Result {
  text: string;
  lit: [string, string][];
  state: State;
  diagnostics: Diagnostic[];
  capture: CaptureSummary;
}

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

function captureLines({
  format,
  transfers,
  channels,
  assumptions,
  notes,
  skipped,
  skippedLines,
}: CaptureSummary): string[] {
  const flags = (options: object): string =>
    Object.entries(options)
      .map(([name, value]) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()} ${JSON.stringify(value)}`)
      .join(" ");
  return [
    `Read as ${format}: ${counted(transfers, "transfer")}`,
    ...channels.map(
      ({ name, pin, edges }) => `  channel "${name}": ${counted(edges, "edge")}${pin ? `, taken as ${pin}` : ""}`,
    ),
    ...assumptions.map(
      ({ message, alternative }) =>
        `  assumed: ${message}${alternative ? ` The other reading: ${flags(alternative)}` : ""}`,
    ),
    ...notes.map((note) => `  ${note}`),
    ...(skippedLines ? [`  ${counted(skippedLines, "line")} skipped:`] : []),
    ...skipped.map(({ line, text, reason }) => `    line ${line}, ${reason}: ${text}`),
  ];
}

function findingLines({
  severity,
  code,
  message,
  fix,
  line,
  transfer,
  byte,
  time,
  count,
  section,
}: Diagnostic): string[] {
  const places = [
    line && `line ${line}`,
    transfer !== null && `transfer #${transfer}`,
    byte !== null && `byte ${byte}`,
    seconds(time),
  ];
  return [
    `  ${severity} ${code} (${places.filter(Boolean).join(", ")}${count > 1 ? `; ${count} times` : ""})`,
    `    ${message}`,
    `    Fix: ${fix}${section ? ` See "${section}" in the datasheet.` : ""}`,
  ];
}

/** `log` holds none of the user's text, and can be megabytes long, so it is printed as it is. */
export function report(result: Result, log: string): string {
  const findings = result.diagnostics.length
    ? ["Findings", ...result.diagnostics.flatMap(findingLines)]
    : ["No findings."];
  const section = (lines: string[]): string => printable(`${lines.join("\n")}\n`);
  return [section(glassLines(result)), section(captureLines(result.capture)), `Log\n${log}`, section(findings)].join(
    "\n",
  );
}
