import { css, html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { FieldInfo } from "../generated/types.js";
import { define, Panel } from "./panel.js";
import { basics } from "./styles.js";

/** Every field of the part's table. Changing one sends the bytes that do it. */
export class RegistersPanel extends Panel {
  static override properties = { ...Panel.properties, readonly: { type: Boolean } };
  static override styles = [
    basics,
    css`
      :host { display: grid; grid-template-columns: repeat(auto-fill, minmax(270px, 1fr)); gap: 0 8px; }
      label { display: grid; grid-template-columns: 1fr 172px; padding: 2px 4px; border-radius: 6px; line-height: 1.2; }
      label.marked { background: var(--marked); }
      small { color: var(--muted); font: 10.5px var(--mono); }
      small.long { display: block; }
      select, input { width: 100%; padding: 2px 5px; font-size: 12px; }
      .count { display: grid; grid-template-columns: 1fr 60px; gap: 6px; align-items: center; }
      .changed { border-color: var(--accent); font-weight: 600; }
      :disabled { opacity: 1; }
    `,
  ];
  protected override isDetail = true;
  declare readonly: boolean;

  protected override render(): TemplateResult[] {
    const { part, focus } = this.session;
    return part.fields.map(
      (field) => html`<label class=${focus.registers.includes(field.name) ? "marked" : ""}>
        <span>${field.title} <small class=${field.symbol.length > 4 ? "long" : ""}>${field.symbol}</small></span>${this.#control(field)}</label>`,
    );
  }

  #control({ name, choices, reset, isCount }: FieldInfo): TemplateResult {
    const value = this.session.state.registers[name];
    const style = value === undefined || value === choices[reset]?.value ? "" : "changed";
    const send = (event: Event): void => {
      const control = event.target as HTMLInputElement;
      if (control.reportValidity()) this.session.edit(`configure ${name}=${control.value}`, name);
      else control.addEventListener("blur", () => Object.assign(control, { value }), { once: true });
    };
    if (isCount) {
      return html`<span class="count"><input type="number" required class=${style} min=${String(choices[0]?.value)} max=${String(choices.at(-1)?.value)}
        .value=${String(value ?? "")} ?disabled=${this.readonly} @change=${send}><small>${choices[0]?.value} to ${choices.at(-1)?.value}</small></span>`;
    }
    const distinct = choices.filter(
      (choice, code) => choices.findIndex((other) => other.value === choice.value) === code,
    );
    return html`<select class=${style} ?disabled=${this.readonly} @change=${send}>
      ${distinct.map((choice) => html`<option value=${String(choice.value)} .selected=${live(choice.value === value)}>${choice.meaning}</option>`)}
    </select>`;
  }
}

define("segscope-registers", RegistersPanel);
