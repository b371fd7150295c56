import type { SimulatorOptions } from "../package/types.js";

/** All that it takes to repeat a run. The glass and the frame layout are among the options. */
export interface Work {
  part: string;
  script: string;
  options: SimulatorOptions;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Checks the shape of stored work. The simulator checks what is in it. */
export function asWork(value: unknown): Work {
  if (
    !isObject(value) ||
    typeof value.part !== "string" ||
    typeof value.script !== "string" ||
    !isObject(value.options)
  ) {
    throw new Error("it does not hold a part, a script and options");
  }
  return { part: value.part, script: value.script, options: value.options };
}
