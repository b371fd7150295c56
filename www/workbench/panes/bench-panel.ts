import type { PropertyValues } from "lit";
import { Panel } from "../../panels/panel.js";
import type { Bench } from "../state/bench.js";

/** A panel that only the workbench has. Give it `bench`, and it takes the session from there. */
export class BenchPanel extends Panel {
  static override properties = { ...Panel.properties, bench: { attribute: false } };
  declare bench: Bench;

  protected override shouldUpdate(changed: PropertyValues): boolean {
    if (this.bench) this.session = this.bench.session;
    return super.shouldUpdate(changed);
  }
}

const fetched = new Set<() => Promise<unknown>>();

/** Fetches a pane's code, once. Its element comes to life by itself when the code has come. */
export function fetchPane(bench: Bench, load: () => Promise<unknown>): void {
  if (fetched.has(load)) return;
  fetched.add(load);
  void bench.attempt("This panel could not be loaded; reload the page", load);
}

export async function copy(bench: Bench, text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    bench.tell({ text: `Copied ${what}.` });
  } catch {
    bench.tell({ text: `The browser would not copy ${what}. Here it is to select:`, selectable: text });
  }
}
