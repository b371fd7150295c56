// Each driver runs with no warning on a fast and a slow board, at both limits of the oscillator, and through a power cut.
import assert from "node:assert/strict";
import test from "node:test";
import { writeDriver } from "../../dist/glass.js";
import { DRIVER_PARTS, powerCut } from "../support/driver-parts.js";
import { running } from "../support/firmware.js";
import { runRust } from "../support/rust-drivers.js";
import { complaints, ran } from "../support/sim.js";

const OSCILLATORS = ["slowest", "fastest"];
/** A compile takes seconds, so the C routes get one part of each kind. */
const COMPILED_PARTS = ["BU91799KV-M", "BU91520KV-M", "LC75853N", "LC75823"];

/** A key is held, and pressed again after a gap. The power fails between two of the example's updates. */
function scenario(part) {
  const keys = "press 17\nwait 200ms\nrelease 17\nwait 160ms\npress 17\nwait 50ms\nrelease 17";
  return `wait 100ms\n${DRIVER_PARTS[part].rescan ? keys : "wait 410ms"}\nwait 170ms\n${powerCut(part)}`;
}

/** The C header, on segscope.h. It does what the other languages' examples do. */
function mainFor(part) {
  const { isThreeWire, rescan } = DRIVER_PARTS[part];
  const pins = { sce: 10, sdi: 11, scl: 13 };
  const hooks = isThreeWire
    ? Object.entries(pins).map(([name, pin]) => `void lcd_set_${name}(bool high) { segscope_pin_write(${pin}, high); }`)
    : [
        "void lcd_write(const uint8_t *b, size_t n) { if (!segscope_i2c_write(400000, b[0] >> 1, b + 1, n - 1)) lcd_not_acknowledged(); }",
      ];
  const keys = `uint32_t keys = lcd_held_keys(ms); if (keys & ~before) puts(keys == 1ul << 17 ? "17" : "?"); before = keys;`;
  return `#include <segscope.h>\n#include <stdio.h>\n#define LCD_BIT_BANG\n#include "lcd.h"\n${hooks.join("\n")}
    void lcd_wait_us(uint32_t us) { segscope_wait_us(us); }
    ${rescan ? "bool lcd_sdo(void) { return segscope_pin_read(12); }" : ""}
    int main(void) {
      lcd_init();
      lcd_print("123456");
      for (uint32_t before = 0, shown = 0;; segscope_wait_us(1000)) {
        uint32_t ms = segscope_micros() / 1000;
        ${rescan ? keys : ""}
        if (ms - shown >= 450) { shown = ms; lcd_show(); }
      }
    }`;
}

const FILES = {
  arduino: (model) => ({ "lcd.ino": writeDriver(model, "arduino") }),
  c: (model, part) => ({ "main.c": mainFor(part), "lcd.h": writeDriver(model, "c") }),
  python: (model) => ({ "lcd.py": writeDriver(model, "python") }),
};

async function check(part, language, board, oscillator) {
  const { rescan, isThreeWire, vlcd } = DRIVER_PARTS[part];
  const pins = { SCE: 10, SDI: 11, SCL: 13, ...(rescan ? { SDO: 12 } : {}) };
  const { sim, serial } = await running(part, FILES[language](await ran(part), part), {
    board,
    ...(isThreeWire && language !== "arduino" ? { pins } : {}),
    simulator: { oscillator, vlcd },
    script: scenario(part),
    seconds: 1.1,
  });
  const what = `${part} on ${board}, ${oscillator}`;
  assert.deepEqual(complaints(sim), [], what);
  assert.match(sim.text(), /^12345/, what);
  assert.deepEqual(serial.match(/[^\s[\]]+/g) ?? [], rescan ? ["17", "17"] : [], what);
  const reads = sim.log().filter(({ read }) => read);
  for (const [index, { time }] of reads.slice(1).entries()) assert.ok(time - reads[index].endTime > rescan, what);
}

for (const language of ["arduino", "c"])
  test(`the ${language} driver on a Pico and on an Uno`, async () => {
    for (const part of COMPILED_PARTS) {
      // The oscillator sets the key scan's pace, so one part with keys gets every pairing.
      const isThorough = part === "BU91520KV-M";
      for (const [index, board] of ["pico", "uno"].entries())
        for (const oscillator of isThorough ? OSCILLATORS : [OSCILLATORS[(index + Number(language === "c")) % 2]])
          await check(part, language, board, oscillator);
    }
  });

test("the sketch finds its pins on an ESP32 too", () => check("LC75854", "arduino", "esp32", "slowest"));

test("the MicroPython driver on an ESP32 and on a Pico", async () => {
  for (const part of Object.keys(DRIVER_PARTS))
    for (const [index, board] of ["esp32", "pico"].entries())
      for (const oscillator of DRIVER_PARTS[part].rescan ? OSCILLATORS : [OSCILLATORS[index]])
        await check(part, "python", board, oscillator);
});

/** An SPI bus that takes no time before its first edge or after its last, beside pins that take none at all. */
const RUST_SUPPORT = `use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}, spi};
use segscope::{hal::{Board, Error}, Options, Oscillator, Simulator};

struct Tight { board: Board, half_period_ns: u32 }
impl spi::ErrorType for Tight { type Error = Error; }
impl spi::SpiBus for Tight {
    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Error> {
        for word in words {
            let sent = std::mem::take(word);
            for bit in (0..8).rev() {
                self.board.pin("SDI")?.set_state((sent >> bit & 1 == 1).into())?;
                self.board.delay().delay_ns(self.half_period_ns);
                self.board.pin("SCL")?.set_high()?;
                if let Ok(mut sdo) = self.board.pin("SDO") { *word |= u8::from(sdo.is_high()?) << bit; }
                self.board.delay().delay_ns(self.half_period_ns);
                self.board.pin("SCL")?.set_low()?;
            }
        }
        Ok(())
    }
    fn write(&mut self, words: &[u8]) -> Result<(), Error> { self.transfer_in_place(&mut words.to_vec()) }
    fn read(&mut self, _: &mut [u8]) -> Result<(), Error> { unreachable!() }
    fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Result<(), Error> { unreachable!() }
    fn flush(&mut self) -> Result<(), Error> { Ok(()) }
}

fn board(part: &str, oscillator: Oscillator) -> Board {
    let mut options = Options::default();
    options.oscillator = oscillator;
    Board::new(Simulator::new(part, options).unwrap())
}

/// The changes that the driver reports while a key is held for 200 ms.
fn changes(board: &Board, mut held: impl FnMut(u32) -> u32) -> Vec<u32> {
    let mut seen = Vec::new();
    for step in 0..400 {
        board.run(match step { 0 => "press 17", 200 => "release 17", _ => "wait 1ms" }).unwrap();
        seen.push(held((board.time() * 1e3) as u32));
    }
    seen.dedup();
    seen
}`;

function rustRuns(part, index, source) {
  const { isThreeWire, rescan } = DRIVER_PARTS[part];
  const Lcd = `d${index}::Lcd`;
  const [, rate, unit] = source.match(/mode 0, at (\d+) (.)Hz/) ?? [];
  const tight = `Tight { board: board.clone(), half_period_ns: ${Math.ceil(5e8 / (rate * (unit === "M" ? 1e6 : 1e3)))} }`;
  const starts = isThreeWire
    ? [
        `${Lcd}::with_delay(${tight}, board.pin("SCE").unwrap(), board.delay())`,
        `${Lcd}::new(board.spi_bus(), board.pin("SCE").unwrap(), &mut board.delay())`,
      ]
    : ["400e3", "20e3"].map((hz) => `${Lcd}::new(board.i2c(${hz}), &mut board.delay())`);
  const keys = `let mut sdo = board.pin("SDO").unwrap();
    assert_eq!(changes(&board, |ms| lcd.held_keys(&mut sdo, ms).unwrap()), [0, 1 << 17, 0]);
    let reads: Vec<_> = board.log().into_iter().filter(|entry| entry.read.is_some()).collect();
    assert!(reads.windows(2).all(|pair| pair[1].time - pair[0].end_time > ${rescan}));`;
  return starts.map(
    (start) => `for oscillator in [Oscillator::Slowest, Oscillator::Fastest] {
      let board = board("${part}", oscillator);
      let mut lcd = ${start}.unwrap();
      lcd.print("42").unwrap();
      ${rescan ? keys : ""}
      board.run(${JSON.stringify(`${powerCut(part)}\nwait 1ms`)}).unwrap();
      lcd.show().unwrap();
      board.assert_shows("42");
      println!("${part}");
    }`,
  );
}

test("the Rust driver on the fastest bus that it names, and on the Board's own", async () => {
  const parts = Object.keys(DRIVER_PARTS);
  const sources = await Promise.all(parts.map(async (part) => writeDriver(await ran(part), "rust")));
  const runs = parts.flatMap((part, index) => rustRuns(part, index, sources[index]));
  const output = runRust(sources, `${RUST_SUPPORT}\nfn main() {\n${runs.join("\n")}\n}`);
  assert.deepEqual(
    output.trim().split("\n"),
    parts.flatMap((part) => Array(4).fill(part)),
  );
});
