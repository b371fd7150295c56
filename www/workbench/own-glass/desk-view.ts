import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { writeWalker } from "../../driver/walker.js";
import type { PartInfo } from "../../generated/types.js";
import { fontOf, type Style } from "../../glass/font.js";
import { cellName, tableOfPixels } from "../../glass/solution.js";
import { COMMONS, type PinTable } from "../../glass/table/read.js";
import type { Glass } from "../../package/types.js";
import { choices, entered } from "../../panels/controls.js";
import type { Pixel } from "../../session/focus.js";
import { download } from "../files/exports.js";
import "./picture.js";

/** The picture to click on is a glass of its own, on the part with the most pixels. */
const STAND_IN = "BU91520KV-M";
const PINS_PER_CHARACTER = 4;
const MAX_CHARACTERS = 17;

/** For a panel on the desk: a program lights one pixel at a time, and the user says which segment that is. */
export class DeskView {
  #count = 4;
  #style: Style = "seven";
  /** The pixel that is lit now, counted in the order in which the program lights them. */
  #pixel = 0;
  readonly #names = new Map<number, string>();

  constructor(
    readonly part: PartInfo,
    readonly update: () => void,
  ) {}

  get table(): PinTable | undefined {
    const coms = this.part.commons.length;
    const byPixel = [...this.#names].map(
      ([step, name]) => [COMMONS * Math.floor(step / coms) + (step % coms), name] as const,
    );
    return byPixel.length > 0 ? tableOfPixels(this.part, new Map(byPixel)) : undefined;
  }

  render(): TemplateResult {
    const { part } = this;
    const segments = this.#segments();
    const characters = Array.from({ length: this.#count }, (_, index) => ({
      type: this.#style,
      segments: Object.fromEntries(
        segments.filter(({ character }) => character === index).map(({ segment, pixel }) => [segment, [...pixel]]),
      ),
    }));
    const known = new Set(this.#names.values());
    const pick = ({ detail }: CustomEvent<Pixel>): void =>
      this.#answer(segments.find(({ pixel }) => pixel.join() === detail.join())?.name);
    const change = (act: (value: string) => unknown) => (event: Event) => {
      act(entered(event));
      this.update();
    };
    const pixels = part.segments.flatMap((seg) => part.commons.map((com) => `${seg} ${com}`));
    return html`<p class="row">
        <b>1.</b> Put this program on a board that is wired to the ${part.name}. It lights one pixel at a time.
        <button @click=${() => download("walk.ino", writeWalker(part.name, "arduino"))}>Arduino</button>
        <button @click=${() => download("walk.py", writeWalker(part.name, "python"))}>MicroPython</button>
      </p>
      <p class="row">
        <b>2.</b> The panel has
        <input
          type="number"
          aria-label="Number of characters"
          min="1"
          max=${MAX_CHARACTERS}
          .value=${String(this.#count)}
          @input=${change((value) => (this.#count = asCount(value)))}
        />
        characters of
        <select aria-label="Kind of character" @change=${change((value) => (this.#style = value as Style))}>
          ${choices(["seven", "fourteen"], this.#style)}
        </select>
        segments.
      </p>
      <p class="row ask">
        <b>3.</b> When it prints
        <select aria-label="Lit pixel" @change=${change((value) => (this.#pixel = pixels.indexOf(value)))}>
          ${choices(pixels, pixels[this.#pixel] as string)}
        </select>
        click the segment that lit.
      </p>
      <segscope-glass-picture
        .chip=${STAND_IN}
        .glass=${{ version: 1, characters } as Glass}
        .lit=${segments.filter(({ name }) => known.has(name)).map(({ pixel }) => pixel)}
        @pick=${pick}
      ></segscope-glass-picture>
      <p class="row">
        <button ?disabled=${this.#pixel === 0} @click=${change(() => this.#names.delete(--this.#pixel))}>Back</button>
        <button @click=${() => this.#answer(undefined)}>Nothing lit</button>
        <label>
          or name it
          <input
            type="text"
            placeholder="BAT, COL or 1A, then Enter"
            size="26"
            maxlength="40"
            .value=${live("")}
            @keydown=${(event: KeyboardEvent) => event.key === "Enter" && this.#answer(entered(event).trim())}
          />
        </label>
        <span class="muted push" role="status">${this.#names.size} found</span>
      </p>`;
  }

  #segments(): { character: number; segment: string; name: string; pixel: Pixel }[] {
    return Array.from({ length: this.#count }).flatMap((_, character) =>
      fontOf(this.#style).segments.map((segment, bit) => ({
        character,
        segment,
        name: cellName(character, [segment]),
        pixel: [`S${PINS_PER_CHARACTER * character + (bit >> 2) + 1}`, `COM${(bit & 3) + 1}`] as const,
      })),
    );
  }

  #answer(name: string | undefined): void {
    if (name) this.#names.set(this.#pixel, name);
    else this.#names.delete(this.#pixel);
    this.#pixel = Math.min(this.#pixel + 1, this.part.commons.length * this.part.segments.length - 1);
    this.update();
  }
}

function asCount(text: string): number {
  return Math.min(Math.max(Math.round(Number(text)) || 1, 1), MAX_CHARACTERS);
}
