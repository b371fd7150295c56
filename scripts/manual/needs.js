// What the board needs, as a list for the manual.
import { factOf, NEEDS } from "./facts.js";

/** @type {(part: string) => string} */
export function needsList(part) {
  const items = factOf(NEEDS, part)?.items ?? [];
  return items
    .map(({ topic, text, related }) => {
      const mark = related ? ` _(From the datasheet of a related chip, the ${related}.)_` : "";
      return `- **${topic}.** ${text}${mark}`;
    })
    .join("\n");
}
