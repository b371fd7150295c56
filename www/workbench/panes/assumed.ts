import { html, nothing, type TemplateResult } from "lit";

const MAX_SHOWN = 4;

/** Stands beside the picture and beside the verdict. */
export function assumedView(messages: string[], lead: string): TemplateResult | typeof nothing {
  if (messages.length === 0) return nothing;
  const more = messages.length - MAX_SHOWN;
  return html`<p class="assumed" role="note">
    <b>${lead}</b> ${messages.slice(0, MAX_SHOWN).join(" ")} ${more > 0 ? `And ${more} more.` : ""}
  </p>`;
}
