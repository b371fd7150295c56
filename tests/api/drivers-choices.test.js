// What the generator chooses, refuses and tells, and how a C driver behaves when things go wrong.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { glassFromTable, writeDriver } from "../../dist/glass.js";
import { DRIVER_PARTS } from "../support/driver-parts.js";
import { running } from "../support/firmware.js";
import { cli, complaints, ran, scratch } from "../support/sim.js";

const STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic", "-Wshadow", "-fno-common"];
/** Prints a script. `fails` transfers from now on are not acknowledged. */
const HOOKS = `#include <stdio.h>
#include "lcd.h"
int fails;
void lcd_write(const uint8_t *bytes, size_t count) {
#ifdef I2C
  if (fails > 0) { fails--; lcd_not_acknowledged(); return; }
#endif
  while (count--) printf("%02X ", *bytes++);
  puts("");
}
void lcd_wait_us(uint32_t us) { printf("wait %luus\\n", (unsigned long)us); }
`;

/** What a program of these files prints. A name decides between C and C++. */
function built(model, files) {
  const cwd = scratch();
  writeFileSync(join(cwd, "lcd.h"), writeDriver(model, "c"));
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(cwd, name), text);
    const standard = name.endsWith(".c") ? "-std=c99" : "-std=c++11";
    const bus = model.state().pins.SDA ? ["-DI2C"] : [];
    execFileSync("cc", [standard, ...STRICT, ...bus, "-c", name, "-o", `${name}.o`], { cwd });
  }
  execFileSync("c++", [...Object.keys(files).map((name) => `${name}.o`), "-o", "main"], { cwd });
  return execFileSync("./main", { cwd, encoding: "utf8" });
}

const sentBy = (model, steps) => built(model, { "main.c": `${HOOKS}int main(void) { lcd_init(); ${steps} }\n` });

/** A chip that the driver for `model` has started. */
async function started(part, model, options) {
  const { sim } = await running(part, { "lcd.py": writeDriver(model, "python") }, { simulator: options, seconds: 0.3 });
  assert.deepEqual(complaints(sim), []);
  return sim;
}

test("a 2-wire driver sends the datasheets' Initialize and DISPON sequences", async () => {
  const model = await ran("BU91799KV-M", "begin frameRate=53 inversion=frame powerMode=high");
  const update = [`7C E8 00${" 00".repeat(25)}`, "7C E8 BF F0 FC E0 F8 C8"];
  const sent = sentBy(model, "lcd_show();").trim().split(" \n");
  assert.deepEqual(sent, ["wait 100us\n7C EA", "7C EA C0", ...update, ...update]);
});

test("an update repairs every setting that noise changed, and keeps those that the program changed", async () => {
  const model = await ran("BU9799KV", "begin frameRate=64");
  const noise = 'puts("7C ED A7 F3 FF E7 FB C4 05 FF FF");';
  const sim = await ran(
    "BU9799KV",
    sentBy(model, `lcd_blink(2); lcd_contrast(3); lcd_print("42"); ${noise} lcd_show();`),
  );
  assert.equal(sim.text().trim(), "42");
  assert.deepEqual(sim.state().registers, { ...model.state().registers, blink: 1, evr: 3 });
  const asleep = await ran("BU9799KV", sentBy(model, 'lcd_sleep(true); lcd_print("42");'));
  assert.equal(asleep.state().registers.display, false);
});

test("a missing acknowledge is reported, and the next update resets the chip", async () => {
  const report = 'printf("# %d\\n", lcd_acknowledged());';
  const sent = sentBy(await ran("BU9796AFS"), `${report} fails = 1; lcd_print("7"); ${report} lcd_show(); ${report}`);
  assert.match(sent, /# 1\n# 0\n7C EA \n7C EA C0 \n.*\n.*C8 \n# 1\n$/);
  assert.equal((await ran("BU9796AFS", sent)).text().trim(), "7");

  const lcd = writeDriver(await ran("BU9796AFS"), "python");
  const main = `import lcd, machine, time
display = lcd.Lcd(machine.I2C(0))
for _ in range(2):
    time.sleep_ms(150)
    try:
        display.print("7")
    except OSError:
        print("lost")`;
  const script = "wait 100ms\nsupply vdd=0\nwait 120ms\nsupply vdd=5";
  const { sim, serial } = await running("BU9796AFS", { "main.py": main, "lcd.py": lcd }, { script, seconds: 0.5 });
  assert.deepEqual([serial.trim(), sim.text().trim()], ["lost", "7"]);
});

test("the header works from several files, in C and in C++", async () => {
  for (const part of ["BU9799KV", "BU91520KV-M"]) {
    const sent = built(await ran(part), {
      "hooks.c": HOOKS,
      "draw.c": '#include "lcd.h"\nvoid draw(void) { lcd_print("42"); }\n',
      "main.cpp": '#include "lcd.h"\nextern "C" void draw(void);\nint main() { lcd_init(); draw(); lcd_show(); }\n',
    });
    const sim = await ran(part, sent);
    assert.deepEqual([sim.text().trim(), complaints(sim)], ["42", []]);
  }
});

test("a letter that its position cannot show is blank", async () => {
  const table = "1 1BC/2ADEG/2B/2C\n2 3A/3B/3C/3D\n3 3E/3F/3G/DP3";
  const { glass } = await glassFromTable("BU9799KV", table);
  const model = await ran("BU9799KV", "", { glass });
  // The second position has one wire for a, d, e and g, and no f.
  for (const [text, shown] of Object.entries({ "029.": " 29.", 110: "110", 778: "  8", 433: "  3", "1-H": "1 H" })) {
    const sim = await ran("BU9799KV", sentBy(model, `lcd_print("128"); lcd_print("${text}");`), { glass });
    assert.equal(sim.text(), shown);
  }
});

const shape = (seg, label) => ({ seg, com: "COM1", label, path: "M0 0h9v9z" });
const glassOf = (...shapes) => ({ version: 1, width: 20, height: 20, shapes });

test("a glass keeps its pins, labelled or not, whichever other settings are given", async () => {
  for (const [part, seg, script, keyLines] of [
    ["BU91520KV-M", "S58", "", 3],
    ["BU91520KV-M", "S58", "begin duty=1/3", 3],
    ["BU91520KV-M", "S64", "begin frameRate=98", 0],
    ["LC75854", "S40", "begin bias=1/3", 5],
    ["LC75853N", "S42", "", 4],
  ]) {
    const glass = glassOf(shape(seg), shape("S2"));
    const model = await ran(part, script, { glass });
    const { pins, registers } = (await started(part, model, { glass })).state();
    assert.deepEqual([pins[seg], registers.keyLines], ["segment", keyLines], `${part} ${script}`);
    assert.doesNotMatch(writeDriver(model, "c"), /output > [2-6]/);
  }
  const chosen = await ran("BU91520KV-M", "begin keyLines=6", { glass: glassOf(shape("S58")) });
  assert.throws(() => writeDriver(chosen, "c"), /a shape on S58, which the present settings make a key scan output/);
});

test("the frame rate that nobody chose stays above 55 Hz on the slowest chip, and a chosen one is kept", async () => {
  for (const [part, script, nominal] of [
    ["BU91510KV-M", "", 130],
    ["BU91520KV-M", "begin keyLines=2", 130],
    ["BU91520KV-M", "begin frameRate=49", 49],
    ["BU91520KV-M", "configure frameRate=49", 49],
    ["BU9799KV", "", 80],
  ]) {
    const model = await ran(part, script);
    assert.equal((await started(part, model)).state().registers.frameRate, nominal, `${part} ${script}`);
    assert.equal(/can flicker/.test(writeDriver(model, "c")), nominal === 49);
  }
});

test("prohibited settings are refused when the driver is written, and when it runs", async () => {
  const refusal = (part, settings) => cli(["driver", "--part", part, "--language", "c", "--settings", settings]);
  for (const [part, settings, message] of [
    ["BU91799KV-M", "bias=1/2", /prohibits 1\/2 bias/],
    ["BU91799KV-M", "evr=4", /prohibits EVR 4 when VLCD is 5 V; use 0, or 5 to 30/],
    ["BU9799KV", "evr=31", /use 0, or 1 to 30/],
  ]) {
    const { status, stdout, stderr } = refusal(part, settings);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
  const sent = sentBy(
    await ran("BU91799KV-M"),
    "lcd_contrast(7); lcd_contrast(2); lcd_contrast(31); lcd_contrast(40);",
  );
  assert.equal((await ran("BU91799KV-M", sent)).state().registers.evr, 7);
});

test("each driver's head lists what the board must provide", async () => {
  for (const [part, needs] of Object.entries({
    BU9799KV: [/pull-up/, /capacitor/, /INHb/, /less than 5 ms/],
    "BU91799KV-M": [/1 to 500 ms/],
    "BU91520KV-M": [/1 to 10 kohm/, /0\.1 uF/, /INHb/, /at least 1 ms to rise/],
  }))
    for (const language of ["c", "arduino", "python", "rust"]) {
      const [head] = writeDriver(await ran(part), language).split("\n\n");
      for (const need of needs) assert.match(head.replace(/\n(\/\/|#) +/g, " "), need, `${part} ${language}`);
    }
  for (const part of Object.keys(DRIVER_PARTS))
    assert.doesNotMatch(writeDriver(await ran(part), "c"), /[^\n -~]/, part);
});
