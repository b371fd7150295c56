// What the board needs, as the workbench and the manual's figures show it.
import { html, nothing, type TemplateResult } from "lit";
import { NEEDS } from "../../generated/facts.js";
import type { Need } from "../../generated/types.js";
import { factOf } from "../../session/facts.js";
import { circuitView } from "./circuit.js";

function item({ topic, text, related }: Need): TemplateResult {
  const mark = html`<span class="related">(From the datasheet of a related chip, the ${related}.)</span>`;
  return html`<li><b>${topic}.</b> ${text} ${related ? mark : nothing}</li>`;
}

export function needsView(part: string): TemplateResult {
  const needs = factOf(NEEDS, part);
  if (!needs) return html`<p>We have no source for what the ${part} needs on a board.</p>`;
  const group = (name: string): TemplateResult =>
    html`<h3>${name}</h3>
      <ul>
        ${needs.items.filter((need) => need.group === name).map(item)}
      </ul>`;
  return html`<div class="needs">
    ${circuitView(part, needs.circuit)} ${[...new Set(needs.items.map((need) => need.group))].map(group)}
  </div>`;
}
