import * as avr from "avr8js";
import { importSource } from "../scripts/import-source.js";
import { buildSketch } from "../tests/support/avr.js";
import { example, running } from "../tests/support/firmware.js";
import { figure, median, report } from "./figures.js";

const HZ = 16e6;
const AVR_SECONDS = 5;
const ROUNDS = 3;

/** Each keeps its bus as busy as it can. */
const BUSY = {
  "I²C": [
    "BU9799KV",
    example("counter.ino")
      ["counter.ino"].replace("delay(250);", "Wire.setClock(400000);")
      .replace("Serial.println(count);", ""),
  ],
  "3-wire": [
    "BU91520KV-M",
    example("keypad.ino")["keypad.ino"].replace("HIGH) return;", "HIGH) return sendFrame(0, millis(), 0);"),
  ],
};

async function secondsOf(act) {
  const start = performance.now();
  await act();
  return (performance.now() - start) / 1000;
}

/** The same peripherals, with a bus that acknowledges everything and takes as long. */
function runAlone(flash) {
  const cpu = new avr.CPU(new Uint16Array(flash.buffer), 2048);
  const [portB] = [avr.portBConfig, avr.portCConfig, avr.portDConfig].map((config) => new avr.AVRIOPort(cpu, config));
  portB.setPin(4, true);
  for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
  new avr.AVRUSART(cpu, avr.usart0Config, HZ);
  const twi = new avr.AVRTWI(cpu, avr.twiConfig, HZ);
  const after = (clocks, complete) => () => cpu.addClockEvent(complete, (clocks * HZ) / twi.sclFrequency);
  twi.eventHandler = {
    start: after(1, () => twi.completeStart()),
    stop: after(1, () => twi.completeStop()),
    connectToSlave: after(9, () => twi.completeConnect(true)),
    writeByte: after(9, () => twi.completeWrite(true)),
  };
  while (cpu.cycles < AVR_SECONDS * HZ) {
    avr.avrInstruction(cpu);
    cpu.tick();
  }
}

export async function measure() {
  const { readHex } = await importSource("www/firmware/avr/image.ts");
  for (const [bus, [part, sketch]] of Object.entries(BUSY)) {
    const { hex } = buildSketch(sketch);
    const ours = [];
    const alone = [];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await secondsOf(() => running(part, { "a.hex": hex }, { seconds: AVR_SECONDS })));
      alone.push(await secondsOf(() => runAlone(readHex("a.hex", hex))));
    }
    const share = median(alone) / median(ours);
    const pace = figure(AVR_SECONDS / median(ours));
    report(
      `the AVR route on ${bus}`,
      `${figure(100 * share)} % of avr8js alone, ${pace} times real time`,
      share >= 0.8,
    );
  }

  const [part, sketch] = BUSY["I²C"];
  const compile = (note) => secondsOf(() => running(part, { "a.ino": `${sketch}// ${note}` }, { seconds: 0 }));
  const first = await compile("first");
  const second = await compile("edited");
  report("a second compile", `${figure(second)} s against ${figure(first)} s`, second < first / 2);

  for (const [route, files, short] of [
    ["C", { "a.ino": `${sketch}// edited` }, 6],
    ["Python", { "a.py": example("counter.py")["counter.py"].replace("sleep_ms(250)", "sleep_ms(10)") }, 6],
    ["AVR", { "a.hex": buildSketch(sketch).hex }, 1],
  ]) {
    const brief = await secondsOf(() => running(part, files, { seconds: short }));
    const long = await secondsOf(() => running(part, files, { seconds: 10 * short }));
    report(
      `ten times the simulated time in ${route}`,
      `${figure(long / brief)} times as long; ${10 * short} s took ${figure(long)} s`,
      long <= 12 * brief,
    );
  }
}
