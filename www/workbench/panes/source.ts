import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import "../../panels/findings.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { isSequence } from "../library/library.js";
import { offerRepair } from "../state/repairs.js";
import { assumedView } from "./assumed.js";
import { BenchPanel, fetchPane } from "./bench-panel.js";
import { captureView } from "./capture.js";
import { guideView } from "./guide.js";
import pane from "./pane.css?inline";
import own from "./source.css?inline";

const loadProgram = (): Promise<unknown> => import("../program/program-pane.js");
const loadSequence = (): Promise<unknown> => import("./sequence.js");

/** Where the run comes from, a script, a program or a capture, and what was found in it. */
export class Source extends BenchPanel {
  static override styles = sheets(pane, own);
  /** The sequence whose script is shown in place of its rows. */
  #edited = "";

  protected override render(): TemplateResult {
    const { bench } = this;
    const { capture, work } = bench;
    if (work.program) {
      fetchPane(bench, loadProgram);
      return html`<section aria-label="Program">
        ${guideView(bench)}
        ${keyed(bench.place, html`<segscope-program class="fills" .bench=${bench}></segscope-program>`)}
      </section>`;
    }
    if (bench.place.kind === "capture" && !capture)
      return html`<section aria-label="Capture">
        ${guideView(bench)}
        <p class="verdict">The file has not been read yet.</p>
      </section>`;
    return html`<section aria-label=${capture ? "Capture" : "Script"}>
      ${guideView(bench)} ${capture ? captureView(bench, capture) : this.#script()} ${this.#verdict()}
    </section>`;
  }

  #script(): TemplateResult {
    const { bench } = this;
    if (!isSequence(bench) || this.#edited === bench.place.id) return this.#editor();
    fetchPane(bench, loadSequence);
    const edit = (): void => {
      this.#edited = bench.place.id;
      this.requestUpdate();
    };
    return html`<segscope-sequence class="fills" .bench=${bench} @edit=${edit}></segscope-sequence>`;
  }

  /** The text stands in the element until the editor has been fetched. */
  #editor(): TemplateResult {
    const text = customElements.get("segscope-editor") ? nothing : html`<pre>${this.bench.work.script}</pre>`;
    return html`<segscope-editor class="fills" .bench=${this.bench}>${text}</segscope-editor>`;
  }

  #verdict(): TemplateResult {
    const { bench, session } = this;
    const { problem } = bench;
    const findings = html`<segscope-findings
      .session=${session}
      .offer=${offerRepair(bench)}
      @click=${this.#makeRoom}
    ></segscope-findings>`;
    return html`
      <div role="status">
        ${problem ? html`<p class="verdict problem">The script has not run: ${problem.message}</p>` : nothing}
        ${!problem && session.findings.length === 0 ? this.#allClear() : nothing}
      </div>
      <div
        class="findings ${bench.isPreviewingFix ? "large" : ""}"
        ?hidden=${Boolean(problem)}
        tabindex=${bench.assumed.length ? 0 : -1}
      >
        ${!problem && session.findings.length ? findings : nothing}
        ${problem ? nothing : assumedView(bench.assumed, "Assumed:")}
      </div>
      ${problem ? nothing : this.#assumptions()}
    `;
  }

  #makeRoom(event: Event): void {
    const isOnFix = event.composedPath().some((node) => node instanceof Element && node.matches("segscope-repair"));
    if (isOnFix) this.bench.prefer({ previewsFixes: true });
  }

  /** What the model takes on trust. What was assumed in reading the input is shown more strongly. */
  #assumptions(): TemplateResult | typeof nothing {
    const { handle, engine } = this.session;
    const sentences = engine.transferCount() ? handle.simulator.assumptions() : [];
    return sentences.length ? html`<p class="assumptions muted">Assumptions: ${sentences.join(" ")}</p>` : nothing;
  }

  #allClear(): TemplateResult {
    const { bench, session } = this;
    const clean = html`<span class="clean">✓ No findings.</span>`;
    const verdict = bench.assumed.length ? "No findings, if the input was read correctly." : clean;
    const reference = html`<button class="link push" @click=${() => bench.dialogs.help("Scripts")}>
      Script reference
    </button>`;
    return html`<p class="verdict row">
      ${session.engine.transferCount() ? verdict : "Nothing has been sent yet."} ${bench.capture ? nothing : reference}
    </p>`;
  }
}

define("segscope-source", Source);
