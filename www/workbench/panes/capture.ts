// An open capture: how it was read, and the other ways to read it.
import { html, nothing, type TemplateResult } from "lit";
import type { CaptureReading } from "../../generated/types.js";
import { bindings } from "../../package/wasm.js";
import { choices, entered } from "../../panels/controls.js";
import { counted, seconds } from "../../session/format.js";
import { describePart } from "../../session/session.js";
import { alternativeLabel, type OpenCapture, scriptOf } from "../files/captures.js";
import { choosePart } from "../library/library.js";
import type { Bench } from "../state/bench.js";
import { visit } from "../state/navigation.js";

interface Figure {
  option: "sampleRate" | "threshold" | "transferGap";
  label: string;
  formats: RegExp;
}

const FIGURES: Figure[] = [
  { option: "sampleRate", label: "Sample rate (Hz)", formats: /^sigrok/ },
  { option: "threshold", label: "Threshold (V)", formats: /^scope/ },
  { option: "transferGap", label: "Gap between transfers (s)", formats: /^logic-packets/ },
];

function figureField({ reading, reload }: OpenCapture, { option, label }: Figure): TemplateResult {
  const change = (event: Event): void => reload({ [option]: entered(event) ? Number(entered(event)) : undefined });
  return html`<label>
    ${label}
    <input
      type="number"
      step="any"
      placeholder="from the file"
      .value=${String(reading[option] ?? "")}
      @change=${change}
    />
  </label>`;
}

function channelField({ summary, reading, reload }: OpenCapture, pin: string): TemplateResult {
  const choose = (event: Event): void => {
    const others = Object.entries(reading.channels ?? {}).filter(
      ([other, name]) => other !== pin && name !== entered(event),
    );
    reload({ channels: Object.fromEntries(entered(event) ? [...others, [pin, entered(event)]] : others) });
  };
  const options = summary.channels.map(({ name, edges }) => [name, `${name} (${counted(edges, "edge")})`] as const);
  const chosen = summary.channels.find((channel) => channel.pin === pin)?.name ?? reading.channels?.[pin] ?? "";
  return html`<label>
    ${pin}
    <select @change=${choose}>
      ${choices([["", "none found"], ...options], chosen)}
    </select>
  </label>`;
}

/** The part with the most pins takes the most of what others' captures send. */
function otherBusButton(bench: Bench): TemplateResult | typeof nothing {
  const [other] = (bindings.partNames() as string[])
    .map(describePart)
    .filter(({ wires }) => wires !== bench.session.part.wires)
    .sort((a, b) => b.segments.length - a.segments.length);
  return other
    ? html`<button @click=${() => choosePart(bench, other.name)}>Try it on the ${other.name}</button>`
    : nothing;
}

function skippedList({ summary: { skipped, skippedLines } }: OpenCapture): TemplateResult {
  return html`<details ?hidden=${!skippedLines}>
    <summary>${counted(skippedLines, "line")} skipped</summary>
    <ul>
      ${skipped.map(({ line, text, reason }) => html`<li>Line ${line}, ${reason}: <code>${text}</code></li>`)}
    </ul>
  </details>`;
}

export function captureView(bench: Bench, capture: OpenCapture): TemplateResult {
  const { name, summary, reload } = capture;
  const { part, findings, handle } = bench.session;
  const editAsScript = (): void => {
    const work = { ...bench.work, script: scriptOf(handle, summary) };
    visit(bench, {
      kind: "document",
      name,
      work,
      notice: { text: `${name} is now a script, without its bit timing.` },
    });
  };
  const swap = findings.find(({ code }) => code === "swapped-pins");
  const mismatch = swap ? undefined : findings.find(({ code }) => code === "wrong-bus");
  const pins = summary.channels.length ? part.wireNames.filter((pin) => pin !== null) : [];
  const labelOf = (other: CaptureReading): string =>
    swap && other.channels ? "The channels' names are wrong" : alternativeLabel(other);
  const alternatives = summary.assumptions.flatMap(({ alternative }) => alternative ?? []);
  return html`<div class="capture fills">
    <p>
      <b>${summary.format} · ${counted(summary.transfers, "transfer")} · ${seconds(summary.duration)}</b><br />
      <span class="muted">Step through it with the time controls. To change it, edit it as a script.</span>
    </p>
    <div class="row">
      <button class="primary" ?disabled=${summary.transfers === 0} @click=${editAsScript}>Edit as a script</button>
      ${mismatch ? otherBusButton(bench) : nothing}
      ${alternatives.map((other) => html`<button @click=${() => reload(other)}>${labelOf(other)}</button>`)}
    </div>
    <p ?hidden=${part.keyRows.length === 0}>
      The log shows the keys that were recorded. The ${part.wireNames[4]} trace and the key pad show the emulated
      chip, on which no key is pressed.
    </p>
    ${summary.notes.filter((note) => note !== (swap ?? mismatch)?.message).map((note) => html`<p>${note}</p>`)}
    <div class="row">
      ${pins.map((pin) => channelField(capture, pin))}
      ${FIGURES.filter(({ formats }) => formats.test(summary.format)).map((figure) => figureField(capture, figure))}
    </div>
    ${skippedList(capture)}
  </div>`;
}
