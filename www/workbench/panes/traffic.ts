import { html, type TemplateResult } from "lit";
import "../../panels/log.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { counted } from "../../session/format.js";
import { SNIPPETS, type Snippet, stepsOf } from "../files/snippets.js";
import { BenchPanel, copy } from "./bench-panel.js";
import pane from "./pane.css?inline";
import own from "./traffic.css?inline";

/** The log, and the bytes of the last edit or the whole run, to copy as code. */
export class Traffic extends BenchPanel {
  static override styles = sheets(pane, own);
  protected override isDetail = true;

  protected override render(): TemplateResult {
    const { session, bench } = this;
    const [count, sent] = [session.engine.transferCount(), stepsOf(bench.sent)];
    const snippets = SNIPPETS.filter(({ wires }) => wires.includes(session.part.wires));
    return html`<section class="card" aria-label="Log">
      <header><h2>Log</h2><span class="muted push">${counted(count, "transfer")}</span></header>
      <segscope-log .session=${session}></segscope-log>
      <footer ?hidden=${count === 0}>
        <p role="status" ?hidden=${sent.length === 0}>Your last edit sent<br><code>${SNIPPETS[0]?.write(sent, session.part)}</code></p>
        <div class="row" role="group" aria-label="Copy"><span class="muted">Copy ${sent.length ? "it" : "all"} as</span>
          ${snippets.map((snippet) => html`<button @click=${() => this.#copy(snippet)}>${snippet.label}</button>`)}</div>
      </footer>
    </section>`;
  }

  #copy({ label, write }: Snippet): void {
    const { session, bench } = this;
    const entries = (bench.sent.length ? bench.sent : session.handle.log()).filter(
      ({ outcome }) => outcome !== "ignored",
    );
    const steps = stepsOf(entries, bench.sent.length || entries[0]?.index !== 0 ? undefined : 0);
    void copy(bench, `${write(steps, session.part)}\n`, `${counted(entries.length, "transfer")} as ${label}`);
  }
}

define("segscope-traffic", Traffic);
