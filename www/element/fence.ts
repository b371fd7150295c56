// The attributes of a fenced block: after its language, or in a first line such as `# segscope panels=glass`.
import { type Attributes, RUN_ATTRIBUTES, VIEW_ATTRIBUTES } from "./setup.js";

export interface Fence {
  attributes: Attributes;
  script: string;
  /** How many of the block's lines stand before the script. */
  skipped: number;
}

const WORD = /([^\s=]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const HEADING = /^# *segscope((?: +(?:\w+=|readonly).*?))\r?(?:\n|$)/;

export function readFence(info: string, text: string): Fence {
  const [heading = "", words = ""] = text.match(HEADING) ?? [];
  const pairs = Array.from(`${info} ${words}`.matchAll(WORD), ([, name = "", ...values]) => {
    if (![...RUN_ATTRIBUTES, ...VIEW_ATTRIBUTES].includes(name))
      throw new Error(
        `there is no attribute "${name}"; they are ${[...RUN_ATTRIBUTES, ...VIEW_ATTRIBUTES].join(", ")}`,
      );
    return [name, values.join("")];
  });
  return {
    attributes: Object.fromEntries(pairs),
    script: text.slice(heading.length).trimEnd(),
    skipped: heading ? 1 : 0,
  };
}
