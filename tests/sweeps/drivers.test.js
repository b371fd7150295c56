// Each language's driver is built with warnings as errors, and run against the chip.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { writeDriver } from "../../dist/glass.js";
import { CASES, check, cSteps, KEY_SCRIPT, STRICT } from "../support/driver-cases.js";
import { DRIVER_PARTS } from "../support/driver-parts.js";
import { running } from "../support/firmware.js";
import { runRust } from "../support/rust-drivers.js";
import { cli, complaints, ran, scratch } from "../support/sim.js";

async function replayed(it, transfers) {
  const sim = await ran(it.part, transfers, { glass: it.glass });
  check(sim, it);
}

test("the C header, under the system's compiler as C99", async () => {
  for (const it of CASES) {
    const cwd = scratch();
    writeFileSync(join(cwd, "lcd.h"), writeDriver(it.model, "c"));
    writeFileSync(
      join(cwd, "main.c"),
      `#include <stdio.h>\n#include "lcd.h"
      void lcd_write(const uint8_t *bytes, size_t count) { while (count--) printf("%02X ", *bytes++); puts(""); }
      void lcd_wait_us(uint32_t us) { printf("wait %luus\\n", (unsigned long)us); }
      int main(void) { lcd_init(); ${cSteps(it)} return 0; }\n`,
    );
    execFileSync("cc", ["-std=c99", "-pedantic", "-Wshadow", "-O2", ...STRICT, "main.c", "-o", "main"], { cwd });
    const { vlcd } = DRIVER_PARTS[it.part];
    await replayed(it, `supply vdd=0 vlcd=0\nwait 1s\nsupply vdd=5 vlcd=${vlcd}\n${execFileSync("./main", { cwd })}`);
  }
});

test("the MicroPython module", async () => {
  for (const it of CASES) {
    const [name, ...values] = it.extra;
    const steps = `    lcd.print("8.8.8.8.8"); lcd.icon(ICON_DEG_C); lcd.sleep(); lcd.sleep(False); lcd.print("${it.text}"); lcd.${name}(${values})\n`;
    const code = writeDriver(it.model, "python").replace(/^ {4}lcd\.print\("1.*\n( {4}lcd\.icon.*\n)*/m, () => steps);
    const { sim, serial } = await running(
      it.part,
      { "lcd.py": code },
      { simulator: { glass: it.glass }, script: it.hasKeys ? `wait 700ms\n${KEY_SCRIPT}` : "", seconds: 0.8 },
    );
    check(sim, it);
    assert.equal(serial.trim(), it.hasKeys ? "[17]" : "");
  }
});

function rustRun({ part, text, extra: [name, ...values], isThreeWire, hasKeys }, index) {
  const bus = isThreeWire ? `board.spi(spi), board.pin("SCE").unwrap()` : "board.i2c(400e3)";
  const keys = `board.sim().run("press 17\\nwait 25ms\\nrelease 17").unwrap();
    assert_eq!(lcd.read_keys(&mut board.pin("SDO").unwrap()), Ok(1 << 17));
    assert_eq!(lcd.read_keys(&mut board.pin("SDO").unwrap()), Ok(0));`;
  return `let board = Board::new(Simulator::new("${part}", Options::default()).unwrap());
    let mut lcd = d${index}::Lcd::new(${bus}, &mut board.delay()).unwrap();
    lcd.print("8.8.8.8.8").and(lcd.icon(d${index}::ICON_DEG_C, true)).and(lcd.sleep(true)).and(lcd.sleep(false)).unwrap();
    lcd.print("${text}").and(lcd.${name}(${values})).unwrap();
    ${hasKeys ? keys : ""}
    report(&board.sim());`;
}

test("the Rust crate, with no std, on embedded-hal", async () => {
  const main = `use segscope::{hal::Board, BitOrder, Options, Simulator, SpiOptions};
    fn report(sim: &Simulator) {
      assert!(sim.diagnostics().iter().all(|found| found.code != "timing"));
      for entry in sim.log().iter().filter(|entry| entry.read.is_none()) {
        entry.bytes.iter().for_each(|byte| print!("{byte:02X} "));
        print!(";");
      }
      println!();
    }
    fn main() {
      let mut spi = SpiOptions::default();
      spi.bit_order = Some(BitOrder::Msb);
      ${CASES.map(rustRun).join("\n")}
    }`;
  const output = runRust(
    CASES.map(({ model }) => writeDriver(model, "rust")),
    main,
  );
  const runs = output.trimEnd().split("\n");
  for (const [index, it] of CASES.entries()) await replayed(it, runs[index]);
});

test("a 3-wire driver opens with the warning, and follows a layout of one's own", async () => {
  for (const language of ["c", "arduino", "python", "rust"])
    assert.match(writeDriver(CASES[2].model, language).split("\n")[0], /LAYOUT IS RECONSTRUCTED/);
  const rows = (first) => [
    `${first} FC2-FC0 BU SC OC DT DR P0-P2`,
    "PF0-PF3 PG1-PG6 0*4 D57-D112",
    "D113-D164 W10-W35",
    "W40-W65 D165-D216",
  ];
  const third = [
    "D1-D42 0*17 FC2-FC0 BU SC OC DT DR P0-P2",
    "D43-D84 0*18 PG1-PG6 PF0-PF3",
    "D85-D123 0*13 W10-W35",
    "D124-D162 0*13 W40-W65",
  ];
  const spelled = (row) => row.replace("FC2-FC0", "FC2 FC1 FC0");
  const simulator = { frameLayout: { quarter: rows("D29-D56 0*3 D1-D28").map(spelled), third: third.map(spelled) } };
  const code = writeDriver(await ran("BU91510KV-M", "begin frameRate=56", simulator), "python");
  const { sim } = await running("BU91510KV-M", { "lcd.py": code }, { simulator, seconds: 0.5 });
  assert.deepEqual([sim.text(), sim.state().registers.frameRate, complaints(sim)], ["12345678", 56, []]);
});

test("a Sanyo part's driver names its maker and its pins, and does not call its layout reconstructed", async () => {
  const head = writeDriver(await ran("LC75854"), "c");
  assert.match(head, /^\/\/ A driver for the Sanyo LC75854/);
  assert.match(head, /SCE is its CE/);
  assert.doesNotMatch(head, /RECONSTRUCTED/);
});

test("a glass on pins that the settings give to something else is refused", async () => {
  const sim = await ran("BU91510KV-M", "begin duty=1/3");
  assert.throws(() => writeDriver(sim, "c"), /on COM4, which the present settings/);
  assert.throws(() => writeDriver(sim, "basic"), /language must be one of/);
});

test("the walking program lights each pixel in turn, and names it", async () => {
  for (const [part, second] of [
    ["BU9799KV", ["SEG0", "COM1"]],
    ["BU91520KV-M", ["S1", "COM2"]],
    ["LC75823", ["S1", "COM2"]],
  ]) {
    for (const [language, file] of [
      ["arduino", "walk.ino"],
      ["python", "walk.py"],
    ]) {
      const { stdout } = cli(["driver", "--part", part, "--language", language, "--walk"]);
      const { sim, serial } = await running(part, { [file]: stdout }, { seconds: 4 });
      assert.deepEqual(
        [sim.litSegments(), serial.trim().split(/\r?\n/)[1], complaints(sim)],
        [[second], second.join(" "), []],
      );
    }
  }
});
