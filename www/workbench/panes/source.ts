import { html, nothing, type TemplateResult } from "lit";
import "../../panels/findings.js";
import { bindings } from "../../package/wasm.js";
import { define } from "../../panels/panel.js";
import { counted, seconds } from "../../session/format.js";
import { describePart } from "../../session/session.js";
import "../editor/editor.js";
import { alternativeLabel, type OpenCapture, scriptOf } from "../files/captures.js";
import "../program/program-card.js";
import { sheets } from "../../panels/sheets.js";
import { assumedView } from "./assumed.js";
import { BenchPanel, choices, entered } from "./bench-panel.js";
import pane from "./pane.css?inline";
import own from "./source.css?inline";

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

/** Where the run comes from, the script or a capture, and what was found in it. */
export class Source extends BenchPanel {
  static override styles = sheets(pane, own);

  protected override render(): TemplateResult {
    const { bench, session } = this;
    const { capture, problem } = bench;
    if (bench.work.program && !capture) return html`<segscope-program .bench=${bench}></segscope-program>`;
    return html`<section class="card" aria-label=${capture ? "Capture" : "Script"}>
      <header><h2>${capture ? "Capture" : "Script"}</h2><span class="muted push">${capture ? "" : "runs as you type"}</span></header>
      ${capture ? this.#capture(capture) : html`<segscope-editor .bench=${bench}></segscope-editor>`}
      <div role="status">
        ${problem ? html`<p class="verdict problem">The script has not run: ${problem.message}</p>` : nothing}
        ${!problem && session.findings.length === 0 ? this.#allClear() : nothing}
      </div>
      ${problem ? nothing : assumedView(bench.assumed, "Assumed:")}
      ${!problem && session.findings.length ? html`<segscope-findings .session=${session}></segscope-findings>` : nothing}
    </section>`;
  }

  #allClear(): TemplateResult {
    return this.bench.assumed.length
      ? html`<p class="verdict">No findings, if the input was read right.</p>`
      : html`<p class="verdict clean">✓ No findings.</p>`;
  }

  #capture(capture: OpenCapture): TemplateResult {
    const { name, summary, reload } = capture;
    const editAsScript = (): void =>
      this.bench.open(
        { ...this.bench.work, script: scriptOf(this.session.handle, summary), program: undefined },
        { text: `${name} is now a script, without its bit timing.` },
      );
    const mismatch = this.session.findings.find(({ code }) => code === "wrong-bus");
    const { part } = this.session;
    // The part with the most pins takes the most of what others' captures send.
    const [other] = (bindings.partNames() as string[])
      .map(describePart)
      .filter(({ wires }) => wires !== part.wires)
      .sort((a, b) => b.segments.length - a.segments.length);
    const pins = [...part.busPins, ...part.otherPins.filter((pin) => pin === "INHb")];
    const alternatives = summary.assumptions.flatMap(({ alternative }) => alternative ?? []);
    return html`<div class="body">
      <p><b>${name}</b><br><span class="muted">${summary.format} · ${counted(summary.transfers, "transfer")} · ${seconds(summary.duration)}</span></p>
      ${summary.notes.filter((note) => note !== mismatch?.message).map((note) => html`<p>${note}</p>`)}
      ${mismatch && other ? html`<p><button @click=${() => this.bench.setPart(other.name)}>Try it on the ${other.name}</button></p>` : nothing}
      ${alternatives.length ? html`<div class="row">${alternatives.map((other) => html`<button @click=${() => reload(other)}>${alternativeLabel(other)}</button>`)}</div>` : nothing}
      ${summary.channels.length ? pins.map((pin) => this.#channel(capture, pin)) : nothing}
      ${FIGURES.filter(({ formats }) => formats.test(summary.format)).map((figure) => this.#figure(capture, figure))}
      ${summary.skippedLines ? html`<details><summary>${counted(summary.skippedLines, "line")} skipped</summary><ul tabindex="0">${summary.skipped.map(({ line, text, reason }) => html`<li>Line ${line}, ${reason}: <code>${text}</code></li>`)}</ul></details>` : nothing}
      <div class="row"><button class="primary" ?disabled=${summary.transfers === 0} @click=${editAsScript}>Edit as a script</button>
        <button @click=${() => this.bench.undo()}>Back to my script</button></div>
    </div>`;
  }

  #figure({ reading, reload }: OpenCapture, { option, label }: Figure): TemplateResult {
    const change = (event: Event): void => reload({ [option]: entered(event) ? Number(entered(event)) : undefined });
    return html`<label>${label}<input type="number" step="any" placeholder="from the file"
      .value=${String(reading[option] ?? "")} @change=${change}></label>`;
  }

  #channel({ summary, reading, reload }: OpenCapture, pin: string): TemplateResult {
    const choose = (event: Event): void => {
      const others = Object.entries(reading.channels ?? {}).filter(
        ([other, name]) => other !== pin && name !== entered(event),
      );
      reload({ channels: Object.fromEntries(entered(event) ? [...others, [pin, entered(event)]] : others) });
    };
    const options = summary.channels.map(({ name, edges }) => [name, `${name} (${counted(edges, "edge")})`] as const);
    const chosen = summary.channels.find((channel) => channel.pin === pin)?.name ?? reading.channels?.[pin] ?? "";
    return html`<label class="channel">${pin}<select @change=${choose}>${choices([["", "none found"], ...options], chosen)}</select></label>`;
  }
}

define("segscope-source", Source);
