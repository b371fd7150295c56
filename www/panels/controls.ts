import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

export function entered(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function isChecked(event: Event): boolean {
  return (event.target as HTMLInputElement).checked;
}

/** The options of a select: each is a value, or a value and its label. */
export function choices(options: readonly (string | readonly [string, string])[], chosen: string): TemplateResult[] {
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  return pairs.map(
    ([value, label]) => html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`,
  );
}
