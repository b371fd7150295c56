import { owners } from "../package/owner.js";
import type { Simulator } from "../package/types.js";
import { writeArduino } from "./arduino.js";
import { writeC } from "./c.js";
import { planDriver } from "./plan.js";
import { writePython } from "./python.js";
import { writeRust } from "./rust.js";

export type DriverLanguage = "c" | "arduino" | "python" | "rust";

const WRITERS = { c: writeC, arduino: writeArduino, python: writePython, rust: writeRust };

/** The source of a driver for the simulator's part, its glass and its present settings. */
export function writeDriver(sim: Simulator, language: DriverLanguage): string {
  const owner = owners.get(sim);
  if (!owner) throw new Error('writeDriver needs a simulator that createSimulator from "segscope" made');
  if (!Object.hasOwn(WRITERS, language))
    throw new Error(`the language must be one of ${Object.keys(WRITERS).join(", ")}`);
  return WRITERS[language](planDriver(owner.engine));
}
