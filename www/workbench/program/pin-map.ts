import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { defaultPins, wirablePins } from "../../firmware/pins.js";
import { entered } from "../../panels/controls.js";
import type { Bench } from "../state/bench.js";

/** Which of the board's pins the chip's are wired to. */
export function pinMapView(bench: Bench): TemplateResult {
  const [{ part }, { pins = {}, entry } = {}] = [bench.session, bench.work.program];
  const [names, usual] = [wirablePins(part), defaultPins(part)];
  const set = (name: string, pin: string): void => {
    const others = Object.entries(pins).filter(([other]) => other !== name);
    bench.setProgram({ pins: Object.fromEntries(pin ? [...others, [name, pin]] : others) }, `pin ${name}`);
  };
  const field = (name: string): TemplateResult =>
    html`<label>
      ${name}
      <input
        type="text"
        size="4"
        spellcheck="false"
        placeholder=${usual[name] ?? "none"}
        .value=${live(pins[name] ?? "")}
        @input=${(event: Event) => set(name, entered(event).trim())}
      />
    </label>`;
  const wired = names.flatMap((name) =>
    (pins[name] ?? usual[name]) === undefined ? [] : `${name} ${pins[name] ?? usual[name]}`,
  );
  return html`<details class="strip">
    <summary><b>Pin map</b> <span class="muted">${wired.join(" · ")}</span></summary>
    <p class="row">${names.map(field)}</p>
    <p class="muted">
      A number, or a name such as A4, GP17 or PA4. The ${part.wires === 2 ? "I²C" : "SPI"} hardware reaches the chip
      whatever its pins.
    </p>
    ${
      entry === undefined
        ? nothing
        : html`<p class="row">
            It starts at <code>${entry}</code>
            <button @click=${() => bench.setProgram({ entry: undefined })}>Choose again</button>
          </p>`
    }
  </details>`;
}
