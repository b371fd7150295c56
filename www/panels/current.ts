import { html, type TemplateResult } from "lit";
import type { Current } from "../generated/types.js";
import { round } from "../session/format.js";

/** The figures as the datasheet prints them, what they are quoted for, and then our estimate for the power mode. */
export function currentView({ typical, maximum, scale, conditions }: Current): TemplateResult {
  const figure = (amperes: number | null, kind: string): string[] =>
    amperes === null ? [] : [`${round((amperes / scale) * 1e6, 1)} µA ${kind}`];
  const figures = [...figure(typical, "typical"), ...figure(maximum, "at most")].join(", ") || "none is quoted";
  const estimate = scale !== 1 && typical ? ` Our estimate is about ${round(typical * 1e6, 0)} µA.` : "";
  return html`<b>Supply current:</b> ${figures}. <span class="muted">${conditions}${estimate}</span>`;
}
