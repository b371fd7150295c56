import { html, type TemplateResult } from "lit";
import type { Current } from "../generated/types.js";
import { round } from "../session/format.js";

/** The typical and the maximum, as far as the datasheet gives them, and what they are quoted for. */
export function currentView({ typical, maximum, conditions }: Current): TemplateResult {
  const figure = (amperes: number | null, kind: string): string[] =>
    amperes === null ? [] : [`${round(amperes * 1e6, 1)} µA ${kind}`];
  const figures = [...figure(typical, "typical"), ...figure(maximum, "at most")].join(", ") || "no figure";
  return html`<b>Supply current:</b> ${figures}. <span class="muted">${conditions}</span>`;
}
