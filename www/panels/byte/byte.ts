import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { Handle } from "../../package/handle.js";
import { messageOf } from "../../package/wasm.js";
import { NO_FOCUS } from "../../session/focus.js";
import { hex } from "../../session/format.js";
import { choices, entered } from "../controls.js";
import { define, Panel } from "../panel.js";
import { sheets } from "../sheets.js";
import own from "./byte.css?inline";
import { Command } from "./command.js";
import { type BitGroup, type Composition, parseBytes } from "./composition.js";
import { Frame } from "./frame.js";

/** A command, or a frame's control bits, one bit at a time: to read, to compose and to send. */
export class BytePanel extends Panel {
  static override properties = { ...Panel.properties, readonly: { type: Boolean } };
  static override styles = sheets(own);
  protected override isDetail = true;
  declare readonly: boolean;
  #made: { for: unknown[]; composition: Composition } | undefined;
  /** The text while it is being typed, and what is wrong with it. */
  #typed: { text: string; complaint: string } | undefined;

  get #composition(): Composition {
    const { session } = this;
    if (this.#made?.for[0] !== session || this.#made.for[1] !== session.part) {
      const composition = session.part.wires === 2 ? new Command(session) : new Frame(session);
      this.#made = { for: [session, session.part], composition };
      this.#typed = undefined;
    }
    return this.#made.composition;
  }

  protected override render(): TemplateResult {
    const composition = this.#composition;
    const { names, kinds, kind, groups, transfer } = composition;
    const complaint = this.#typed?.complaint;
    const verdict = guard([this.session.part, transfer.join()], () => this.#verdict(transfer));
    return html`
      <form class="row ${names.text}" @submit=${this.#send}>
        <label ?hidden=${kinds.length === 1}>
          ${names.kind}
          <select @change=${(event: Event) => this.#change(() => composition.chooseKind(entered(event)))}>
            ${choices(kinds, kind)}
          </select>
        </label>
        <label class="text">
          ${names.text}
          <input
            class="mono"
            spellcheck="false"
            autocomplete="off"
            aria-invalid=${Boolean(complaint)}
            .value=${live(this.#typed?.text ?? composition.text)}
            @input=${this.#type}
          />
        </label>
        <button class="primary" ?hidden=${this.readonly} ?disabled=${this.session.isReadOnly || Boolean(complaint)}>
          Send ${transfer.length > 2 ? "the frame" : transfer.map(hex).join(" ")}
        </button>
      </form>
      <div role="status">${complaint ? html`<p class="complaint">${complaint}</p>` : verdict}</div>
      <div class="bits ${names.text}" role="group" aria-label="Bits">${groups.map((group) => this.#bits(group))}</div>
      <div class="fields" @pointerleave=${this.stopPointing}>${groups.map((group) => this.#field(group))}</div>
    `;
  }

  /** A command is tried on a chip of its own, which says what it means and whether it is allowed. */
  #verdict(transfer: number[]): TemplateResult {
    if (transfer.length > 2)
      return html`<p class="muted">
        The control bits, in the order that they are sent.
        ${this.session.part.isLayoutReconstructed ? "Their place in the frame is reconstructed." : ""}
      </p>`;
    const trial = new Handle(this.session.part.name);
    const [, decoded] = trial.simulator.write(transfer).decoded;
    const faults = trial.simulator.diagnostics().filter(({ byte, severity }) => byte === 1 && severity !== "note");
    trial.dispose();
    return html`
      <p><b>${decoded?.name}</b>: ${decoded?.meaning}</p>
      ${faults.map(({ message }) => html`<p class="complaint">${message}</p>`)}
    `;
  }

  #bits({ symbol, bits, meanings }: BitGroup): TemplateResult {
    const composition = this.#composition;
    const button = ({ name, position }: BitGroup["bits"][0]): TemplateResult => {
      const isHigh = composition.isHigh(position);
      return html`<button
        aria-pressed=${isHigh}
        @click=${() => this.#change(() => composition.set(position, !isHigh))}
      >
        <small>${name}</small>
      </button>`;
    };
    return html`<div class="group ${meanings ? "" : "fixed"}" style="flex-grow: ${bits.length}">
      <div>${bits.map(button)}</div>
      <small>${symbol}</small>
    </div>`;
  }

  #field({ title, symbol, register, bits, meanings }: BitGroup): TemplateResult | typeof nothing {
    if (!meanings) return nothing;
    const composition = this.#composition;
    const code = bits.reduce((sum, bit) => sum + (Number(composition.isHigh(bit.position)) << bit.weight), 0);
    const digits = (of: number): string => bits.map(({ weight }) => (of >> weight) & 1).join("");
    const options = meanings.map((meaning, index) => [String(index), `${digits(index)} → ${meaning}`] as const);
    const choose = (event: Event): void => {
      for (const { position, weight } of bits)
        composition.set(position, ((Number(entered(event)) >> weight) & 1) === 1);
    };
    const isMarked = this.session.focus.registers.includes(register ?? "");
    return html`<label
      class=${isMarked ? "marked" : ""}
      @pointerover=${this.pointAt(() => ({ ...NO_FOCUS, registers: register ? [register] : [] }))}
    >
      <span>${title} <small>${symbol}</small></span>
      <select @change=${(event: Event) => this.#change(() => choose(event))}>
        ${choices(options, String(code))}
      </select>
    </label>`;
  }

  #change(act: () => void): void {
    act();
    this.#typed = undefined;
    this.requestUpdate();
  }

  #type(event: Event): void {
    this.#typed = { text: entered(event), complaint: "" };
    try {
      this.#composition.read(parseBytes(entered(event)));
    } catch (error) {
      this.#typed.complaint = messageOf(error);
    }
    this.requestUpdate();
  }

  #send(event: Event): void {
    event.preventDefault();
    if (this.readonly) return;
    const composition = this.#composition;
    const { transfer, kind, names } = composition;
    const comment = names.kind === "DD" ? `DD = ${kind}` : kind;
    this.session.edit(transfer.map(hex).join(" ") + (kind && `  # ${comment}`));
    // Once sent, a frame is the chip's own, and follows it again.
    if (composition instanceof Frame) this.#change(() => composition.chooseKind(kind));
  }
}

define("segscope-byte", BytePanel);
