import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { i2cEdges, toVcd } from "../tests/support/edges.js";
import { root, scratch } from "../tests/support/sim.js";
import { figure, median, refresh, report } from "./figures.js";

const REFRESHES = 2000;
const ROUNDS = 7;
const GOAL = 30;

// Where this is set, Node spends tens of milliseconds reading certificates before it runs anything.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** The whole process: wall seconds, and peak resident megabytes. */
function timed(command, args, expected) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync("time", ["-f", "%M", command, ...args], {
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  assert.equal(stdout.match(expected).length, REFRESHES);
  return [seconds, Number(stderr.match(/(\d+)\s*$/)[1]) / 1024];
}

export function measure() {
  const file = join(scratch(), "refreshes.vcd");
  // SCL at 100 kHz. sigrok is told to sample at 1 MHz, the least that keeps the edges apart, which is its quickest.
  const samples = i2cEdges(
    Array.from({ length: REFRESHES }, (_, index) => refresh(index)),
    { free: 2_500_000 },
  );
  writeFileSync(file, toVcd(samples.map(([time, levels]) => [time / 10, levels])).replace("1 ns", "10 ns"));

  const ours = () =>
    timed(process.execPath, [join(root, "dist/cli.js"), "run", file, "--part", "BU9799KV"], /25 data bytes/g);
  const peer = () =>
    timed(
      "sigrok-cli",
      ["-I", "vcd:downsample=100", "-i", file, "-P", "i2c", "-A", "i2c=address-write:data-write"],
      /Address write/g,
    );
  const reading = `require("node:fs").readFileSync(process.argv[1]); console.log("read ".repeat(${REFRESHES}))`;
  const floor = () => timed(process.execPath, ["-e", reading, file], /read/g);
  const rounds = Array.from({ length: ROUNDS }, () => [...ours(), ...peer(), ...floor()]);
  const [seconds, memory, peerSeconds, peerMemory, floorSeconds] = [0, 1, 2, 3, 4].map((column) =>
    median(rounds.map((round) => round[column])),
  );
  const work = `segscope run on ${REFRESHES} refreshes (${figure(statSync(file).size / 1e6)} MB of VCD)`;
  report(
    work,
    `${figure(seconds)} s against sigrok-cli's ${figure(peerSeconds)} s, ${figure(peerSeconds / seconds)} times faster; ` +
      `Node merely reading it takes ${figure(floorSeconds)} s`,
    peerSeconds >= GOAL * seconds,
  );
  report("its peak memory", `${figure(memory)} MB against ${figure(peerMemory)} MB`, memory <= peerMemory);
}
