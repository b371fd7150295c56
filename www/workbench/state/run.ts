import type { Handle } from "../../package/handle.js";
import { runWork } from "../../session/session.js";
import type { Work } from "../../session/work.js";

/** The matrix has no characters, so there `print` writes as on the default glass, and the matrix shows the result. */
export function runOnBench(work: Work): Handle {
  const { glass, ...options } = work.options;
  if (glass !== "matrix") return runWork(work);
  const handle = runWork({ ...work, options });
  handle.engine.setGlass(glass);
  return handle;
}
