import { html, LitElement, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Simulator } from "../package/types.js";
import { loadWasm, messageOf } from "../package/wasm.js";
import "../panels/findings.js";
import "../panels/glass.js";
import "../panels/keys.js";
import "../panels/log.js";
import { define } from "../panels/panel.js";
import "../panels/registers.js";
import "../panels/scope.js";
import { sheets } from "../panels/sheets.js";
import theme from "../panels/theme.css?inline";
import { toFragment } from "../session/link.js";
import { runWork, Session } from "../session/session.js";
import { readSetup, type Setup } from "./attributes.js";
import type { SegscopeLab } from "./index.js";
import own from "./lab.css?inline";
import { isOnDarkPage, watchPageTheme } from "./page-theme.js";

const RUN_ATTRIBUTES = ["part", "glass", "options", "signals", "panels", "workbench"];

/** A promise that is settled from outside, and whose rejection nobody has to handle. */
class Outcome {
  isSettled = false;
  #settle!: { resolve(simulator: Simulator): void; reject(error: unknown): void };
  readonly promise = new Promise<Simulator>((resolve, reject) => {
    this.#settle = { resolve, reject };
  });

  constructor() {
    this.promise.catch(() => {});
  }

  resolve(simulator: Simulator): void {
    this.isSettled = true;
    this.#settle.resolve(simulator);
  }

  reject(error: unknown): void {
    this.isSettled = true;
    this.#settle.reject(error);
  }
}

class Lab extends LitElement implements SegscopeLab {
  static override styles = sheets(theme, own);
  #outcome = new Outcome();
  #setup: Setup | undefined;
  #session: Session | undefined;
  #problem = "";
  #link = "";
  #isVisible = false;
  #connection: AbortController | undefined;
  #starts = 0;

  static override get observedAttributes(): string[] {
    // Lit prepares the class's styles in this getter.
    // biome-ignore lint/complexity/noThisInStatic: it must run for this class, not for LitElement
    return [...super.observedAttributes, ...RUN_ATTRIBUTES, "readonly", "theme"];
  }

  get ready(): Promise<Simulator> {
    return this.#outcome.promise;
  }

  reset(): void {
    if (!this.#connection) return;
    this.#renewOutcome();
    void this.#start(++this.#starts);
  }

  override attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (!RUN_ATTRIBUTES.includes(name)) this.#refresh();
    else if (before !== after) this.reset();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#connection) return;
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const text = new MutationObserver(() => this.reset());
    text.observe(this, { childList: true, characterData: true, subtree: true });
    const screen = new IntersectionObserver((entries) => {
      this.#isVisible = entries.at(-1)?.isIntersecting ?? false;
      this.#refresh();
    });
    screen.observe(this);
    signal.addEventListener("abort", () => [text, screen].map((observer) => observer.disconnect()));
    watchPageTheme(() => this.#refresh(), signal);
    this.reset();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back before this runs.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#connection?.abort();
      this.#connection = undefined;
      this.#starts++;
      this.#dropSession();
      this.#renewOutcome();
    });
  }

  #renewOutcome(): void {
    if (this.#outcome.isSettled) this.#outcome = new Outcome();
  }

  #dropSession(): void {
    this.#session?.dispose();
    this.#session = undefined;
    this.requestUpdate();
  }

  #isDark(): boolean {
    const chosen = this.getAttribute("theme");
    return chosen === "dark" || (chosen !== "light" && isOnDarkPage(this));
  }

  #refresh(): void {
    if (this.#session) Object.assign(this.#session, { isVisible: this.#isVisible, isDark: this.#isDark() });
    // The panels read their colours from the styles that this render sets, so it goes first.
    this.requestUpdate();
    this.#session?.notify("view");
  }

  #fire(name: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(`segscope-${name}`, { detail, bubbles: true, composed: true }));
  }

  async #start(start: number): Promise<void> {
    // While the page is being parsed, the element's text may not be all there yet.
    if (document.readyState === "loading")
      await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
    const failure = await loadWasm().then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    if (start !== this.#starts) return;
    this.#dropSession();
    this.#setup = undefined;
    this.#attempt(() => {
      if (failure) throw failure.error;
      this.#setup = readSetup(this);
      return this.#setup;
    });
  }

  /** Runs the script. If that fails, the last picture stays and the cause is shown. */
  #attempt(setup: () => Setup): void {
    this.#problem = "";
    try {
      const { work, signals, workbench } = setup();
      const handle = runWork(work);
      this.#session?.adopt(handle);
      this.#session ??= this.#newSession(handle);
      this.#checkSignals(signals);
      if (workbench) void this.#makeLink(workbench);
      this.#renewOutcome();
      this.#outcome.resolve(handle.simulator);
      this.#fire("ready", { simulator: handle.simulator });
    } catch (error) {
      this.#problem = messageOf(error);
      this.#outcome.reject(error);
      this.#fire("error", { error });
    }
    this.#refresh();
  }

  #checkSignals(signals: string[] = []): void {
    try {
      for (const signal of signals) this.#session?.handle.simulator.voltage(signal);
    } catch (error) {
      this.#dropSession();
      throw new Error(`in the signals attribute: ${messageOf(error)}`);
    }
  }

  #newSession(handle: Session["handle"]): Session {
    const session = new Session(handle);
    let isTelling = false;
    session.subscribe((change) => {
      if (change !== "time") this.requestUpdate();
      if (change !== "run" || isTelling) return;
      // Later, and once for many calls, so that a listener may call the simulator itself.
      isTelling = true;
      queueMicrotask(() => {
        if (this.#session === session) this.#fire("change", { simulator: session.handle.simulator });
        isTelling = false;
      });
    });
    return session;
  }

  async #makeLink(workbench: URL): Promise<void> {
    const work = this.#setup?.work;
    const fragment = work && (await toFragment(work).catch(() => undefined));
    if (work !== this.#setup?.work) return;
    this.#link = fragment ? new URL(fragment, workbench).href : "";
    this.requestUpdate();
  }

  #edit(event: Event): void {
    const setup = this.#setup;
    if (!setup) return;
    setup.work = { ...setup.work, script: (event.target as HTMLTextAreaElement).value };
    this.#attempt(() => setup);
  }

  /** Docs themes turn the page on an arrow key, and search on a letter. Keys typed in here are not for them. */
  #keepKey(event: KeyboardEvent): void {
    if (event.key !== "Tab" && event.key !== "Escape" && !event.ctrlKey && !event.metaKey) event.stopPropagation();
  }

  protected override render(): TemplateResult {
    const [session, setup, isReadonly] = [this.#session, this.#setup, this.hasAttribute("readonly")];
    const shows = (panel: string): boolean => setup?.panels.includes(panel) ?? false;
    const script = setup?.work.script ?? "";
    return html`<div class="theme ${this.#isDark() ? "dark" : ""}" role="group" aria-label="segscope example"
      @keydown=${this.#keepKey} @keyup=${this.#keepKey} @keypress=${this.#keepKey}>
      ${session && shows("glass") ? html`<div class="padded"><segscope-glass .session=${session}></segscope-glass>${this.#reason(session)}</div>` : nothing}
      ${
        shows("editor")
          ? html`<textarea aria-label="Script" spellcheck="false" autocapitalize="off" rows=${Math.min(script.split("\n").length, 16)}
              ?readonly=${isReadonly} .value=${live(script)} @input=${this.#edit}></textarea>`
          : nothing
      }
      ${this.#problem ? html`<p class="problem" role="alert">segscope: ${this.#problem}</p>` : nothing}
      ${session?.findings.length ? html`<segscope-findings .session=${session}></segscope-findings>` : nothing}
      ${session?.state.keys && shows("keys") ? html`<segscope-keys class="padded" .session=${session}></segscope-keys>` : nothing}
      ${session && shows("waveforms") ? html`<segscope-scope .session=${session} .signals=${setup?.signals}></segscope-scope>` : nothing}
      ${session && shows("registers") ? html`<segscope-registers class="padded" .session=${session} ?readonly=${isReadonly}></segscope-registers>` : nothing}
      ${session && shows("log") ? html`<segscope-log .session=${session}></segscope-log>` : nothing}
      ${setup ? this.#bar(session, setup) : this.#problem ? nothing : html`<p class="bar muted">Starting segscope…</p>`}
    </div>`;
  }

  #reason(session: Session): TemplateResult | typeof nothing {
    const pixel = session.selection;
    return pixel
      ? html`<p class="reason" role="status"><b>${pixel.join(" ")}</b> ${session.segment(pixel).reason}</p>`
      : nothing;
  }

  #bar(session: Session | undefined, { workbench }: Setup): TemplateResult {
    const caveat = session?.part.wires === 3 ? "payload layout reconstructed" : "levels from a sibling chip";
    return html`<div class="bar row">
      <span class="muted">${session ? `Emulated ${session.part.name}: ${caveat}, glass illustrative` : ""}</span>
      <span class="push row">
        ${workbench && this.#link ? html`<a href=${this.#link} target="_blank" rel="noopener">Open in the workbench</a>` : nothing}
        ${session ? html`<button @click=${() => session.setRunning(!session.isRunning)}>${session.isRunning ? "Pause" : "Run"}</button>` : nothing}
        <button @click=${this.reset}>Reset</button>
      </span>
    </div>`;
  }
}

define("segscope-lab", Lab);
