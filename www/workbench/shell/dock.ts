import { html, type TemplateResult } from "lit";
import { cache } from "lit/directives/cache.js";
import "../../panels/byte/byte.js";
import { define } from "../../panels/panel.js";
import "../../panels/pinout/pinout.js";
import "../../panels/registers.js";
import { sheets } from "../../panels/sheets.js";
import { BenchPanel, fetchPane } from "../panes/bench-panel.js";
import "../panes/board.js";
import "../panes/frames/frames.js";
import "../panes/memory.js";
import "../panes/traffic.js";
import type { Bench } from "../state/bench.js";
import own from "./dock.css?inline";

interface Tab {
  name: string;
  fits?(bench: Bench): boolean;
  /** Fetches its element, which the first picture does not need. */
  load?(): Promise<unknown>;
  view(bench: Bench): TemplateResult;
}

const TABS: Tab[] = [
  { name: "Script", view: (bench) => html`<segscope-source .bench=${bench}></segscope-source>` },
  {
    name: "Keys",
    fits: ({ session }) => session.part.keyRows.length > 0,
    view: (bench) => html`<segscope-key-pad class="padded" .bench=${bench}></segscope-key-pad>`,
  },
  {
    name: "Waves",
    view: (bench) => html`<segscope-instrument .bench=${bench}></segscope-instrument>`,
  },
  { name: "Log", view: (bench) => html`<segscope-traffic .bench=${bench}></segscope-traffic>` },
  { name: "RAM", view: (bench) => html`<segscope-memory class="padded" .bench=${bench}></segscope-memory>` },
  {
    name: "Registers",
    view: ({ session }) => html`<segscope-registers class="padded" .session=${session}></segscope-registers>`,
  },
  { name: "Bits", view: ({ session }) => html`<segscope-byte class="padded" .session=${session}></segscope-byte>` },
  {
    name: "Frames",
    fits: ({ session }) => session.part.wires === 3,
    view: (bench) => html`<segscope-frames class="padded" .bench=${bench}></segscope-frames>`,
  },
  {
    name: "Pins",
    view: ({ session }) => html`<segscope-pinout class="padded" .session=${session}></segscope-pinout>`,
  },
  { name: "Board", view: (bench) => html`<segscope-board class="padded" .bench=${bench}></segscope-board>` },
  {
    name: "Circuit",
    load: () => import("../panes/circuit.js"),
    view: ({ session }) => html`<segscope-circuit class="padded" .session=${session}></segscope-circuit>`,
  },
  {
    name: "Glass",
    view: (bench) => html`<segscope-glass-tools .bench=${bench}></segscope-glass-tools>`,
  },
];

/** The panes that need not always be in sight, one at a time. */
export class Dock extends BenchPanel {
  static override properties = { ...BenchPanel.properties, inSight: { attribute: false } };
  static override styles = sheets(own);
  /** The tabs that the page shows elsewhere. */
  declare inSight: string[];
  #chosen = "";
  #place = "";

  get #tabs(): Tab[] {
    return TABS.filter(({ name, fits }) => !this.inSight.includes(name) && (fits?.(this.bench) ?? true));
  }

  async turnTo(name: string): Promise<void> {
    if (this.inSight.includes(name)) return;
    this.#chosen = name;
    this.requestUpdate();
    await this.updateComplete;
    this.renderRoot.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** Other work opens with its text in sight or, where that always is, with the pane that it speaks of. */
  protected override willUpdate(): void {
    const { id, view } = this.bench.place;
    if (id !== this.#place) this.#chosen = this.inSight.includes("Script") ? (view.tab ?? this.#chosen) : "Script";
    this.#place = id;
    const load = TABS.find(({ name }) => name === this.#chosen)?.load;
    if (load) fetchPane(this.bench, load);
  }

  protected override render(): TemplateResult {
    const tabs = this.#tabs;
    const open = tabs.find(({ name }) => name === this.#chosen) ?? (tabs[0] as Tab);
    const button = (tab: Tab): TemplateResult =>
      html`<button
        role="tab"
        aria-selected=${tab === open}
        aria-controls="pane"
        tabindex=${tab === open ? 0 : -1}
        @click=${() => this.turnTo(tab.name)}
      >
        ${tab.name === "Script" ? sourceName(this.bench) : tab.name}
      </button>`;
    return html`
      <div role="tablist" aria-label="Panels" @keydown=${(event: KeyboardEvent) => this.#move(event, open)}>
        ${tabs.map(button)}
      </div>
      <div id="pane" role="tabpanel" aria-label=${open.name} tabindex="0">${cache(open.view(this.bench))}</div>
    `;
  }

  async #move(event: KeyboardEvent, open: Tab): Promise<void> {
    const tabs = this.#tabs;
    const at = tabs.indexOf(open);
    const index = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (index === undefined) return;
    event.preventDefault();
    await this.turnTo((tabs.at(index) as Tab).name);
    this.renderRoot.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
  }
}

function sourceName({ place, work }: Bench): string {
  return place.kind === "capture" ? "Capture" : work.program ? "Program" : "Script";
}

define("segscope-dock", Dock);
