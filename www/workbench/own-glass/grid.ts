import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { PartInfo } from "../../generated/types.js";
import type { Spot } from "../../glass/meaning.js";
import { choices, entered } from "../../panels/controls.js";
import type { Draft } from "./draft.js";

const STEPS: Record<string, number> = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };

/** Down a pin's COMs, and then on to the next pin, as such tables are read. */
function step(event: KeyboardEvent): void {
  const inputs = [...(event.currentTarget as HTMLElement).querySelectorAll("input")];
  const order = inputs.sort((a, b) => Number(a.dataset.order) - Number(b.dataset.order));
  const at = order.indexOf(event.target as HTMLInputElement);
  if (at < 0 || !(event.key in STEPS)) return;
  event.preventDefault();
  const next = order[at + (STEPS[event.key] as number)];
  next?.focus();
  next?.select();
}

export function gridView(draft: Draft, part: PartInfo, onFocus: (spot: Spot | undefined) => void): TemplateResult {
  const { table, built, arrangement } = draft;
  const cell = (pin: number, com: number): TemplateResult => {
    const isHere = (spot: Spot): boolean => spot.pin === pin && spot.com === com;
    const faults = built?.meaning.faults.filter(({ spots }) => spots.some(isHere)) ?? [];
    const classes = [
      faults.length && "lacking",
      built?.meaning.marks.some(isHere) && "mark",
      built?.meaning.doubts.some(isHere) && "doubt",
    ];
    return html`<td>
      <input
        type="text"
        maxlength="40"
        spellcheck="false"
        autocapitalize="off"
        class=${classes.filter(Boolean).join(" ")}
        aria-label="Pin ${table.pins[pin]?.number}, COM${table.firstCom + com}"
        aria-invalid=${faults.some(({ isFatal }) => isFatal)}
        title=${faults.map(({ message }) => message).join("; ")}
        data-order=${4 * pin + com}
        .value=${live(table.pins[pin]?.cells[com] ?? "")}
        @input=${(event: Event) => draft.setCells([{ pin, com, text: entered(event) }])}
        @focus=${() => onFocus({ pin, com })}
        @blur=${() => onFocus(undefined)}
      />
    </td>`;
  };
  const wire = (
    label: string,
    pins: string[],
    chosen: string | undefined,
    key: "rewired" | "rewiredComs",
    index: number,
  ): TemplateResult =>
    html`<select
      aria-label="${label} goes to"
      ?disabled=${chosen === undefined}
      @change=${(event: Event) => draft.arrange({ [key]: { ...arrangement[key], [index]: entered(event) } })}
    >
      ${choices(chosen === undefined ? ["–"] : pins, chosen ?? "–")}
    </select>`;
  const heading = ({ number, isSeg }: Draft["table"]["pins"][0], pin: number): TemplateResult =>
    html`<th scope="col">
      ${isSeg ? "" : `pin ${number}`}${wire(`Pin ${number}`, part.segments, built?.segs[pin], "rewired", pin)}
    </th>`;
  const row = (_: string, com: number): TemplateResult => {
    const name = `COM${table.firstCom + com}`;
    return html`<tr>
      <th scope="row">${name} → ${wire(name, part.commons, built?.coms[com], "rewiredComs", com)}</th>
      ${table.pins.map((_, pin) => cell(pin, com))}
    </tr>`;
  };
  return html`<div class="grid" @keydown=${step}>
    <table aria-label="Pin table">
      <tr>
        <th scope="row">glass → chip</th>
        ${table.pins.map(heading)}
      </tr>
      ${table.pins[0]?.cells.map(row)}
    </table>
  </div>`;
}
