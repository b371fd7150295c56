// The table editor's controls: how the glass is wired, and what its names mean.
import { html, nothing, svg, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { PartInfo } from "../../generated/types.js";
import type { Built } from "../../glass/build.js";
import { LETTERINGS, lettersOf } from "../../glass/letterings.js";
import type { Doubt } from "../../glass/meaning.js";
import { choices, entered, isChecked } from "../../panels/controls.js";
import type { Draft } from "./draft.js";

const MAKERS: Record<string, string> = {
  segscope: "G1 and G2",
  ti: "TI, ST",
  "vim-878": "VIM-878",
  "vim-828": "VIM-828",
  microchip: "Microchip",
};
/** Where the letter of each inner stroke goes in the drawing. */
const LETTER_PLACES = [
  [13, 19],
  [29, 15],
  [45, 19],
  [16, 39],
  [42, 39],
  [13, 59],
  [29, 63],
  [45, 59],
];

export function wiringView(draft: Draft, part: PartInfo): TemplateResult {
  const { arrangement, built } = draft;
  const lowest = part.segments.find((seg) => built?.segs.includes(seg));
  const reversal = (
    key: "reversePins" | "reverseComs" | "reverseDigits",
    label: string,
    undoes?: string,
  ): TemplateResult =>
    html`<label>
      <input
        type="checkbox"
        .checked=${live(arrangement[key] ?? false)}
        @change=${(event: Event) => draft.arrange({ [key]: isChecked(event), ...(undoes ? { [undoes]: {} } : {}) })}
      />
      ${label}
    </label>`;
  return html`<div class="row controls">
    <label>
      First SEG pin
      <select @change=${(event: Event) => draft.arrange({ firstSeg: entered(event), rewired: {} })}>
        ${choices(part.segments, String(arrangement.firstSeg ?? lowest ?? part.segments[0]))}
      </select>
    </label>
    ${reversal("reversePins", "Reverse the pins", "rewired")}
    ${reversal("reverseComs", "Reverse the COMs", "rewiredComs")}
    ${reversal("reverseDigits", "Digit 1 is on the right")}
  </div>`;
}

export function letteringView(draft: Draft, { meaning: { letterings } }: Built): TemplateResult | typeof nothing {
  if (letterings.length === 0) return nothing;
  const chosen = draft.arrangement.lettering ?? (letterings.length === 1 ? letterings[0] : undefined);
  const button = (name: string): TemplateResult => {
    const letters = lettersOf(name).map(
      (letter, index) => svg`<text x=${LETTER_PLACES[index]?.[0]} y=${LETTER_PLACES[index]?.[1]}>${letter}</text>`,
    );
    return html`<button aria-pressed=${name === chosen} @click=${() => draft.arrange({ lettering: name })}>
      <svg viewBox="0 0 58 78" aria-hidden="true">
        <path d="M2 2H56V76H2ZM2 2L56 76M56 2L2 76M29 2V76M2 39H56" />
        ${letters}
      </svg>
      ${MAKERS[name]}
    </button>`;
  };
  return html`<div class="row letterings" role="group" aria-label="Lettering">
    ${Object.keys(LETTERINGS).map(button)}
    <p class="warning" ?hidden=${Boolean(chosen)}>
      Makers use these letters for different strokes. Choose the drawing that matches your datasheet's.
    </p>
  </div>`;
}

export function doubtsView(draft: Draft, { meaning: { doubts } }: Built): TemplateResult | typeof nothing {
  const settle = (name: string, sense: string): void =>
    draft.arrange({ senses: { ...draft.arrangement.senses, [name]: sense as "icon" } });
  const doubt = ({ name, senses }: Doubt): TemplateResult =>
    html`<label>
      <code>${name}</code> is
      <select aria-label="What ${name} is" @change=${(event: Event) => settle(name, entered(event))}>
        ${choices(
          senses.toSorted().map((sense) => [sense, `${sense === "icon" ? "an" : "a"} ${sense}`] as const),
          senses[0] as string,
        )}
      </select>
    </label>`;
  return doubts.length
    ? html`<div class="row controls"><span class="warning">The table does not say:</span>${doubts.map(doubt)}</div>`
    : nothing;
}
