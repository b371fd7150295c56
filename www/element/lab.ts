import { html, LitElement, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Handle } from "../package/handle.js";
import type { Simulator } from "../package/types.js";
import { loadWasm, messageOf } from "../package/wasm.js";
import { define } from "../panels/panel.js";
import { sheets } from "../panels/sheets.js";
import theme from "../panels/theme.css?inline";
import { toFragment } from "../session/link.js";
import { runWork, Session } from "../session/session.js";
import type { SegscopeLab } from "./index.js";
import own from "./lab.css?inline";
import { Outcome } from "./outcome.js";
import { isOnDarkPage, watchPageTheme } from "./page-theme.js";
import { glassView, lowerViews } from "./panels.js";
import { checkSignals, RUN_ATTRIBUTES, VIEW_ATTRIBUTES } from "./setup.js";
import { setupOf } from "./source.js";
import { ownTask } from "./turns.js";

type Setup = Awaited<ReturnType<typeof setupOf>>;

/** An example starts a little before it scrolls into view. */
const NEAR = { rootMargin: "200px" };

function caveats({ part, handle }: Session): string {
  const waveforms = part.maker === "ROHM" ? ", with waveforms from a related chip" : "";
  return [`Emulated ${part.name}${waveforms}.`, ...handle.simulator.assumptions()].join(" ");
}

class Lab extends LitElement implements SegscopeLab {
  static override styles = sheets(theme, own);
  #outcome = new Outcome<Simulator>();
  #setup: Setup | undefined;
  #session: Session | undefined;
  #problem = "";
  #link = "";
  #isVisible = false;
  /** Until it has been near the screen, or a script has asked for it, it runs nothing. */
  #isNeeded = false;
  /** How much of it is drawn: until its script has run, only its own children; then the glass; then all. */
  #stage: "children" | "glass" | "all" = "children";
  #connection: AbortController | undefined;
  #starts = 0;

  static override get observedAttributes(): string[] {
    // Lit prepares the class's styles in this getter.
    // biome-ignore lint/complexity/noThisInStatic: it must run for this class, not for LitElement
    return [...super.observedAttributes, ...RUN_ATTRIBUTES, "script", ...VIEW_ATTRIBUTES];
  }

  get ready(): Promise<Simulator> {
    this.#need();
    return this.#outcome.promise;
  }

  reset(): void {
    this.#isNeeded = true;
    this.#restart();
  }

  override addEventListener(...[type, ...rest]: Parameters<HTMLElement["addEventListener"]>): void {
    super.addEventListener(type, ...rest);
    if (type.startsWith("segscope-")) this.#need();
  }

  override attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (VIEW_ATTRIBUTES.includes(name)) this.#refresh();
    else if (before !== after) this.#restart();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#connection) return;
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const text = new MutationObserver(() => this.#restart());
    text.observe(this, { childList: true, characterData: true, subtree: true });
    const screen = new IntersectionObserver((entries) => {
      this.#isVisible = entries.at(-1)?.isIntersecting ?? false;
      if (this.#isVisible) this.#need();
      this.#refresh();
    }, NEAR);
    screen.observe(this);
    signal.addEventListener("abort", () => [text, screen].map((observer) => observer.disconnect()));
    addEventListener("beforeprint", () => this.#refresh(true), { signal });
    addEventListener("afterprint", () => this.#refresh(), { signal });
    watchPageTheme(() => this.#refresh(), signal);
    this.#restart();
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
    if (this.#outcome.isSettled) this.#outcome = new Outcome<Simulator>();
  }

  #dropSession(): void {
    this.#session?.dispose();
    this.#session = undefined;
    this.requestUpdate();
  }

  #need(): void {
    if (!this.#isNeeded) this.reset();
  }

  #restart(): void {
    if (!this.#connection || !this.#isNeeded) return;
    this.#renewOutcome();
    void this.#start(++this.#starts);
  }

  #isDark(): boolean {
    const chosen = this.getAttribute("theme");
    return chosen === "dark" || (chosen !== "light" && isOnDarkPage(this));
  }

  #refresh(isVisible = this.#isVisible): void {
    if (!this.#isNeeded) return;
    // The panels read their colours from the styles that this render sets, so it goes first.
    this.requestUpdate();
    this.#session?.set({ isVisible, isDark: this.#isDark() });
    // The page's own colours can have changed too.
    this.#session?.notify("view");
  }

  /** The first drawing is the longest, so it is done in two tasks. */
  async #appear(): Promise<void> {
    for (const stage of ["glass", "all"] as const) {
      await ownTask();
      if (this.#stage !== "all") this.#stage = stage;
      this.requestUpdate();
    }
  }

  #announce({ simulator }: Handle): void {
    this.#renewOutcome();
    this.#outcome.resolve(simulator);
    this.#fire("ready", { simulator });
  }

  #fire(name: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(`segscope-${name}`, { detail, bubbles: true, composed: true }));
  }

  async #start(start: number): Promise<void> {
    // While the page is being parsed, the element's text may not be all there yet.
    if (document.readyState === "loading")
      await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
    const [wasm, read] = await Promise.allSettled([loadWasm(), setupOf(this)]);
    await ownTask();
    if (start !== this.#starts) return;
    this.#dropSession();
    this.#setup = undefined;
    this.#attempt(() => {
      if (wasm.status === "rejected") throw wasm.reason;
      if (read.status === "rejected") throw read.reason;
      this.#setup = read.value;
      return read.value;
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
      const start = this.#starts;
      const isCurrent = (): boolean => start === this.#starts && !handle.isDisposed;
      if (this.#stage === "all") this.#announce(handle);
      else void this.#appear().then(() => isCurrent() && this.#announce(handle));
    } catch (error) {
      this.#problem = messageOf(error);
      this.#stage = "all";
      this.#outcome.reject(error);
      this.#fire("error", { error });
    }
    this.#refresh();
  }

  #checkSignals(signals: string[] | undefined): void {
    try {
      if (this.#session) checkSignals(this.#session.engine, signals);
    } catch (error) {
      this.#dropSession();
      throw error;
    }
  }

  #newSession(handle: Handle): Session {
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
    const session = this.#session;
    const setup = this.#setup;
    const isReadonly = this.hasAttribute("readonly");
    if (this.#stage === "children") return html`<div class="waiting"><slot></slot></div>`;
    const script = setup?.work.script ?? "";
    const editor = html`<textarea
      aria-label="Script"
      spellcheck="false"
      autocapitalize="off"
      rows=${Math.min(script.split("\n").length, 16)}
      ?readonly=${isReadonly}
      .value=${live(script)}
      @input=${this.#edit}
    ></textarea>`;
    return html`<div
      class="theme ${this.#isDark() ? "dark" : ""}"
      role="group"
      aria-label="segscope example"
      @keydown=${this.#keepKey}
      @keyup=${this.#keepKey}
      @keypress=${this.#keepKey}
    >
      ${session && setup?.panels.includes("glass") ? glassView(session) : nothing}
      ${setup?.panels.includes("editor") ? editor : nothing}
      ${this.#problem ? html`<p class="problem" role="alert">segscope: ${this.#problem}</p>` : nothing}
      ${session && setup && this.#stage === "all" ? lowerViews(session, setup, isReadonly) : nothing}
      ${setup ? this.#bar(session, setup) : nothing}
    </div>`;
  }

  #bar(session: Session | undefined, { workbench }: Setup): TemplateResult {
    const link = html`<a href=${this.#link} target="_blank" rel="noopener">Open in the workbench</a>`;
    const toggle = (): void => session?.set({ isRunning: !session.isRunning });
    return html`<div class="bar row">
      <span class="muted">${session ? caveats(session) : ""}</span>
      <span class="push row">
        ${workbench && this.#link ? link : nothing}
        ${session ? html`<button @click=${toggle}>${session.isRunning ? "Pause" : "Run"}</button>` : nothing}
        <button @click=${this.reset}>Reset</button>
      </span>
    </div>`;
  }
}

define("segscope-lab", Lab);
