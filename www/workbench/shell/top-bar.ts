import { html, type TemplateResult } from "lit";
import type { PartInfo } from "../../generated/types.js";
import { bindings } from "../../package/wasm.js";
import { choices, entered } from "../../panels/controls.js";
import menus from "../../panels/menu.css?inline";
import { closeMenu, menu } from "../../panels/menu.js";
import { define } from "../../panels/panel.js";
import { sheets } from "../../panels/sheets.js";
import { describePart } from "../../session/session.js";
import { download, EXPORTS, type Export } from "../files/exports.js";
import { pickFiles } from "../files/pick.js";
import { share } from "../files/share.js";
import { choosePart, shelves } from "../library/library.js";
import { BenchPanel } from "../panes/bench-panel.js";
import pane from "../panes/pane.css?inline";
import "./documents-menu.js";
import { iconButton } from "./icons.js";
import { withReaders } from "./input.js";
import { toggleTheme } from "./theme.js";
import own from "./top-bar.css?inline";

const COMPARE = "compare";

/** Which work, on which part; and what can be done with it as a whole. */
export class TopBar extends BenchPanel {
  static override properties = { ...BenchPanel.properties, isNarrow: { attribute: false } };
  static override styles = sheets(pane, menus, own);
  declare isNarrow: boolean;

  protected override render(): TemplateResult {
    const { bench } = this;
    const { earlier, later } = bench.place.steps;
    return html`<header>
      <h1><img src="./icon.svg" alt="" /><span class=${this.isNarrow ? "unseen" : ""}>segscope</span></h1>
      <segscope-documents .bench=${bench}></segscope-documents>
      <span class="group">
        ${iconButton("Undo", "undo", () => bench.undo(), earlier.length === 0)}
        ${iconButton("Redo", "redo", () => bench.redo(), later.length === 0)}
      </span>
      <span class="choices">${this.#parts()}${this.#library()}</span>
      <span class="actions push">${this.isNarrow ? this.#more() : this.#actions()}</span>
    </header>`;
  }

  #parts(): TemplateResult {
    const parts = (bindings.partNames() as string[]).map(describePart);
    const option = ({ name, wires, keyRows }: PartInfo): readonly [string, string] => [
      name,
      `${name} · ${wires}-wire${keyRows.length ? ", keys" : ""}`,
    ];
    const group = (maker: string): TemplateResult =>
      html`<optgroup label=${maker}>
        ${choices(parts.filter((part) => part.maker === maker).map(option), this.session.part.name)}
      </optgroup>`;
    const choose = (event: Event): void => {
      if (entered(event) === COMPARE) this.bench.dialogs.help("Parts");
      else void this.bench.attempt("That part cannot be used", () => choosePart(this.bench, entered(event)));
      this.requestUpdate();
    };
    return html`<select aria-label="Part" @change=${choose}>
      ${[...new Set(parts.map(({ maker }) => maker))].map(group)} ${choices([[COMPARE, "Compare the parts…"]], "")}
    </select>`;
  }

  #library(): TemplateResult {
    const all = shelves(this.bench);
    const choose = (event: Event): void => {
      const entry = all.flatMap(({ entries }) => entries).find(({ title }) => title === entered(event));
      void this.bench.attempt("That could not be opened", () => entry?.open());
      this.requestUpdate();
    };
    const group = ({ label, entries }: (typeof all)[0]): TemplateResult =>
      html`<optgroup label=${label}>
        ${choices(
          entries.map(({ title, label }) => [title, label ?? title] as const),
          "",
        )}
      </optgroup>`;
    return html`<select class="library" aria-label="Lessons and examples" @change=${choose}>
      ${choices([["", "Lessons and examples…"]], "")}${all.map(group)}
    </select>`;
  }

  #actions(): TemplateResult {
    const { bench, session } = this;
    return html`
      <button title="A capture, a script, a glass, or the files of a program" @click=${this.#open}>Open…</button>
      ${menu("Export", this.#exports())}
      <button @click=${() => share(bench)}>Share</button>
      <button @click=${() => bench.dialogs.help("")}>Help</button>
      <a href="./manual/index.html">Manual</a>
      ${iconButton(`Switch to the ${session.isDark ? "light" : "dark"} theme`, "theme", () => toggleTheme(session))}
    `;
  }

  #more(): TemplateResult {
    const { bench, session } = this;
    return menu(
      "More",
      html`
        ${item("Open…", () => this.#open())} ${item("Share", () => share(bench))}
        ${item("Help", () => bench.dialogs.help(""))}
        <a class="item" href="./manual/index.html">Manual</a>
        ${item(`Switch to the ${session.isDark ? "light" : "dark"} theme`, () => toggleTheme(session))}
        <p class="item muted">Export</p>
        ${this.#exports()}
      `,
    );
  }

  #exports(): TemplateResult[] {
    const save = ({ file, make }: Export): unknown =>
      this.bench.attempt("That cannot be exported", async () => download(file, await make(this.bench)));
    return EXPORTS.map((kind) => item(kind.label, () => save(kind)));
  }

  #open(): void {
    pickFiles((files) => withReaders(this.bench, ({ openFiles }) => openFiles(this.bench, files)));
  }
}

function item(label: string, act: () => unknown): TemplateResult {
  const choose = (event: Event): void => {
    closeMenu(event);
    act();
  };
  return html`<button class="item" @click=${choose}>${label}</button>`;
}

define("segscope-top-bar", TopBar);
