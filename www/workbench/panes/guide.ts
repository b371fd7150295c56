// What stands above the editor: a welcome, a lesson's text, and the way back from a visit.
import { html, nothing, type TemplateResult } from "lit";
import { LESSONS, type Lesson, lessonOf } from "../library/lessons.js";
import { openLesson } from "../library/library.js";
import type { Bench } from "../state/bench.js";
import { goTo, rename } from "../state/navigation.js";

function wayBack(bench: Bench): TemplateResult | typeof nothing {
  const { here, home } = bench.places;
  if (here === home) return nothing;
  const name = home.kind === "start" ? "the start" : home.name;
  return html`<button class="link back" @click=${() => goTo(bench, home.id)}>← Back to ${name}</button>`;
}

function welcome(bench: Bench): TemplateResult {
  return html`<div class="guide welcome" role="region" aria-label="Welcome">
    <h2>Try a segment LCD driver without hardware</h2>
    <p>
      The script below drives an emulated ${bench.session.part.name} and its LCD. Edit it, or paste your firmware or a
      capture. No ROHM part was checked on a real chip.
    </p>
    <p class="row">
      <button class="primary" @click=${() => openLesson(bench, LESSONS[0])}>Take the first lesson</button>
      <a href="./manual/how-it-works.html">How a segment LCD is driven</a>
    </p>
  </div>`;
}

function lessonView(bench: Bench, lesson: Lesson): TemplateResult {
  const index = LESSONS.indexOf(lesson);
  const { table, section } = lesson;
  const turn = (label: string, to: Lesson | undefined): TemplateResult =>
    html`<button ?disabled=${!to} @click=${() => openLesson(bench, to)}>${label}</button>`;
  const openTable = (): void => bench.dialogs.glass({ text: table, name: "lesson glass" });
  const more = html`<a href="./manual/how-it-works.html#${section}" target="_blank">Read more, with figures</a>`;
  return html`<div class="guide" role="region" aria-label="Lesson text">
    <div class="row">
      <h2>${index + 1}. ${lesson.title}</h2>
      ${wayBack(bench)}
      <span class="group">${turn("Previous", LESSONS[index - 1])}${turn("Next", LESSONS[index + 1])}</span>
    </div>
    <p>${lesson.text} ${section ? more : nothing}</p>
    <p>
      <b>Try:</b> ${lesson.tryThis}
      ${table ? html`<button class="link" @click=${openTable}>Open the pin table</button>` : nothing}
    </p>
  </div>`;
}

export function guideView(bench: Bench): TemplateResult | typeof nothing {
  const { kind, name } = bench.place;
  const lesson = lessonOf(bench.work.script);
  if (lesson) return lessonView(bench, lesson);
  if (kind === "start") return welcome(bench);
  if (bench.place === bench.places.home) return nothing;
  const keep = html`<button title="Save this as a document" @click=${() => rename(bench, name)}>Keep</button>`;
  return html`<div class="guide">
    <div class="row">
      <h2>${name}</h2>
      ${wayBack(bench)}${kind === "capture" || kind === "document" ? nothing : keep}
    </div>
  </div>`;
}
