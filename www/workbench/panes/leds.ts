import { html, nothing, type TemplateResult } from "lit";
import { round } from "../../session/format.js";
import type { Session } from "../../session/session.js";
import { outputName } from "./outputs.js";

/** An LED on each pin that is an output at present. */
export function ledsView(session: Session): TemplateResult | typeof nothing {
  const led = (share: number | null, index: number): TemplateResult[] => {
    if (share === null) return [];
    const name = outputName(session, index);
    const isPwm = name.startsWith("P") && session.part.fields.some((field) => field.name === "pwmRate");
    // The eye sees about the square root of the duty.
    return [
      html`<li>
        <span class="led" style="--glow: ${Math.sqrt(share)}"></span>
        ${name} <span class="muted">${isPwm ? `${round(100 * share, 1)} %` : share ? "high" : "low"}</span>
      </li>`,
    ];
  };
  const leds = session.state.outputs.flatMap(led);
  return leds.length ? html`<ul class="leds" aria-label="LEDs on the output pins">${leds}</ul>` : nothing;
}
