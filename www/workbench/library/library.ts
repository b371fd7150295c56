// The lessons and examples, each of which opens beside the user's own work.
import { describePart } from "../../session/session.js";
import type { Bench } from "../state/bench.js";
import { example, isExample, SCRIPT_BESIDE } from "../state/examples.js";
import { visit } from "../state/navigation.js";
import { fittingOptions } from "../state/options.js";
import { withoutChecks } from "./checks.js";
import { LESSONS, type Lesson } from "./lessons.js";
import { filesOf, PROGRAMS } from "./programs.js";
import { type Sequence, sequencesOf } from "./sequences.js";

const RADIO_TITLE = "A car radio (LC75853N)";

interface Shelf {
  label: string;
  entries: { title: string; label?: string; open(): unknown }[];
}

export function openLesson(bench: Bench, lesson: Lesson | undefined): void {
  if (!lesson) return;
  const { title, part, script, options, program, view } = lesson;
  visit(bench, { kind: "lesson", name: `Lesson: ${title}`, work: { part, script, options, program }, view });
}

function openSequence(bench: Bench, part: string, { title, script, options, view }: Sequence): void {
  visit(bench, { kind: "example", name: title, work: { part, script: withoutChecks(script), options }, view });
}

async function openProgram(bench: Bench, { title, part, file }: (typeof PROGRAMS)[0]): Promise<void> {
  const work = { part, script: SCRIPT_BESIDE, options: {}, program: { files: await filesOf(file) } };
  visit(bench, { kind: "example", name: title, work });
}

/** Whether one of the datasheet's sequences is open, as it was written. */
export function isSequence(bench: Bench): boolean {
  const { kind, name } = bench.place;
  return kind === "example" && sequencesOf(bench.session.part).some(({ title }) => title === name);
}

async function openRadio(bench: Bench): Promise<void> {
  const { RADIO } = await import("./radio.js");
  visit(bench, { kind: "example", name: RADIO_TITLE, work: { ...RADIO, script: withoutChecks(RADIO.script) } });
}

let shelved: { part: string; shelves: Shelf[] } | undefined;

export function shelves(bench: Bench): Shelf[] {
  const { part } = bench.session;
  if (shelved?.part === part.name) return shelved.shelves;
  const lessons = LESSONS.map((it, index) => ({
    title: it.title,
    label: `${index + 1}. ${it.title}`,
    open: () => openLesson(bench, it),
  }));
  const sequences = sequencesOf(part).map((it) => ({
    title: it.title,
    open: () => openSequence(bench, part.name, it),
  }));
  const programs = PROGRAMS.map((it) => ({ title: it.title, open: () => openProgram(bench, it) }));
  shelved = {
    part: part.name,
    shelves: [
      { label: `Datasheet sequences, on the ${part.name}`, entries: sequences },
      { label: "Lessons", entries: lessons },
      { label: "Programs", entries: programs },
      { label: "Real hardware", entries: [{ title: RADIO_TITLE, open: () => openRadio(bench) }] },
    ],
  };
  return shelved.shelves;
}

/** What we wrote for one part gives way to its like for the other. What the user wrote stays. */
export function choosePart(bench: Bench, part: string): void {
  const { work, place } = bench;
  const info = describePart(part);
  const isOurs = place.kind === "lesson" || place.kind === "example";
  const twin = isSequence(bench) ? sequencesOf(info).find(({ title }) => title === place.name) : undefined;
  const isSameFamily = info.wires === bench.session.part.wires && info.maker === bench.session.part.maker;
  const options = fittingOptions(part, work.options);
  if (twin) {
    openSequence(bench, part, twin);
  } else if (isSequence(bench) || (isOurs && !isSameFamily)) {
    visit(bench, { kind: "example", name: `A first script for the ${part}`, work: example(part) });
  } else {
    const script = isExample(work) ? example(part).script : work.script.replace(/^(\s*part\s+)[\w-]+/gim, `$1${part}`);
    const isWhole = Object.keys(options).length === Object.keys(work.options).length;
    const text = `Your glass or frame layout does not fit the ${part}, so the built-in one is used.`;
    bench.change({ ...work, part, script, options }, isWhole ? undefined : { text });
  }
}
