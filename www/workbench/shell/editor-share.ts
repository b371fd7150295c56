import { lessonOf } from "../library/lessons.js";
import { isSequence } from "../library/library.js";
import type { Bench } from "../state/bench.js";

const USUAL = 0.46;
const WELCOME = 0.52;
const MOST = 0.62;
/** In pixels, as the styles make them. */
const HEIGHTS = { topBar: 42, guide: 130, line: 20, verdict: 55, finding: 120 };

/**
 * How much of the left column the editor gets, until the user moves the splitter. A lesson gets what its text and script
 * need, so that the panel below is not cut off under an empty editor. Typing does not change it.
 */
export function editorShare(bench: Bench): number {
  if (bench.work.program || isSequence(bench) || bench.isPreviewingFix) return MOST;
  const lesson = lessonOf(bench.work.script);
  if (!lesson) return bench.place.kind === "start" ? WELCOME : USUAL;
  const below = lesson.checkedScript.includes("expect finding") ? HEIGHTS.finding : HEIGHTS.verdict;
  const needed = HEIGHTS.guide + HEIGHTS.line * lesson.script.split("\n").length + below;
  return Math.min(Math.max(needed / (innerHeight - HEIGHTS.topBar), USUAL), MOST);
}
