import { LitElement, type PropertyValues } from "lit";
import type { Focus, Pixel } from "../session/focus.js";
import type { Change, Session } from "../session/session.js";

/** A second copy of the script leaves the first one's elements alone. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

/** A view of a session, which renders again when the session changes. */
export class Panel extends LitElement {
  static override properties = { session: { attribute: false } };
  declare session: Session;
  /** Whether it also renders when nothing but time has moved. */
  protected followsTime = false;
  /** Whether it can be a frame behind the glass and the waveforms. */
  protected isDetail = false;
  #unsubscribe: (() => void) | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  }

  protected sessionChanged(change: Change): void {
    if (change !== "time" || this.followsTime) this.requestUpdate();
  }

  protected override scheduleUpdate(): ReturnType<LitElement["scheduleUpdate"]> {
    const turn = this.isDetail ? this.session?.pictureShown : undefined;
    return turn ? turn.then(() => super.scheduleUpdate()) : super.scheduleUpdate();
  }

  protected override shouldUpdate(changed: PropertyValues): boolean {
    if (!this.isConnected || !this.session || this.session.handle.isDisposed) return false;
    if (changed.has("session") || !this.#unsubscribe) {
      this.#unsubscribe?.();
      this.#unsubscribe = this.session.subscribe((change) => this.sessionChanged(change));
    }
    return true;
  }

  /** A listener that highlights `focus` in every panel. */
  protected pointAt(focus: () => Focus | undefined): (event: Event) => void {
    return (event) => {
      event.stopPropagation();
      this.session.point(focus(), this);
    };
  }

  /** Selects a pixel and fires `pick` with it, or clears the selection. */
  protected select(pixel: Pixel | undefined): void {
    this.session.set({ selection: pixel });
    if (pixel) this.dispatchEvent(new CustomEvent("pick", { detail: pixel }));
    this.stopPointing();
  }

  protected readonly stopPointing = (): void => this.session.point(undefined);
}

const STEPS: Record<string, [column: number, row: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Arrow keys move among buttons that have `data-at="column,row"`, and only the one last visited is a tab stop. */
export function moveInGrid(event: KeyboardEvent): void {
  const from = event.target as HTMLElement;
  const [right, down] = STEPS[event.key] ?? [0, 0];
  const [column = 0, row = 0] = from.dataset.at?.split(",").map(Number) ?? [];
  if (!right && !down) return;
  event.preventDefault();
  const to = (event.currentTarget as HTMLElement).querySelector<HTMLElement>(
    `[data-at="${column + right},${row + down}"]`,
  );
  if (!to) return;
  from.tabIndex = -1;
  to.tabIndex = 0;
  to.focus();
}
