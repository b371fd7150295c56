import { html, nothing, type TemplateResult } from "lit";
import type { PartInfo } from "../../generated/types.js";
import { glassOfSolution } from "../../glass/from-solution.js";
import { hasReadings, readingsIn, setPixels } from "../../glass/readings.js";
import { describeOpen, tableOfSolution } from "../../glass/solution.js";
import { Contradiction, type Reading, type Solution, solve } from "../../glass/solve.js";
import type { PinTable } from "../../glass/table/read.js";
import type { Glass } from "../../package/types.js";
import { messageOf } from "../../package/wasm.js";
import { entered } from "../../panels/controls.js";
import { seconds } from "../../session/format.js";
import type { Bench } from "../state/bench.js";
import "./picture.js";

const MAX_MOMENTS = 120;
/** What stands for less than this is a picture half written. */
const SHORTEST_PICTURE_SECONDS = 0.02;

/** The different pictures that the RAM held in the run, with nothing said about them yet. */
function momentsOf({ session: { handle, engine, part } }: Bench): Reading[] {
  const log = handle.log();
  const lasting = log.filter(
    ({ endTime }, index) => (log[index + 1]?.time ?? Number.POSITIVE_INFINITY) - endTime >= SHORTEST_PICTURE_SECONDS,
  );
  const moments = new Map<string, Reading>();
  for (const { endTime } of (lasting.length > 2 ? lasting : log).slice(0, 5000)) {
    const lit = setPixels(engine.state(endTime + 1e-9), part.segments);
    if (lit.size > 0 && moments.size < MAX_MOMENTS && !moments.has([...lit].join()))
      moments.set([...lit].join(), { text: "", lit, place: seconds(endTime) });
  }
  return [...moments.values()];
}

function scriptReadings({ capture, work, session: { part } }: Bench): Reading[] {
  try {
    return capture || work.program || !hasReadings(work.script)
      ? []
      : readingsIn(part.name, part.segments, work.script, work.options);
  } catch {
    // The editor shows a script's error.
    return [];
  }
}

/** The run's moments, what the real display read at each, and the wiring that follows. */
export class ReadingsView {
  readonly #moments: Reading[];
  readonly #part: PartInfo;
  #solution: Solution | undefined;
  #problem = "";
  #suspects: Reading[] = [];

  constructor(
    bench: Bench,
    readonly update: () => void,
  ) {
    const given = scriptReadings(bench);
    const isNew = ({ lit }: Reading): boolean => !given.some((other) => [...other.lit].join() === [...lit].join());
    [this.#part, this.#moments] = [bench.session.part, [...given, ...momentsOf(bench).filter(isNew)]];
    this.#solve();
  }

  glass(name: string): Glass | undefined {
    return this.#solution && glassOfSolution(this.#part, this.#solution, name);
  }

  get table(): PinTable | undefined {
    return this.#solution?.settled.length ? tableOfSolution(this.#part, this.#solution) : undefined;
  }

  render(): TemplateResult {
    const [glass, solution] = [this.glass(""), this.#solution];
    const open = solution ? describeOpen(this.#part, solution) : [];
    if (this.#moments.length === 0)
      return html`<p class="placeholder">
        <b>First open a capture of the working device.</b><br />
        <span class="muted">Then come back, and say what its display read.</span>
      </p>`;
    const picture = html`<segscope-glass-picture .chip=${this.#part.name} .glass=${glass}></segscope-glass-picture>`;
    const doubt = (line: string, index: number): TemplateResult =>
      html`<li class=${index ? "muted" : "warning"}>${line}</li>`;
    return html`<p>
        Say what the real display read at a few of these moments. Type a space for a blank position, and leave out
        icons.
      </p>
      <div class="moments">${this.#moments.map((moment) => this.#row(moment))}</div>
      ${glass ? picture : nothing}
      <ul role="status" aria-label="What the readings say">
        ${this.#problem ? html`<li class="error">${this.#problem.replace(/^t/, "T")}.</li>` : nothing}
        ${solution && open.length === 0 ? html`<li class="good">✓ Every segment is settled.</li>` : nothing}
        ${[...open.slice(-1), ...open.slice(0, -1)].map(doubt)}
        ${solution?.notes.map((note) => html`<li class="muted">${note}</li>`)}
      </ul>`;
  }

  #row(moment: Reading): TemplateResult {
    const dots = [...moment.lit].map((pixel) => `M${pixel >> 2} ${pixel & 3}h.8v.8h-.8z`).join("");
    const width = Math.max(...this.#moments.map(({ lit }) => Math.max(0, ...lit) >> 2), 15) + 1;
    const type = (event: Event): void => {
      moment.text = entered(event);
      this.#solve();
      this.update();
    };
    return html`<label>
      <span class="muted">${moment.place}</span>
      <svg viewBox="0 0 ${width} 4" preserveAspectRatio="xMinYMid" aria-hidden="true">
        <path d="M0 0h${width}v4H0z" opacity=".08" />
        <path d=${dots} />
      </svg>
      <input
        type="text"
        spellcheck="false"
        maxlength="60"
        aria-label="Reading at ${moment.place}"
        aria-invalid=${this.#suspects.includes(moment)}
        .value=${moment.text}
        @input=${type}
      />
    </label>`;
  }

  #solve(): void {
    const readings = this.#moments.filter(({ text }) => text.trim());
    [this.#solution, this.#problem, this.#suspects] = [undefined, "", []];
    try {
      if (readings.length > 0) this.#solution = solve(readings);
    } catch (error) {
      this.#problem = messageOf(error);
      if (error instanceof Contradiction) this.#suspects = error.suspects.flatMap((index) => readings[index] ?? []);
    }
  }
}
