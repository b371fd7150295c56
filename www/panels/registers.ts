import { html, type TemplateResult } from "lit";
import type { FieldInfo } from "../generated/types.js";
import { slipNote } from "../session/facts.js";
import { choices as optionsOf } from "./controls.js";
import { define, Panel } from "./panel.js";
import own from "./registers.css?inline";
import { sheets } from "./sheets.js";

/** Every field of the part's table. Changing one sends the bytes that do it. */
export class RegistersPanel extends Panel {
  static override properties = { ...Panel.properties, readonly: { type: Boolean } };
  static override styles = sheets(own);
  protected override isDetail = true;
  declare readonly: boolean;

  protected override render(): TemplateResult[] {
    const { part, focus, state } = this.session;
    return part.fields.map((field) => {
      const code = field.choices.findIndex(({ value }) => value === state.registers[field.name]);
      const slip = slipNote(part.name, field.name, code);
      return html`<label class=${focus.registers.includes(field.name) ? "marked" : ""}>
        <span>${field.title} <small class=${field.symbol.length > 4 ? "long" : ""}>${field.symbol}</small></span>
        ${this.#control(field)} ${slip && html`<span class="slip">${field.choices[code]?.meaning}${slip}.</span>`}
      </label>`;
    });
  }

  #control({ name, choices, reset, isCount }: FieldInfo): TemplateResult {
    const value = this.session.state.registers[name];
    const isLocked = this.readonly || this.session.isReadOnly || choices.length === 1;
    const style = value === undefined || value === choices[reset]?.value ? "" : "changed";
    const send = (event: Event): void => {
      const control = event.target as HTMLInputElement;
      if (control.reportValidity()) this.session.edit(`configure ${name}=${control.value}`, name);
      else control.addEventListener("blur", () => Object.assign(control, { value }), { once: true });
    };
    if (isCount) {
      return html`<span class="count">
        <input
          type="number"
          required
          class=${style}
          min=${String(choices[0]?.value)}
          max=${String(choices.at(-1)?.value)}
          .value=${String(value ?? "")}
          ?disabled=${isLocked}
          @change=${send}
        />
        <small>${choices[0]?.value} to ${choices.at(-1)?.value}</small>
      </span>`;
    }
    const distinct = choices.filter(
      (choice, code) => choices.findIndex((other) => other.value === choice.value) === code,
    );
    return html`<select class=${style} ?disabled=${isLocked} @change=${send}>
      ${optionsOf(
        distinct.map((choice) => [String(choice.value), choice.meaning] as const),
        String(value),
      )}
    </select>`;
  }
}

define("segscope-registers", RegistersPanel);
