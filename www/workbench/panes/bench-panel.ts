import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { Panel } from "../../panels/panel.js";
import type { Bench } from "../state/bench.js";

/** A panel that only the workbench has. Give it `bench`, and it takes the session from there. */
export class BenchPanel extends Panel {
  #bench!: Bench;

  get bench(): Bench {
    return this.#bench;
  }

  set bench(bench: Bench) {
    this.#bench = bench;
    this.session = bench.session;
  }
}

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

export async function copy(bench: Bench, text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    bench.tell({ text: `Copied ${what}.` });
  } catch {
    bench.tell({ text: `The browser would not copy ${what}. Here it is to select:`, selectable: text });
  }
}
