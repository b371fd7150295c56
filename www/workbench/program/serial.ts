import { html, nothing, type TemplateResult } from "lit";
import { entered } from "../../panels/controls.js";
import type { ProgramRun } from "./program-run.js";

const CHARACTERS_SHOWN = 20_000;

/** What the program printed and, if it may read its serial port, a line to send it. */
export function serialView(run: ProgramRun): TemplateResult {
  const { serial } = run.output;
  // A binary does not show whether it reads.
  const isBinary = Object.keys(run.files).some((name) => /\.(i?hex|elf)$/i.test(name));
  const listens = run.hasBegun && (run.remedies?.readsSerial || (isBinary && serial !== ""));
  const send = (event: KeyboardEvent): void => {
    if (event.key !== "Enter") return;
    run.sendSerial(`${entered(event)}\n`);
    (event.target as HTMLInputElement).value = "";
  };
  const field = html`<p class="row">
    <input class="wide" type="text" aria-label="Serial input"
      placeholder="Type a line, then press Enter" @keydown=${send} />
  </p>`;
  return html`<details class="strip" open ?hidden=${!serial && !listens}>
    <summary><b>Serial monitor</b></summary>
    <pre role="log" aria-label="Serial monitor" aria-live="off" tabindex="0">
${serial.slice(-CHARACTERS_SHOWN)}</pre>
    ${listens ? field : nothing}
  </details>`;
}
