import { iconsOf } from "../../driver/tables.js";
import { Handle } from "../../package/handle.js";
import type { Glass, SimulatorOptions } from "../../package/types.js";
import { runWork } from "../../session/session.js";
import type { Bench } from "../state/bench.js";
import { isExample } from "../state/examples.js";
import { visit } from "../state/navigation.js";
import { nameOf } from "./library.js";

const HEADING = "# Your own glass. Try other text, or click a segment.";

/** Lights the glass's digits and icons. */
function sampleScript(part: string, glass: SimulatorOptions["glass"]): string {
  const handle = new Handle(part, { glass });
  try {
    const plan = handle.engine.driverPlan();
    const lines = [
      HEADING,
      ["begin", ...plan.neededSettings].join(" "),
      plan.text?.sample.trim() && `print "${plan.text.sample}"`,
      ...iconsOf(plan)
        .slice(0, 8)
        .map(({ at: [seg, com] }) => `segment ${plan.segmentPrefix}${seg} COM${com} on`),
    ];
    return `${lines.filter(Boolean).join("\n")}\n`;
  } finally {
    handle.dispose();
  }
}

/** Puts the glass on the bench. If the script is only ours, or cannot run on it, the glass gets a document of its own. */
export function useGlass(bench: Bench, glass: Glass): void {
  const work = { ...bench.work, options: { ...bench.work.options, glass } };
  const runs = (): boolean => {
    try {
      runWork(work).dispose();
      return true;
    } catch {
      return bench.problem !== undefined;
    }
  };
  const old = bench.work.options.glass;
  const isSample = typeof old === "object" && work.script === sampleScript(work.part, old);
  if (bench.capture || work.program || (!isExample(work) && !isSample && runs())) {
    bench.setOptions({ glass });
    return;
  }
  const sample = { ...work, script: sampleScript(work.part, glass) };
  if (isSample || isExample(work)) bench.change(sample);
  else visit(bench, { kind: "document", name: nameOf(glass), work: sample });
}
