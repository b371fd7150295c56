import { html, type TemplateResult } from "lit";
import type { LogEntry } from "../../package/types.js";
import "../../panels/log.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { counted } from "../../session/format.js";
import { SNIPPETS, type Snippet, stepsOf } from "../files/snippets.js";
import { BenchPanel, copy } from "./bench-panel.js";
import own from "./traffic.css?inline";

/** The log, and the bytes of the whole run or of the last edit, to copy as code. */
export class Traffic extends BenchPanel {
  static override styles = sheets(own);
  protected override isDetail = true;

  protected override render(): TemplateResult {
    const { session, bench } = this;
    const count = session.engine.transferCount();
    return html`
      <segscope-log .session=${session}></segscope-log>
      <footer ?hidden=${count === 0}>
        <div class="row" role="group" aria-label="Copy the last edit" ?hidden=${bench.sent.length === 0}>
          <span class="muted">
            Your last edit sent <code>${SNIPPETS[0]?.write(stepsOf(bench.sent), session.part)}</code>
          </span>
          ${this.#buttons(() => bench.sent)}
        </div>
        <div class="row" role="group" aria-label="Copy all">
          <span class="muted">Copy all ${counted(count, "transfer")} as</span>
          ${this.#buttons(() => session.handle.log(), true)}
        </div>
      </footer>
    `;
  }

  #buttons(entries: () => LogEntry[], isWholeRun = false): TemplateResult[] {
    const { session, bench } = this;
    const copyAs = ({ label, write }: Snippet): void => {
      const sent = entries().filter(({ outcome }) => outcome !== "ignored");
      const steps = stepsOf(sent, isWholeRun && sent[0]?.index === 0 ? 0 : undefined);
      void copy(bench, `${write(steps, session.part)}\n`, `${counted(sent.length, "transfer")} as ${label}`);
    };
    return SNIPPETS.filter(({ wires }) => wires.includes(session.part.wires)).map(
      (snippet) => html`<button @click=${() => copyAs(snippet)}>${snippet.label}</button>`,
    );
  }
}

define("segscope-traffic", Traffic);
