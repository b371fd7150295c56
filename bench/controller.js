import { ran } from "../tests/support/sim.js";
import { figure, median, refresh, report } from "./figures.js";

const TRANSFERS = 2000;
const ROUNDS = 9;
const FRAME = [0x42, ...Array(12).fill(0x15)];
const SPI = { hz: 250e3, mode: 0, bitOrder: "lsb" };

function byI2c(sim, bytes) {
  sim.i2c.start();
  for (const byte of bytes) sim.i2c.write(byte);
  sim.i2c.stop();
}

function bySpi(sim, bytes) {
  for (const [index, byte] of bytes.entries()) {
    sim.spi.transfer(byte, SPI);
    if (index === 0) sim.setPin("SCE", true);
  }
  sim.setPin("SCE", false);
}

async function nanosecondsPerByte(part, bytes, send) {
  const sim = await ran(part);
  const start = performance.now();
  for (let count = 0; count < TRANSFERS; count++) send(sim, bytes);
  const spent = performance.now() - start;
  sim.dispose();
  return (1e6 * spent) / TRANSFERS / bytes.length;
}

export async function measure() {
  for (const [name, part, bytes, send] of [
    ["i2c.write", "BU9799KV", refresh(1), byI2c],
    ["spi.transfer", "BU91520KV", FRAME, bySpi],
  ]) {
    const bytewise = [];
    const whole = [];
    for (let round = 0; round < ROUNDS; round++) {
      bytewise.push(await nanosecondsPerByte(part, bytes, send));
      whole.push(await nanosecondsPerByte(part, bytes, (sim, all) => sim.write(all)));
    }
    const [cost, usual] = [bytewise, whole].map(median);
    report(`a byte by ${name}`, `${figure(cost)} ns against ${figure(usual)} ns by write`, cost <= 2 * usual);
  }
}
