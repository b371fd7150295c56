import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { i2cEdges, toVcd } from "../tests/support/edges.js";
import { SESSION_METADATA, zip } from "../tests/support/samples.js";
import { cli, root, scratch } from "../tests/support/sim.js";
import { figure, median, refresh, report } from "./figures.js";

const REFRESHES = 2000;
/** At ten times the size, Node's start no longer hides the reader. */
const SIZES = [
  { copies: 1, rounds: 7, goal: 30 },
  { copies: 10, rounds: 3, goal: 50 },
];

// Where this is set, Node spends tens of milliseconds reading certificates before it runs anything.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** The whole process: wall seconds, and peak resident megabytes. */
function timed(command, args, [expected, count]) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync("time", ["-f", "%M", command, ...args], {
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  assert.equal(stdout.match(expected).length, count);
  return [seconds, Number(stderr.match(/(\d+)\s*$/)[1]) / 1024];
}

/** SCL at 100 kHz. sigrok is told to sample at 1 MHz, the least that keeps the edges apart, which is its quickest. */
function writeVcd(file, copies) {
  const samples = i2cEdges(
    Array.from({ length: REFRESHES }, (_, index) => refresh(index)),
    { free: 2_500_000 },
  ).map(([time, levels]) => [time / 10, levels]);
  const [head, body] = toVcd(samples)
    .replace("1 ns", "10 ns")
    .split(/(?<=\$enddefinitions \$end\n)/);
  writeFileSync(file, head);
  for (let copy = 0; copy < copies; copy++)
    appendFileSync(
      file,
      body.replace(/^#(\d+)/gm, (_, time) => `#${Number(time) + copy * samples.at(-1)[0]}`),
    );
}

function compare({ copies, rounds, goal }) {
  const file = join(scratch(), "refreshes.vcd");
  const count = copies * REFRESHES;
  writeVcd(file, copies);

  const ours = () =>
    timed(process.execPath, [join(root, "dist/cli.js"), "run", file, "--part", "BU9799KV"], [/25 data bytes/g, count]);
  const peer = () =>
    timed(
      "sigrok-cli",
      ["-I", "vcd:downsample=100", "-i", file, "-P", "i2c", "-A", "i2c=address-write:data-write"],
      [/Address write/g, count],
    );
  const reading = `require("node:fs").readFileSync(process.argv[1]); console.log("read ".repeat(${count}))`;
  const floor = () => timed(process.execPath, ["-e", reading, file], [/read/g, count]);
  const results = Array.from({ length: rounds }, () => [...ours(), ...peer(), ...floor()]);
  const [seconds, memory, peerSeconds, peerMemory, floorSeconds] = [0, 1, 2, 3, 4].map((column) =>
    median(results.map((round) => round[column])),
  );
  const work = `segscope run on ${count} refreshes (${figure(statSync(file).size / 1e6)} MB of VCD)`;
  report(
    work,
    `${figure(seconds)} s against sigrok-cli's ${figure(peerSeconds)} s, ${figure(peerSeconds / seconds)} times faster; ` +
      `Node merely reading it takes ${figure(floorSeconds)} s`,
    peerSeconds >= goal * seconds,
  );
  report("its peak memory", `${figure(memory)} MB against ${figure(peerMemory)} MB`, memory <= peerMemory);
  rmSync(file);
}

/** A small zip whose samples all differ from the one before. */
function refuseTooManyEdges() {
  const file = join(scratch(), "busy.sr");
  writeFileSync(file, zip({ version: "2", metadata: SESSION_METADATA, "logic-1-1": Buffer.alloc(400e6, "\0\x01") }));
  const refusal = () => {
    const start = performance.now();
    assert.match(cli(["run", file, "--part", "BU9799KV"], { env }).stderr, /more than the limit of \d+ changes/);
    return (performance.now() - start) / 1000;
  };
  const seconds = median(Array.from({ length: 5 }, refusal));
  report("refusing a session over the limit on edges", `${figure(seconds)} s`, seconds <= 2);
}

export function measure() {
  refuseTooManyEdges();
  SIZES.forEach(compare);
}
