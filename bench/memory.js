import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { figure, refresh, report } from "./figures.js";

/** Each calls `sample` early and at its end. They run in a process of their own, since wasm memory never shrinks. */
const WORKS = {
  async "10,000 simulators made and disposed, after 1,000 and after all"(createSimulator, sample) {
    for (let count = 1; count <= 10_000; count++) {
      const sim = await createSimulator(count % 2 ? "BU9799KV" : "BU91520KV");
      sim.run('begin\nprint "12.5"');
      sim.dispose();
      if (count === 1000) sample();
    }
  },
  async "a day of four refreshes a second, after 6 hours and after 24"(createSimulator, sample) {
    const sim = await createSimulator("BU9799KV");
    sim.driver.begin();
    for (let count = 1; count <= 4 * 86_400; count++) {
      sim.write(refresh(count));
      sim.advance(0.25);
      if (count === 86_400) sample();
    }
  },
};

export function measure() {
  for (const work of Object.keys(WORKS)) {
    const [early, late] = JSON.parse(
      execFileSync(process.execPath, ["--expose-gc", fileURLToPath(import.meta.url), work]),
    );
    report(work, `${figure(early)} MB and ${figure(late)} MB`, late <= early + 1);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const samples = [];
  const sample = () => {
    globalThis.gc();
    // The wasm's memory is counted under `external`.
    samples.push((process.memoryUsage().heapUsed + process.memoryUsage().external) / 2 ** 20);
  };
  await WORKS[process.argv[2]]((await import("../dist/index.js")).createSimulator, sample);
  sample();
  console.log(JSON.stringify(samples));
}
