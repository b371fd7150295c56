import { html, type TemplateResult } from "lit";

/** A figure has one value, which its one control sets. */
export interface Figure<Value> {
  initial: Value;
  draw(value: Value, set: (value: Value) => void): Promise<TemplateResult>;
}

interface Slider {
  label: string;
  min: number;
  max: number;
  step?: number;
  /** The value in words. */
  shown: string;
}

export function slider(options: Slider, value: number, set: (value: number) => void): TemplateResult {
  const { label, min, max, step = 1, shown } = options;
  return html`<label class="control slider">
    <span>${label}</span><b aria-hidden="true">${shown}</b>
    <input
      type="range"
      min=${min}
      max=${max}
      step=${step}
      value=${value}
      aria-valuetext=${shown}
      @input=${({ target }: Event) => set((target as HTMLInputElement).valueAsNumber)}
    />
  </label>`;
}

export function choice<Value>(
  label: string,
  options: (readonly [Value, string])[],
  chosen: Value,
  set: (value: Value) => void,
): TemplateResult {
  const button = ([value, words]: readonly [Value, string]): TemplateResult =>
    html`<button aria-pressed=${value === chosen} @click=${() => set(value)}>${words}</button>`;
  return html`<div class="control choice" role="group" aria-label=${label}>${options.map(button)}</div>`;
}

/** What the figure shows at present, in a sentence. */
export const caption = (words: unknown): TemplateResult => html`<p class="caption" role="status">${words}</p>`;
