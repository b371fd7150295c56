import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { ALL_TWO_WIRE_SAMPLES } from "../support/all-samples.js";
import { cli, root, scratch } from "../support/sim.js";

const cwd = scratch();
const run = (input, ...flags) => cli(["run", "-", ...flags], { input, cwd });
const EXAMPLE = "7C EA C8 00 08 D7 CA 8D 6D E0";

test("run prints the glass, the decoded log and the findings", () => {
  const { status, stdout } = run(`${EXAMPLE}\n7C D8`, "--part", "bu9799kv", "--glass", "datasheet");
  assert.equal(status, 0);
  assert.match(
    stdout,
    /│ 9\.799 │[\s\S]*EA {2}ICSET +software reset[\s\S]*warning undocumented-command \(line 2[\s\S]*Fix: Send C8/,
  );
});

test("--json has the text, the lit pixels, the state and the findings", () => {
  const { text, lit, state, diagnostics } = JSON.parse(
    run(EXAMPLE, "--part", "BU9799KV", "--glass=datasheet", "--options", '{"vlcd":5.5}', "--json").stdout,
  );
  assert.deepEqual(
    [text, lit.length, lit[0], state.frameHz, state.driveVolts, diagnostics],
    ["9.799", 23, ["SEG1", "COM0"], 80, 5.5, []],
  );
});

test("it takes every format from a file", () => {
  for (const [, name, content] of ALL_TWO_WIRE_SAMPLES) {
    writeFileSync(join(cwd, name), content);
    assert.equal(
      JSON.parse(cli(["run", name, "--part", "BU9799KV", "--json"], { cwd }).stdout).text.trim(),
      "12",
      name,
    );
  }
});

test("a script's part line will do for --part, and a final display-off is let finish", () => {
  const { state, text } = JSON.parse(run('part BU91799KV\nbegin\nprint "1"\n7C C0', "--json").stdout);
  assert.deepEqual([state.part, state.drive, text.trim()], ["BU91799KV-M", "stopped", ""]);
});

test("a long log has a line for each transfer, and no fields", () => {
  const { stdout } = run(`wait 1500ms\n${"7C F2\n".repeat(51)}`, "--part", "BU9799KV");
  assert.match(stdout, /\nLog\n {2}#0 at 1\.5 s: 7C F2 \(BLKCTL\)\n {2}#1 at /);
  assert.equal(stdout.match(/BLKCTL/g).length, 51);
});

test("an error finding or a failed expect exits 1", () => {
  for (const input of ["F8 EA", "7C E9 C8", 'begin\nexpect text "1"'])
    assert.equal(run(input, "--part", "BU9799KV").status, 1, input);
});

test("bad usage or unreadable input exits 2, with the cause on standard error", () => {
  const part = ["--part", "BU9799KV"];
  for (const [{ status, stdout, stderr }, expected] of [
    [cli([]), /Usage/],
    [cli(["fly"]), /unknown command "fly"/],
    [cli(["run", ...part]), /takes one FILE/],
    [cli(["run", "nothing.txt", ...part]), /nothing.txt: no such file/],
    [cli(["run", cwd, ...part]), /directory/],
    [cli(["serve", "--port", "x"]), /--port/],
    [run("7C"), /give --part NAME/],
    [run("7C", "--part", "BU1"), /unknown part "BU1"/],
    [run("7C", ...part, "--jsno"), /--jsno/],
    [run("7C", ...part, "--glass", "big"), /one of digits/],
    [run("7C", ...part, "--options", '{\n"vdd": x}'), /--options: line 2, column 8: not valid JSON/],
    [run("7C", ...part, "--svg", join(cwd, "no/such.svg")), /such.svg/],
    [run("begin\nwait", ...part), /standard input: line 2/],
    [run("part BU91520KV\nbegin", ...part), /is for the BU91520KV-M/],
  ]) {
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, expected);
  }
});

test("escape sequences in a file never reach the terminal", () => {
  const { stdout, stderr } = cli(["run", "\x1b]0;title\x07", "--part", "BU9799KV"]);
  assert.ok(stderr.includes("title") && !(stdout + stderr).includes("\x1b"));
});

test("--svg writes the glass or the waveforms", () => {
  run('begin\nprint "8"', "--part", "BU9799KV", "--svg", "glass.svg");
  run("begin", "--part", "BU9799KV", "--svg", "waves.svg", "--view", "waveforms", "--signals", "COM2,SCL");
  const [glass, waves] = ["glass.svg", "waves.svg"].map((name) => readFileSync(join(cwd, name), "utf8"));
  assert.equal(glass.match(/<path [^>]*opacity="0\.9/g).length, 7);
  assert.match(waves, />COM2<[\s\S]*>SCL</);
});

test("serve gives the workbench on loopback, and nothing outside it", async (context) => {
  const server = spawn(process.execPath, [join(root, "dist/cli.js"), "serve", "--port", "0"]);
  context.after(() => server.kill());
  const [address] = String(await once(server.stdout, "data")).match(/http:\/\/127\.0\.0\.1:\d+\//);
  assert.match(await (await fetch(address)).text(), /segscope workbench/);
  assert.equal((await fetch(`${address}..%2fcli.js`)).status, 404);
});

test("what was assumed stands under the picture, and again with the verdict", () => {
  const { stdout } = run("EA 00 0A BC 00*23 ; C8", "--part", "BU9799KV");
  assert.match(stdout, /pixels lit.*\n {2}assumed: No transfer starts with the address byte.*--address "included"\n/);
  assert.match(stdout, /No findings, if the input was read right:\n {2}assumed: No transfer.*\nThis result assumes:\n/);
});

test("firmware fails a build whose display is wrong, or that crashes or does not compile", () => {
  const cwd = scratch();
  const files = {
    "main.py": 'import smbus\nsmbus.SMBus(1).write_i2c_block_data(0x3E, 0x48, [0x0A] + [0] * 7)\nprint("\\x1b[2Jup")',
    "crash.py": "print(1)\n1 / 0",
    "bad.c": "int main(void) {\n  return oops;\n}",
    "right.txt": 'part BU9799KV\r\nwait 10ms\r\nexpect text "1"',
    "wrong.txt": 'part BU9799KV\nwait 10ms\nexpect text "7"',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  for (const [args, status, words] of [
    ["main.py --with right.txt", 0, /Serial\n {2}\ufffd\[2Jup[\s\S]*No findings/],
    ["main.py --with wrong.txt --for 20ms", 1, /expectation-failed \(line 3/],
    ["crash.py --part BU9799KV --json", 1, /"serial":"1\\n".*"error":"crash.py:2: ZeroDivisionError/],
    ["bad.c --part BU9799KV", 2, /bad\.c:2: use of undeclared identifier 'oops'/],
    ["main.py --part BU9799KV --for soon", 2, /--for is a time/],
  ]) {
    const result = spawnSync(process.execPath, [join(root, "dist/cli.js"), "firmware", ...args.split(" ")], {
      cwd,
      encoding: "utf8",
    });
    assert.equal(result.status, status, args);
    assert.match(result.stdout + result.stderr, words);
  }
});

test("glass prints what is settled, and says the rest on standard error", () => {
  const glass = (input) => cli(["glass", "-", "--part", "BU91510KV-M", "--first-seg", "S9"], { input });
  const table = glass("PIN 1 2\nCOM0 1A 1F\nCOM1 1B 1G\nCOM2 1C 1E\nCOM3 1D P1");
  assert.deepEqual([table.status, JSON.parse(table.stdout).characters[0].segments.point], [0, ["S10", "COM4"]]);
  assert.match(table.stderr, /point: P1/);
  const readings = glass('begin\nprint "1"\nexpect text "1"');
  assert.deepEqual([readings.status, readings.stdout], [1, ""]);
  assert.match(readings.stderr, /1B, 1C can be any of S8 COM1, S8 COM3[\s\S]*would settle/);
  assert.equal(glass("no table").status, 2);
});
