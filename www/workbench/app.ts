import { html, nothing, type TemplateResult } from "lit";
import { define } from "../panels/panel.js";
import { sheets } from "../panels/sheets.js";
import theme from "../panels/theme.css?inline";
import own from "./app.css?inline";
import { BenchPanel } from "./panes/bench-panel.js";
import "./panes/display.js";
import "./panes/glass-tools.js";
import "./panes/instrument.js";
import "./panes/key-pad.js";
import "./panes/memory.js";
import "./panes/source.js";
import "./panes/transport.js";
import { connectDialogs } from "./shell/dialogs.js";
import "./shell/dock.js";
import type { Dock } from "./shell/dock.js";
import { editorShare } from "./shell/editor-share.js";
import { listenForInput } from "./shell/input.js";
import { noticeView } from "./shell/notice.js";
import { Splitter } from "./shell/splitter.js";
import { followTheme } from "./shell/theme.js";
import "./shell/top-bar.js";
import type { Bench } from "./state/bench.js";

const NARROW = matchMedia("(max-width: 880px)");
/** With this much height the RAM stands under the glass, and not in a tab. */
const TALL = matchMedia("(min-height: 880px)");
const IN_SIGHT = ["Script", "Keys", "Waves", "Glass"];
/** Each skip link's words, its element, and the tab that holds that on a narrow screen. */
const SKIPS = [
  ["the script", "segscope-source", "Script"],
  ["the glass", "segscope-display", undefined],
  ["the waveforms", "segscope-instrument", "Waves"],
  ["the panels", "segscope-dock", undefined],
] as const;

/**
 * The page fills the window, and only its panes scroll. The editor is on the left, and the chip's outputs are on the
 * right. On a narrow screen the glass and the time stay on top, and all else is a tab.
 */
export class Workbench extends BenchPanel {
  static override styles = sheets(theme, own);
  readonly #splitter = new Splitter(() => this.requestUpdate());
  #isDropping = false;

  constructor(bench: Bench) {
    super();
    this.bench = bench;
    followTheme(bench.session);
    connectDialogs(bench, () => this.renderRoot.querySelector(".dialogs") as HTMLElement);
    listenForInput(bench, (isDropping) => {
      this.#isDropping = isDropping;
      this.requestUpdate();
    });
    for (const size of [NARROW, TALL]) size.addEventListener("change", () => this.requestUpdate());
    this.addEventListener("help", (event) => bench.dialogs.help((event as CustomEvent<string>).detail));
    this.addEventListener("tab", (event) => NARROW.matches || this.#dock.turnTo((event as CustomEvent<string>).detail));
  }

  get #dock(): Dock {
    return this.renderRoot.querySelector("segscope-dock") as Dock;
  }

  protected override render(): TemplateResult {
    const { bench, session } = this;
    const skip = ([words, element, tab]: (typeof SKIPS)[number]): TemplateResult =>
      html`<a href="#" @click=${(event: Event) => this.#skip(event, element, tab)}>Skip to ${words}</a>`;
    return html`<div class="theme ${session.isDark ? "dark" : ""} ${this.#isDropping ? "dropping" : ""}">
      <nav class="skips" aria-label="Skip links">${SKIPS.map(skip)}</nav>
      <segscope-top-bar .bench=${bench} .isNarrow=${NARROW.matches}></segscope-top-bar>
      ${NARROW.matches ? this.#narrow() : this.#wide()} ${noticeView(bench)}
      <div class="dialogs"></div>
    </div>`;
  }

  protected override updated(): void {
    const title = `${this.bench.place.name} · segscope`;
    if (document.title !== title) document.title = title;
  }

  #wide(): TemplateResult {
    const { bench, session } = this;
    const share = this.#splitter.share ?? editorShare(bench);
    const keys = html`
      <segscope-keys only="pad" .session=${session}></segscope-keys>
      <segscope-key-pad only="reading" .bench=${bench}></segscope-key-pad>
    `;
    return html`<main class="wide">
      <div class="inputs" style="--share: ${100 * share}%">
        <segscope-source .bench=${bench}></segscope-source>
        ${this.#splitter.render(share)}
        <segscope-dock .bench=${bench} .inSight=${TALL.matches ? [...IN_SIGHT, "RAM"] : IN_SIGHT}></segscope-dock>
      </div>
      <div class="outputs">
        <div class="front">
          <segscope-glass-tools .bench=${bench}></segscope-glass-tools>
          <segscope-display .bench=${bench}></segscope-display>
          ${session.state.keys ? keys : nothing}
          ${TALL.matches ? html`<segscope-memory .bench=${bench}></segscope-memory>` : nothing}
        </div>
        <segscope-instrument .bench=${bench}></segscope-instrument>
        <segscope-transport .bench=${bench}></segscope-transport>
      </div>
    </main>`;
  }

  #narrow(): TemplateResult {
    const { bench } = this;
    return html`<main class="narrow">
      <segscope-display .bench=${bench}></segscope-display>
      <segscope-transport .bench=${bench}></segscope-transport>
      <segscope-dock .bench=${bench} .inSight=${[]}></segscope-dock>
    </main>`;
  }

  async #skip(event: Event, element: string, tab: string | undefined): Promise<void> {
    event.preventDefault();
    const dock = this.#dock;
    if (tab && NARROW.matches) await dock.turnTo(tab);
    const target = (this.renderRoot.querySelector(element) ?? dock).shadowRoot?.firstElementChild as HTMLElement;
    target.tabIndex = -1;
    target.focus();
  }
}

define("segscope-workbench", Workbench);
