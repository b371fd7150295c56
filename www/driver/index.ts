import { owners } from "../package/owner.js";
import type { Simulator } from "../package/types.js";
import { writeArduino } from "./c/arduino.js";
import { writeC } from "./c/index.js";
import { writePython } from "./python/index.js";
import { writeRust } from "./rust/index.js";

export type DriverLanguage = "c" | "arduino" | "python" | "rust";

const WRITERS = { c: writeC, arduino: writeArduino, python: writePython, rust: writeRust };

/**
 * The source of a driver for the simulator's part, its glass and its present settings. It throws if a setting is
 * prohibited, or takes a pin that the glass uses.
 */
export function writeDriver(sim: Simulator, language: DriverLanguage): string {
  const owner = owners.get(sim);
  if (!owner) throw new Error('writeDriver needs a simulator that createSimulator from "segscope" made');
  if (!Object.hasOwn(WRITERS, language))
    throw new Error(`the language must be one of ${Object.keys(WRITERS).join(", ")}`);
  return WRITERS[language](owner.engine.driverPlan());
}
