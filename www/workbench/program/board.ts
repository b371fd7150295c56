// The board that a program runs as, its pin map, and its macros.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { BOARDS, type BoardInfo, type BoardName } from "../../firmware/boards.js";
import { chipPinNamed, wirablePins } from "../../firmware/pins.js";
import { choices, entered } from "../../panels/controls.js";
import type { Bench } from "../state/bench.js";

const nameOf = ({ title }: BoardInfo): string => title.replace(/^an? /, "");

/** `A=1 B` as an object. A name with no value is 1. */
function definesIn(text: string): Record<string, string> {
  const pairs = [...text.matchAll(/([^\s=]+)(?:=((?:"[^"]*"|\S)*))?/g)];
  return Object.fromEntries(pairs.map(([, name, value = "1"]) => [name, value]));
}

/** The user's pin map, under this part's names. It may also hold the pins of another part. */
export function givenPins({ session, work }: Bench): Record<string, string> {
  const given = Object.entries(work.program?.pins ?? {});
  return Object.fromEntries(given.map(([name, pin]) => [chipPinNamed(session.part, name) ?? name, pin]));
}

function pinField(bench: Bench, name: string): TemplateResult {
  const pins = givenPins(bench);
  const set = (pin: string): void => {
    const others = Object.entries(pins).filter(([other]) => other !== name);
    bench.setProgram({ pins: Object.fromEntries(pin ? [...others, [name, pin]] : others) }, `pin ${name}`);
  };
  return html`<label>
    ${name}
    <input
      type="text"
      size="4"
      spellcheck="false"
      placeholder=${bench.programRun.output.pins[name] ?? "auto"}
      .value=${live(pins[name] ?? "")}
      @input=${(event: Event) => set(entered(event).trim())}
    />
  </label>`;
}

function definesField(bench: Bench): TemplateResult | typeof nothing {
  const { files = {}, defines = {} } = bench.work.program ?? {};
  if (!Object.keys(files).some((name) => /\.(ino|pde|c|cc|cpp|cxx)$/i.test(name))) return nothing;
  const text = Object.entries(defines).map((pair) => pair.join("="));
  return html`<label class="row wide">
    Macros
    <input
      class="wide"
      type="text"
      spellcheck="false"
      placeholder="NAME=value"
      .value=${text.join(" ")}
      @change=${(event: Event) => bench.setProgram({ defines: definesIn(entered(event)) })}
    />
  </label>`;
}

export function boardView(bench: Bench): TemplateResult {
  const { entry, board = "" } = bench.work.program ?? {};
  const { output } = bench.programRun;
  const names = wirablePins(bench.session.part);
  const pins = { ...output.pins, ...givenPins(bench) };
  const shown: BoardInfo | undefined = BOARDS[(board || output.board) as BoardName];
  const summary = [
    ...(shown ? [nameOf(shown)] : []),
    ...names.flatMap((name) => (pins[name] === undefined ? [] : `${name} ${pins[name]}`)),
  ];
  const boards = Object.values(BOARDS).map((info) => [info.name, nameOf(info)] as const);
  return html`<details class="strip">
    <summary>
      <b>Board and pin map</b> <span class="muted">${summary.join(" · ") || "taken from the program"}</span>
    </summary>
    <p class="row">
      <label>
        Board
        <select @change=${(event: Event) => bench.setProgram({ board: entered(event) || undefined })}>
          ${choices([["", "Take it from the program"], ...boards], board)}
        </select>
      </label>
      ${definesField(bench)}
    </p>
    <p class="row">${names.map((name) => pinField(bench, name))}</p>
    <p class="muted">
      A pin is a number, or a name such as A4, GP17 or PA4. If you give none, they are found from what the program does.
      Press Run after a change.
    </p>
    ${
      entry === undefined
        ? nothing
        : html`<p class="row">
            It starts at <code>${entry}</code>
            <button @click=${() => bench.setProgram({ entry: undefined })}>Choose again</button>
          </p>`
    }
  </details>`;
}
