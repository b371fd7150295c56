import { i2cEdges, toVcd } from "../tests/support/edges.js";
import { hex } from "../tests/support/samples.js";
import { ran } from "../tests/support/sim.js";
import { figure, median, refresh, report } from "./figures.js";

/** Median milliseconds of each job, taking turns so that both meet the same machine. */
async function race(rounds, makeSim, jobs) {
  const times = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, job] of jobs.entries()) {
      const sim = await makeSim();
      const start = performance.now();
      await job(sim);
      times[index].push(performance.now() - start);
      sim.dispose();
    }
  }
  return times.map(median);
}

const BUSY = [
  ["blink", "BU9799KV", "begin blink=2 allOn=on"],
  ["PWM", "BU91520KV", "begin outputs=6 pwmRate=2344 pwmDuty1=99"],
  ["a held key", "BU91520KV", "begin\npress KD7"],
];

const refreshes = (count) => Array.from({ length: count }, (_, index) => refresh(index));

const GROWING = [
  ["transfers", refreshes, (sim, transfers) => transfers.map((bytes) => sim.write(bytes))],
  [
    "script",
    (count) =>
      refreshes(count)
        .map((bytes) => bytes.map(hex).join(" "))
        .join("\nwait 5ms\n"),
    (sim, script) => sim.run(script),
  ],
  ["capture", (count) => Buffer.from(toVcd(i2cEdges(refreshes(count)))), (sim, file) => sim.loadCapture(file)],
];

export async function measure() {
  const CALLS = 20_000;
  for (const [what, part, script] of BUSY) {
    const advancing = (seconds) => (sim) => {
      for (let call = 0; call < CALLS; call++) sim.advance(seconds);
    };
    const [long, short] = await race(15, () => ran(part, script), [advancing(600), advancing(0.001)]);
    report(
      `advance with ${what}`,
      `${figure((1e6 * long) / CALLS)} ns for ten minutes, ${figure((1e6 * short) / CALLS)} ns for a millisecond`,
      long < 2 * short,
    );
  }
  for (const [what, make, use] of GROWING) {
    const [small, large] = await race(
      7,
      () => ran("BU9799KV"),
      [make(400), make(4000)].map((input) => (sim) => use(sim, input)),
    );
    report(
      `ten times the ${what}`,
      `${figure(large)} ms against ${figure(small)} ms, ${figure(large / small)} times`,
      large <= 12 * small,
    );
  }
}
