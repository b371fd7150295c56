import { EXPORT_SAMPLES } from "./export-samples.js";
import { LEVEL_SAMPLES } from "./level-samples.js";
import { TWO_WIRE_SAMPLES } from "./samples.js";

/** Each is [format, file name, content], and gives `TRANSFERS`. */
export const ALL_TWO_WIRE_SAMPLES = [...TWO_WIRE_SAMPLES, ...EXPORT_SAMPLES, ...LEVEL_SAMPLES];
