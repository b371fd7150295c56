import { Handle } from "../../package/handle.js";
import type { SimulatorOptions } from "../../package/types.js";

/** The options without a glass or frame layout that the part cannot take. */
export function fittingOptions(part: string, options: SimulatorOptions): SimulatorOptions {
  const fits = ([name, value]: [string, unknown]): boolean => {
    try {
      new Handle(part, { [name]: value }).dispose();
      return true;
    } catch {
      return false;
    }
  };
  return Object.fromEntries(Object.entries(options).filter(fits));
}
