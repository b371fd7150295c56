// sigrok-cli reads what we export.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { decodeI2c, decodeSpi } from "../support/sigrok.js";
import { PARTS, ran, scratch, sent, TWO_WIRE } from "../support/sim.js";

for (const part of PARTS) {
  test(`sigrok-cli decodes the ${part}'s VCD to the bytes that were sent`, async () => {
    const sim = await ran(part, 'begin\nwait 2ms\nprint "12.5"\nwait 30ms');
    const file = join(scratch(), `${part}.vcd`);
    writeFileSync(file, sim.exportVcd());
    if (TWO_WIRE.includes(part)) assert.deepEqual(decodeI2c(file, ["-I", "vcd"]), sent(sim));
    else assert.deepEqual(decodeSpi(file), sent(sim).flat());
  });
}
