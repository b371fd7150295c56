import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { PartInfo } from "../../generated/types.js";
import { glassOfSolution, previewOfSolution } from "../../glass/from-solution.js";
import { bestMoment } from "../../glass/next-reading.js";
import { hasReadings, momentsIn, readingsIn, unreadOf } from "../../glass/readings.js";
import { withRepeatedPattern } from "../../glass/repeat.js";
import {
  describeAssumption,
  describeNext,
  describeOffer,
  describeOpen,
  describeProgress,
  tableOfSolution,
} from "../../glass/solution.js";
import { Contradiction, type Reading, type Solution, solve } from "../../glass/solve.js";
import type { PinTable } from "../../glass/table/read.js";
import type { Glass } from "../../package/types.js";
import { messageOf } from "../../package/wasm.js";
import { entered, isChecked } from "../../panels/controls.js";
import type { Pixel } from "../../session/focus.js";
import { seconds } from "../../session/format.js";
import type { Bench } from "../state/bench.js";
import { keepReading, recallReadings } from "../state/readings.js";
import "./picture.js";

function scriptReadings({ capture, work, session: { part } }: Bench): Reading[] {
  try {
    return capture || work.program || !hasReadings(work.script)
      ? []
      : readingsIn(part.name, part.segments, work.script, work.options).readings;
  } catch {
    // The editor shows a script's error.
    return [];
  }
}

/** The run's moments, what the real display read at each, and the wiring that follows. */
export class ReadingsView {
  readonly #moments: Reading[];
  readonly #part: PartInfo;
  /** The moment that the preview shows. */
  #chosen: Reading | undefined;
  #proven: Solution | undefined;
  /** The same, if the characters are wired alike. */
  #assuming: Solution | undefined;
  #assumesAlike = false;
  #problem = "";
  #suspects: Reading[] = [];

  constructor(
    readonly bench: Bench,
    readonly update: () => void,
  ) {
    const { handle, part } = bench.session;
    const given = scriptReadings(bench);
    const moments = momentsIn(handle, part.segments, ({ endTime }) => seconds(endTime));
    this.#part = part;
    this.#moments = [...given, ...unreadOf(moments, given)];
    recallReadings(bench, this.#moments);
    this.#chosen = this.#moments[0];
    this.#solve();
  }

  glass(name: string): Glass | undefined {
    return this.#solution && glassOfSolution(this.#part, this.#solution, name);
  }

  get table(): PinTable | undefined {
    const solution = this.#solution;
    if (!solution?.settled.length) return undefined;
    return {
      ...tableOfSolution(this.#part, solution),
      notes: solution.assumption ? [describeAssumption(solution)] : [],
    };
  }

  get #solution(): Solution | undefined {
    return (this.#assumesAlike && this.#assuming) || this.#proven;
  }

  get #unread(): Reading[] {
    return this.#moments.filter(({ text }) => !text.trim());
  }

  render(): TemplateResult {
    if (this.#moments.length === 0)
      return html`<p class="placeholder">
        <b>First open a capture of the working device.</b><br />
        <span class="muted">Then come back, and type what its display showed.</span>
      </p>`;
    const next = this.#solution && bestMoment(this.#solution, this.#unread);
    return html`<p>
        Type what the real display showed at a few of these moments. Type a space for a blank position, and leave out
        icons.
      </p>
      <div class="moments">${this.#moments.map((moment) => this.#row(moment, moment === next))}</div>
      ${this.#preview()} ${this.#offer()}
      <div role="status" aria-label="What the readings say">
        <ul>
          ${this.#problem ? html`<li class="error">${this.#problem.replace(/^t/, "T")}.</li>` : nothing}
          ${this.#solution ? this.#verdict(this.#solution) : nothing}
        </ul>
      </div>`;
  }

  #verdict(solution: Solution): unknown[] {
    const item = (kind: string) => (line: string) => html`<li class=${kind}>${line}</li>`;
    const assumed = solution.assumption ? [describeAssumption(solution)] : [];
    const open = `${describeProgress(solution)} are settled. ${describeNext(solution, this.#unread)}`;
    const whole = solution.assumption ? "Every segment is settled or assumed." : "Every segment is settled.";
    return [
      solution.open.length > 0 ? item("warning")(open) : item("good")(`✓ ${whole}`),
      assumed.map(item("warning")),
      [...describeOpen(this.#part, solution), ...solution.notes].map(item("muted")),
    ];
  }

  #offer(): TemplateResult | typeof nothing {
    if (!this.#assuming) return nothing;
    const toggle = (event: Event): void => {
      this.#assumesAlike = isChecked(event);
      this.update();
    };
    return html`<p class="offer">
      <label>
        <input type="checkbox" .checked=${live(this.#assumesAlike)} @change=${toggle} />
        <b>Assume that the pattern repeats.</b>
      </label>
      ${describeOffer(this.#assuming)}
    </p>`;
  }

  #preview(): TemplateResult | typeof nothing {
    if (!this.#solution?.settled.length || !this.#chosen) return nothing;
    const glass = previewOfSolution(this.#part, this.#solution);
    const { name, segments, commons } = this.#part;
    const lit = [...this.#chosen.lit].map((pixel) => [segments[pixel >> 2], commons[pixel & 3]] as Pixel);
    const missing = this.#solution.open.length ? " Segments that are not settled are left out." : "";
    return html`<segscope-glass-picture .chip=${name} .glass=${glass} .lit=${lit}></segscope-glass-picture>
      <p class="muted caption">The glass at ${this.#chosen.place}.${missing}</p>`;
  }

  #row(moment: Reading, isNext: boolean): TemplateResult {
    const dots = [...moment.lit].map((pixel) => `M${pixel >> 2} ${pixel & 3}h.8v.8h-.8z`).join("");
    const width = Math.max(...this.#moments.map(({ lit }) => Math.max(0, ...lit) >> 2), 15) + 1;
    const type = (event: Event): void => {
      moment.text = entered(event);
      keepReading(this.bench, moment);
      this.#solve();
      this.update();
    };
    const choose = (): void => {
      this.#chosen = moment;
      this.update();
    };
    return html`<label aria-current=${moment === this.#chosen}>
      <span class="muted">${moment.place}</span>
      <svg viewBox="0 0 ${width} 4" preserveAspectRatio="xMinYMid" aria-hidden="true">
        <path d="M0 0h${width}v4H0z" opacity=".08" />
        <path d=${dots} />
      </svg>
      <input
        type="text"
        spellcheck="false"
        maxlength="60"
        placeholder=${isNext ? "read next" : ""}
        aria-label="Reading at ${moment.place}"
        aria-invalid=${this.#suspects.includes(moment)}
        .value=${moment.text}
        @input=${type}
        @focus=${choose}
      />
    </label>`;
  }

  #solve(): void {
    const readings = this.#moments.filter(({ text }) => text.trim());
    this.#proven = undefined;
    this.#assuming = undefined;
    this.#problem = "";
    this.#suspects = [];
    if (readings.length === 0) return;
    try {
      this.#proven = solve(readings);
      this.#assuming = withRepeatedPattern(this.#proven, this.#part.segments.length);
    } catch (error) {
      this.#problem = messageOf(error);
      if (error instanceof Contradiction) this.#suspects = error.suspects.flatMap((index) => readings[index] ?? []);
    }
  }
}
