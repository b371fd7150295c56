// Plants one mistake at a time in working traffic, and asks whether the first finding names it.
import assert from "node:assert/strict";
import test from "node:test";
import { runFirmware } from "../../dist/firmware.js";
import { asCapture, asFirmware, asScript, MISTAKES, WRONG_PARTS, workingTraffic } from "../support/planted.js";
import { seeded } from "../support/random.js";
import { complaints, EVERY_PART, ran, SANYO } from "../support/sim.js";

const FORMS = {
  script: { seeds: 4, run: (sim, ...traffic) => sim.run(asScript(...traffic)) },
  capture: { seeds: 2, run: (sim, ...traffic) => sim.loadCapture(asCapture(...traffic)) },
  firmware: { seeds: 1, run: (sim, ...traffic) => runFirmware(sim, asFirmware(...traffic)) },
};

async function played(form, part, traffic, wires, writtenFor = part) {
  const sim = await ran(part);
  await FORMS[form].run(sim, writtenFor, traffic, wires);
  return sim;
}

const count = (sim, wanted) => sim.diagnostics().filter(({ severity }) => severity === wanted).length;

/** Every fix that is offered must leave fewer errors, or as many and no more warnings. */
function assertNoFixIsWorse(sim, what) {
  for (const found of sim.diagnostics().filter(({ repair }) => repair)) {
    const trial = sim.tryFix(found);
    const errors = count(trial, "error") - count(sim, "error");
    assert.ok(errors < 0 || (errors === 0 && count(trial, "warning") <= count(sim, "warning")), what);
    trial.dispose();
  }
}

for (const [form, { seeds }] of Object.entries(FORMS)) {
  test(`the first finding names a mistake planted in a ${form}, and its fix brings the picture back`, async (context) => {
    const misses = [];
    let runs = 0;
    for (const [name, [parts, code, words, { bytes = (it) => it, wires, isLost }]] of Object.entries(MISTAKES)) {
      for (const [index, part] of parts.flatMap((it) => new Array(wires ? 1 : seeds).fill(it)).entries()) {
        const random = seeded(1000 * name.length + index + seeds);
        const working = await workingTraffic(part, random);
        const sim = await played(form, part, bytes(working, random), wires);
        const [found] = sim.diagnostics();
        const what = `${name}, ${part}: ${found?.code}, ${found?.message}`;
        runs++;
        assertNoFixIsWorse(sim, what);
        if (!(found?.code.match(code) && words.test(found.message))) misses.push(what);
        else if (found.repair && !isLost) {
          const meant = await ran(part, asScript(part, working));
          const isRestored = String(sim.tryFix(found).litSegments()) === String(meant.litSegments());
          if (!isRestored) misses.push(`${what} But the fix gives another picture.`);
        }
        sim.dispose();
      }
    }
    context.diagnostic([`${runs - misses.length} of ${runs} named`, ...misses].join("\n"));
    assert.ok(misses.length <= 0.05 * runs, misses.join("\n"));
  });

  test(`working traffic in a ${form} has no cause, warning or error`, async () => {
    for (const part of [...EVERY_PART, ...SANYO]) {
      for (let seed = 0; seed < 2 * seeds; seed++) {
        const sim = await played(form, part, await workingTraffic(part, seeded(seed)));
        assert.deepEqual([complaints(sim), sim.diagnostics().filter(({ repair }) => repair)], [[], []], part);
      }
    }
  });

  test(`a ${form} for another part is named as that, and the fix changes the part`, async () => {
    for (const [meant, chosen] of Object.entries(WRONG_PARTS)) {
      const working = await workingTraffic(meant, seeded(1));
      // Edges of the other bus are refused before any chip sees them, as wrong-bus.
      const isOnItsBus = (part) => form === "script" || (part === "BU9799KV") === (meant === "BU9799KV");
      for (const part of chosen.filter(isOnItsBus)) {
        const sim = await played(form, part, working, undefined, meant);
        const [found] = sim.diagnostics();
        assert.deepEqual([found?.code, found?.repair?.part], ["wrong-part", meant], `${meant} on ${part}`);
        assert.deepEqual(sim.tryFix(found).litSegments(), (await ran(meant, asScript(meant, working))).litSegments());
      }
    }
  });
}
