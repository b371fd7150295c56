// What the program's pane says above the editor.
import { html, nothing, type TemplateResult } from "lit";
import { CLANG } from "../../firmware/c/clang.js";
import type { Problem, Stub } from "../../firmware/types.js";
import type { Bench } from "../state/bench.js";

const MAX_PROBLEMS = 12;

export interface StatusActions {
  show(file: string, line: number): void;
  addStubs(stubs: Stub[]): void;
}

function problemView({ severity, message, file, line }: Problem, { show }: StatusActions): TemplateResult {
  const place =
    file === undefined
      ? nothing
      : html`<button class="place" @click=${() => show(file, line ?? 1)}>${file}${line ? `:${line}` : ""}</button> `;
  return html`<li class=${severity}>${place}${message}</li>`;
}

function offers(bench: Bench, actions: StatusActions): TemplateResult | typeof nothing {
  const { stubs = [], entries = [] } = bench.programRun.failure;
  const startAt = (entry: string): void => {
    bench.setProgram({ entry });
    void bench.programRun.start(bench.work);
  };
  // One for a file that is there already has that file's text at its start, so nothing of the user's is lost.
  const fresh = stubs.filter(({ file, text }) => {
    const present = bench.work.program?.files[file] ?? "";
    return typeof present === "string" && present !== text && text.startsWith(present);
  });
  const words = `Add ${fresh.length > 1 ? "the stubs" : "a stub"}: ${fresh.map(({ file }) => file).join(", ")}`;
  const buttons = [
    ...(fresh.length ? [html`<button @click=${() => actions.addStubs(fresh)}>${words}</button>`] : []),
    ...entries
      .slice(0, MAX_PROBLEMS)
      .map((entry) => html`<button @click=${() => startAt(entry)}>Start at ${entry}</button>`),
  ];
  return buttons.length ? html`<p class="row">${buttons}</p>` : nothing;
}

export function statusView(bench: Bench, actions: StatusActions): TemplateResult | typeof nothing {
  const { programRun: run } = bench;
  const { problems } = run.failure;
  if (run.phase === "asking") {
    return html`<div class="strip ask">
      <p>
        C and C++ need a compiler, which runs here in your browser. It is ${CLANG.megabytes} MB, fetched from this
        site once and then kept.
      </p>
      <p class="row">
        <button class="primary" @click=${() => run.start(bench.work, true)}>Fetch it and run</button>
        <button @click=${() => run.stop()}>Not now</button>
      </p>
    </div>`;
  }
  if (run.phase === "preparing") {
    const { words, fraction } = run.doing;
    const bar =
      fraction === undefined
        ? html`<progress aria-label=${words}></progress>`
        : html`<progress aria-label=${words} value=${fraction}></progress>`;
    return html`<div class="strip"><p class="row">${words}… ${bar}</p></div>`;
  }
  if (problems.length === 0) return nothing;
  return html`<div class="strip">
    <ul aria-label="Problems">
      ${problems.slice(0, MAX_PROBLEMS).map((problem) => problemView(problem, actions))}
    </ul>
    ${offers(bench, actions)}
  </div>`;
}
