// npm run fuzz -- [--seconds 600] [--jobs 2] [NAME…]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ensureCargoTool, ensureRust } from "../scripts/setup/rust.js";
import { announce, root, run } from "../scripts/shell.js";
import { ALL_TWO_WIRE_SAMPLES } from "../tests/support/all-samples.js";
import { GLASS, THREE_WIRE_SAMPLES, TRANSFERS } from "../tests/support/samples.js";
import { TYPED_WRITERS } from "../tests/support/typed-writers.js";

/** @typedef {{ target: string, formats?: string[], seeds: (string | Uint8Array)[] }} Campaign */

/** @type {(...formats: string[]) => Campaign} */
const capture = (...formats) => ({
  target: "capture",
  formats,
  seeds: [...ALL_TWO_WIRE_SAMPLES, ...THREE_WIRE_SAMPLES]
    .filter(([format]) => formats.includes(String(format)))
    .map((sample) => sample[2] ?? ""),
});

/** @type {(campaign: Campaign) => Campaign} */
const withTyped = (campaign) => ({
  ...campaign,
  seeds: [...campaign.seeds, ...Object.values(TYPED_WRITERS).map((write) => write(TRANSFERS))],
});

const manual = readdirSync(join(root, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => readFileSync(join(root, "docs", name), "utf8"))
  .join("\n");
const LAYOUT =
  "D1-D56 0*3 P0-P2 DR DT FC0-FC2 OC SC BU\nD57-D112 0*4 PG1-PG6 PF0-PF3\nD113-D164 W10-W35\nD165-D216 W40-W65\nD1-D42 0*17 P0-P2 DR DT FC0-FC2 OC SC BU\nD43-D84 0*18 PG1-PG6 PF0-PF3\nD85-D123 0*13 W10-W35\nD124-D162 0*13 W40-W65";

/** @type {Record<string, Campaign>} */
const CAMPAIGNS = {
  pins: { target: "pins", seeds: [] },
  glass: { target: "glass", seeds: [JSON.stringify(GLASS)] },
  "frame-layout": { target: "frame_layout", seeds: [LAYOUT] },
  script: {
    target: "script",
    seeds: [...manual.matchAll(/```segscope.*\n([^`]+)```/g)].map((match) => match[1] ?? ""),
  },
  pasted: withTyped(capture("hex", "binary")),
  code: withTyped(capture("array", "arduino")),
  dumps: {
    ...capture("hex"),
    seeds: [
      "(gdb) x/4xb lcd\n0x200001a0 <lcd>:\t0xea\t0xc8\t0x00\t0x0a\n",
      "I (312) lcd: 0x3ffb0e24   ea c8 00 7b 5b 23 3b 00  41 42  |...{[#;.AB|\n",
      "00000000: eac8 007b 5b23 3b00  ...{[#;.\n00000008: 4142  AB\n",
    ],
  },
  shell: capture("bus-pirate", "i2c-tools"),
  ...Object.fromEntries(
    [
      "vcd",
      "saleae-session",
      "dsview-session",
      "scope-csv",
      "dsview-decoder",
      "kingst-rows",
      "logic2-terminal",
      "waveforms-spy",
      "linux-trace",
      "sigrok-session",
      "sigrok-csv",
      "saleae-csv",
      "logic1-results",
      "logic-packets",
      "logic2-table",
      "sigrok-annotations",
    ].map((format) => [format, capture(format)]),
  ),
  "share-link": { target: "", seeds: [] },
  "pin-table": { target: "", seeds: [] },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "600" }, jobs: { type: "string", default: "2" } },
});
const queue = Object.entries(CAMPAIGNS).filter(([name]) => positionals.length === 0 || positionals.includes(name));

/**
 * @param {string} name
 * @param {Campaign} campaign
 */
async function fuzz(name, { target, formats = [], seeds }) {
  const corpus = join(root, "fuzz", "corpus", name);
  const artifacts = join(root, "fuzz", "artifacts", name);
  for (const folder of [corpus, artifacts]) mkdirSync(folder, { recursive: true });
  for (const [index, seed] of seeds.entries()) writeFileSync(join(corpus, `seed-${index}`), seed);
  const limits = [
    `-max_total_time=${values.seconds}`,
    "-timeout=20",
    "-max_len=4096",
    `-artifact_prefix=${artifacts}/`,
  ];
  const [command = "", ...args] = target
    ? ["cargo", "fuzz", "run", "--sanitizer=none", target, corpus, "--", ...limits]
    : ["node", `fuzz/${name}.js`, values.seconds];
  const log = join(artifacts, "log.txt");
  const child = spawn(command, args, {
    cwd: root,
    env: { ...process.env, FORMATS: formats.join() },
    stdio: ["ignore", "ignore", openSync(log, "w")],
  });
  const [status] = await once(child, "exit");
  console.log(`${name}: ${status === 0 ? readFileSync(log, "utf8").match(/Done \d+ runs/)?.[0] : `FAULT, see ${log}`}`);
  if (status !== 0) process.exitCode = 1;
}

ensureRust();
ensureCargoTool("cargo-fuzz", ["cargo-fuzz"]);
// The crates have no unsafe code, so no sanitizer is needed; coverage alone still takes unstable flags.
process.env.RUSTC_BOOTSTRAP = "1";
announce("Building the fuzz targets");
run("cargo", ["fuzz", "build", "--sanitizer=none"]);
announce(`Fuzzing for ${values.seconds} seconds each`);
await Promise.all(
  Array.from({ length: Number(values.jobs) }, async () => {
    for (let next = queue.shift(); next; next = queue.shift()) await fuzz(...next);
  }),
);
