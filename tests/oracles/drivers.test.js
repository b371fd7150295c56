// The generated sketch is built by avr-gcc with the real Arduino core, with warnings as errors.
import assert from "node:assert/strict";
import test from "node:test";
import { writeDriver } from "../../dist/glass.js";
import { buildSketch } from "../support/avr.js";
import { CASES, check, cSteps, KEY_SCRIPT, STRICT } from "../support/driver-cases.js";
import { running } from "../support/firmware.js";

test("the Arduino sketch, under avr-gcc and on the emulated Uno", async () => {
  for (const it of CASES) {
    const sketch = writeDriver(it.model, "arduino").replace(
      /^ {2}lcd_print\("1.*\n( {2}lcd_icon.*\n)*/m,
      () => `${cSteps(it)}\n`,
    );
    const { hex } = buildSketch(sketch, STRICT);
    const { sim, serial } = await running(
      it.part,
      { "lcd.hex": hex },
      { simulator: { glass: it.glass }, script: it.hasKeys ? `wait 150ms\n${KEY_SCRIPT}` : "", seconds: 0.25 },
    );
    check(sim, it);
    assert.equal(serial.trim(), it.hasKeys ? "17" : "");
  }
});
