import { css, html, nothing, type TemplateResult } from "lit";
import "../../panels/findings.js";
import { bindings } from "../../package/wasm.js";
import { define } from "../../panels/panel.js";
import { basics } from "../../panels/styles.js";
import { counted, seconds } from "../../session/format.js";
import { describePart } from "../../session/session.js";
import "../editor/editor.js";
import { alternativeLabel, type OpenCapture } from "../files/captures.js";
import { cards } from "../styles.js";
import { BenchPanel, choices, entered } from "./bench-panel.js";

/** Where the run comes from, the script or a capture, and what was found in it. */
export class Source extends BenchPanel {
  static override styles = [
    basics,
    cards,
    css`
      /* The editor's tooltips reach over the neighbouring cards. */
      .card { isolation: auto; }
      .verdict, segscope-findings { border-top: 1px solid var(--line); }
      .verdict { padding: 7px 10px; overflow-wrap: anywhere; }
      .clean { color: var(--accent); }
      .problem { color: var(--error); }
      .body { display: grid; gap: 8px; overflow-wrap: anywhere; }
      .channel { display: grid; grid-template-columns: 48px 1fr; }
      details ul { max-height: 160px; overflow: auto; }
    `,
  ];

  protected override render(): TemplateResult {
    const { bench, session } = this;
    const { capture, problem } = bench;
    return html`<section class="card" aria-label=${capture ? "Capture" : "Script"}>
      <header><h2>${capture ? "Capture" : "Script"}</h2><span class="muted push">${capture ? "" : "runs as you type"}</span></header>
      ${capture ? this.#capture(capture) : html`<segscope-editor .bench=${bench}></segscope-editor>`}
      <div role="status">
        ${problem ? html`<p class="verdict problem">The script has not run: ${problem.message}</p>` : nothing}
        ${!problem && session.findings.length === 0 ? html`<p class="verdict clean">✓ No findings.</p>` : nothing}
      </div>
      ${!problem && session.findings.length ? html`<segscope-findings .session=${session}></segscope-findings>` : nothing}
    </section>`;
  }

  #capture(capture: OpenCapture): TemplateResult {
    const { name, summary, reading, reload } = capture;
    const editAsScript = (): void =>
      this.bench.open(
        { ...this.bench.work, script: this.session.engine.exportScript() },
        { text: `${name} is now a script, without its bit timing.` },
      );
    const mismatch = this.session.findings.find(({ code }) => code === "wrong-bus");
    const other = (bindings.partNames() as string[])
      .map(describePart)
      .findLast(({ wires }) => wires !== this.session.part.wires);
    const countsSamples = summary.format.startsWith("sigrok");
    return html`<div class="body">
      <p><b>${name}</b><br><span class="muted">${summary.format} · ${counted(summary.transfers, "transfer")} · ${seconds(summary.duration)}</span></p>
      ${summary.notes.filter((note) => note !== mismatch?.message).map((note) => html`<p>${note}</p>`)}
      ${mismatch && other ? html`<p><button @click=${() => this.bench.setPart(other.name)}>Try it on the ${other.name}</button></p>` : nothing}
      ${summary.assumptions.map(({ message, alternative }) => html`<p>${message} ${alternative ? html`<button @click=${() => reload(alternative)}>${alternativeLabel(alternative)}</button>` : nothing}</p>`)}
      ${summary.channels.length ? [...this.session.part.busPins, "INHb"].map((pin) => this.#channel(capture, pin)) : nothing}
      ${countsSamples ? html`<label>Sample rate (Hz)<input type="number" min="1" .value=${String(reading.sampleRate ?? "")} placeholder="from the file" @change=${(event: Event) => reload({ sampleRate: Number(entered(event)) || undefined })}></label>` : nothing}
      ${summary.skippedLines ? html`<details><summary>${counted(summary.skippedLines, "line")} skipped</summary><ul tabindex="0">${summary.skipped.map(({ line, text, reason }) => html`<li>Line ${line}, ${reason}: <code>${text}</code></li>`)}</ul></details>` : nothing}
      <div class="row"><button class="primary" ?disabled=${summary.transfers === 0} @click=${editAsScript}>Edit as a script</button>
        <button @click=${() => this.bench.undo()}>Back to my script</button></div>
    </div>`;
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
