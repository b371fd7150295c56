// What the runner says about a program, whatever its language. Python is used wherever it will do, since it starts soonest.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { failing, found, running } from "../support/firmware.js";
import { cli, codes, complaints, ran, scratch, sent, THREE_WIRE } from "../support/sim.js";

const SHOWS_12 = [0xea, 0xc8, 0x00, 0x0a, 0xbc, 0, 0, 0, 0, 0, 0];
const HEAD = "import time\nfrom machine import ADC, I2C, SPI, UART, Pin\n";
const SHOW = `I2C(0).writeto(0x3E, bytes(${JSON.stringify(SHOWS_12)}))\n`;
const python = (code) => ({ "main.py": HEAD + code });
const sketch = (body, head = "") => ({
  "a.ino": `#include <Wire.h>\n${head}\nvoid setup() {\n${body}\n}\nvoid loop() {}\n`,
});

/** Four pins of a Pico, which differ from one seed to the next. */
const pinsFor = (seed) => [0, 1, 2, 3].map((place) => (seed * 5 + place * (2 + (seed % 5))) % 23);

/** Sends the frames that show "123" by hand, beside an LED that blinks. The others are the program's mistakes. */
async function threeWireProgram(part, [scl, sdi, sce, led], { order = "range(8)", bit, select = 1 } = {}) {
  const frames = sent(await ran(part, 'begin\nprint "123"'));
  return python(`scl, sdi, sce, led = (Pin(n, Pin.OUT) for n in (${scl}, ${sdi}, ${sce}, ${led}))
def put(byte):
    for n in ${order}: ${bit ?? "scl(0); sdi(byte >> n & 1); scl(1)"}
sce(1 - ${select})
for code, *payload in ${JSON.stringify(frames)}:
    led.toggle()
    put(code)
    sce(${select})
    for byte in payload: put(byte)
    sce(1 - ${select})
`);
}

const twoWireProgram = (scl, sda, bytes = [0x7c, ...SHOWS_12]) =>
  `def line(pin, high):
    Pin(pin, Pin.IN) if high else Pin(pin, Pin.OUT, value=0)
    while high and pin == ${scl} and not Pin(pin).value(): pass
def clock(high):
    line(${sda}, high); line(${scl}, 1); read = Pin(${sda}).value(); line(${scl}, 0)
    return read
def put(byte):
    for n in range(7, -1, -1): clock(byte >> n & 1)
    if clock(1): raise SystemExit
def start():
    line(${sda}, 1); line(${scl}, 1); line(${sda}, 0); line(${scl}, 0)
def stop():
    line(${sda}, 0); line(${scl}, 1); line(${sda}, 1)
start()
for byte in ${JSON.stringify(bytes)}: put(byte)
stop()
`;

test("the pins of a 3-wire bus are found on every part, and said", async () => {
  for (const [seed, part] of [...THREE_WIRE, "LC75853N", "LC75854", "LC75823"].entries()) {
    const wired = pinsFor(seed);
    const { sim, pins, notes } = await running(part, await threeWireProgram(part, wired));
    assert.deepEqual(
      [sim.text().trim(), complaints(sim), Object.values(pins).slice(0, 3)],
      ["123", [], wired.slice(0, 3)],
      part,
    );
    assert.match(notes.join(), new RegExp(`pins were found.*CE=${wired[2]}\\b`));
  }
});

test("the pins are found under a mistake of the program's, which the chip then names", async () => {
  const mistakes = [{ order: "range(7, -1, -1)" }, { bit: "scl(1); sdi(byte >> n & 1); scl(0)" }, { select: 0 }];
  for (const [seed, mistake] of mistakes.entries()) {
    const wired = pinsFor(seed + 7);
    const { sim, pins } = await running("BU91510KV-M", await threeWireProgram("BU91510KV-M", wired, mistake));
    assert.deepEqual([pins.SCL, pins.SDI, pins.SCE], wired.slice(0, 3));
    assert.equal(sim.diagnostics()[0].severity, "error");
    assert.ok(!codes(sim).includes("no-traffic"), codes(sim).join());
  }
});

test("I²C by hand is found, though the program waits for its pull-ups and stops without an acknowledge", async () => {
  for (const [scl, sda] of [pinsFor(3), [4, 5]]) {
    const { sim, pins } = await running("BU9799KV", python(twoWireProgram(scl, sda)));
    assert.deepEqual([sent(sim), codes(sim), pins], [[[0x7c, ...SHOWS_12]], [], { SCL: scl, SDA: sda }]);
  }
});

const KEYPAD = python(`from machine import SoftSPI
spi = SoftSPI(200000, firstbit=SPI.LSB, sck=Pin(2), mosi=Pin(3), miso=Pin(4))
select, gate, button, asks = Pin(6, Pin.OUT), Pin(7, Pin.OUT), Pin(8, Pin.IN, Pin.PULL_UP), Pin(9, Pin.IN, Pin.PULL_UP)
def send(code, payload):
    spi.write(bytes([code]))
    select(1); spi.write_readinto(payload, payload); select(0)
    return payload
for last in (0xC0, 0x40, 0x80, 0): send(0x42, bytearray(11) + bytes([last]))
gate(1)
while button():
    time.sleep_ms(2)
    if not asks(): print(int.from_bytes(send(0x43, bytearray(4)), "little") >> 5 & 1, end="")
`);
const PRESS = "wait 20ms\npress 5\nwait 25ms\nrelease 5";

test("the chip select, INHb and a polled SDO of SPI hardware are found, and a button is not taken for SDO", async () => {
  const { sim, serial, notes } = await running("BU91520KV-M", KEYPAD, { script: PRESS });
  assert.match(notes.join(), /found.*SCL=2, SDI=3, SCE=6, INHb=7, SDO=9\./);
  assert.deepEqual([serial[0], complaints(sim)], ["1", []]);
});

test("a map is obeyed, and a pin that it leaves out is named at its line", async () => {
  const lost = await running("BU91520KV-M", KEYPAD, { pins: { SCE: 12 } });
  assert.deepEqual([sent(lost.sim), codes(lost.sim)], [[], ["no-traffic", "unwired-pin"]]);
  assert.match(found(lost.sim, "unwired-pin"), /^main\.py:8 .*pin 6 as SCE.*SCE on pin 12/);
  const deaf = await running("BU91520KV-M", KEYPAD, { pins: { SCE: 6 }, script: `${PRESS}\nexpect clean` });
  assert.deepEqual([deaf.serial, complaints(deaf.sim)], ["", ["expectation-failed", "unwired-pin"]]);
  assert.match(found(deaf.sim, "unwired-pin"), /^main\.py:14 .*pin 9 as SDO/);
});

test("lines that a map crosses arrive crossed, from hardware too", async () => {
  const byHardware = `try: I2C(0, scl=Pin(5), sda=Pin(4)).writeto(0x3E, b"\\xc8")\nexcept OSError: print("no answer")`;
  for (const code of [twoWireProgram(5, 4).replace(/ {4}while.*\n/, ""), byHardware]) {
    const { sim } = await running("BU9799KV", python(code), { pins: { SCL: 4, SDA: 5 } });
    assert.deepEqual([sim.state().registers.display, codes(sim).includes("swapped-pins")], [false, true]);
  }
  const { sim } = await running("BU91520KV-M", KEYPAD, { pins: { SCE: 6, SDI: 4, SDO: 3 } });
  assert.deepEqual([sent(sim)[0][0], codes(sim).includes("swapped-pins")], [0, true]);
});

test("a program that sends nothing fails, with the reason and its line", async () => {
  for (const [code, reason, cure] of [
    ["while Pin(3, Pin.IN, Pin.PULL_UP).value(): pass", /:3 .*wait for a change on pin 3/, "wait 9ms\ninput GP3 low"],
    ["while ADC(0).read_u16() < 32768: pass", /:3 .*change on pin 26/, "input A0 1.6V\nwait 9ms\ninput A0 1700mV"],
    ['while input() != "go": pass', /:3 .*wait for serial input/, 'serial "stop\\ngo\\r\\n"'],
    ["time.sleep(5)", /:3 .*delay, which ends at 5 s/, "wait 5.1s"],
    ["p = Pin(2)\nfor n in range(9): p(n & 1)\nraise SystemExit", /:4 .*pin 2, but a pin that is not an output/],
  ]) {
    const files = python(`${code}\n${SHOW}`);
    const { sim } = await running("BU9799KV", files, { script: "wait 50ms\nexpect clean" });
    assert.match(found(sim, "no-traffic"), reason);
    assert.ok(codes(sim).includes("expectation-failed"));
    if (!cure) continue;
    const cured = await running("BU9799KV", files, { script: `expect finding no-traffic\n${cure}` });
    assert.deepEqual([cured.sim.text().trim(), complaints(cured.sim)], ["12", []]);
  }
});

test("a transmission that is left open is named, even when others get through", async () => {
  const open = "Wire.beginTransmission(0x3E); Wire.write(0x40);";
  const whole = "Wire.beginTransmission(0x3E); Wire.write(0xEA); Wire.endTransmission();";
  const alone = await running("BU9799KV", sketch(`Wire.begin();\n${open}`));
  assert.match(found(alone.sim, "no-traffic"), /^a\.ino:5 .*endTransmission was not called/);
  const { sim } = await running("BU9799KV", sketch(`Wire.begin();\n${whole}\n${open}\n${whole}`));
  assert.deepEqual(complaints(sim), ["open-transmission"]);
  assert.match(found(sim, "open-transmission"), /^a\.ino:6 .*0x3E.*1 byte/);
});

test("a program that waits for another device is told so, and a wrong address stays one", async () => {
  const waiting = (address) => `while True:\n  try: I2C(0).writeto(${address}, b""); break\n  except OSError: pass\n`;
  const files = python(waiting(0x68) + SHOW);
  const { sim } = await running("BU9799KV", files);
  assert.deepEqual(complaints(sim), ["no-traffic", "missing-device"]);
  assert.match(found(sim, "missing-device"), /^main\.py:4 .*0x68/);
  for (const options of [{ devices: [{ address: 0x68 }] }, { script: "wait 5ms\ndevice 68" }]) {
    const cured = await running("BU9799KV", files, options);
    assert.deepEqual([cured.sim.text().trim(), complaints(cured.sim)], ["12", []]);
  }
  const mistaken = python(waiting(0x3f) + SHOW.replace("0x3E", "0x3F"));
  assert.deepEqual(complaints((await running("BU9799KV", mistaken)).sim), ["wrong-address"]);
  const optional = python(`${SHOW}try: I2C(0).readfrom(0x40, 1)\nexcept OSError: pass`);
  const { sim: clean, notes } = await running("BU9799KV", optional);
  assert.deepEqual([complaints(clean), /No device answered at 0x40/.test(notes.join())], [[], true]);
});

test("a device is a bank of registers, for hardware, for I²C by hand, and beside a 3-wire part", async () => {
  const devices = [{ address: 0x68, registers: { 254: 0xa5, 255: 0x3c } }];
  const code = `bus = I2C(0)\nbus.writeto_mem(0x68, 0, b"\\x07")\nprint(list(bus.readfrom_mem(0x68, 254, 4)))`;
  for (const part of ["BU9799KV", "BU91520KV-M"])
    assert.equal((await running(part, python(code), { devices })).serial, "[165, 60, 7, 0]\n");
  const byHand = `${twoWireProgram(5, 4, [0xd0, 254])}start(); put(0xD1)
for last in (0, 1):
    print(sum(clock(1) << 7 - n for n in range(8))); clock(last)
stop()`;
  const { sim, serial } = await running("BU9799KV", python(byHand), { devices });
  assert.deepEqual([serial, sent(sim)[1]], ["165\n60\n", [0xd1, 0xa5, 0x3c]]);
});

test("an input that floats is said, and one that is pulled or driven is not", async () => {
  const code = `${SHOW}print(Pin(2, Pin.IN, Pin.PULL_DOWN)(), Pin(3, Pin.IN)())\nprint(Pin(6, Pin.IN)())`;
  const { sim, serial } = await running("BU9799KV", python(code), { script: "input 3 2V" });
  assert.deepEqual([serial, codes(sim)], ["0 1\n0\n", ["undriven-input"]]);
  assert.match(found(sim, "undriven-input"), /^main\.py:5 .*pin 6/);
});

test("wrong boards, macros, devices and inputs are named, and change nothing", async () => {
  for (const [options, words] of [
    [{ board: "c64" }, /no board "c64".*uno/],
    [{ board: "uno" }, /Python does not run on an Arduino Uno/],
    [{ defines: { "A B": "1" } }, /"A B" cannot be the name/],
    [{ devices: [{ address: 0xd0 }] }, /7-bit/],
    [{ devices: [{ address: 0x3e }] }, /address of the BU9799KV/],
    [{ devices: [{ address: 1, registers: [256] }] }, /0 to 255/],
    [{ script: "\ninput Q9 low" }, /line 2: .*"Q9"/],
  ]) {
    const { sim, error } = await failing("BU9799KV", python(SHOW), options);
    assert.match(error.message, words);
    assert.equal(sim.time, 0);
  }
});

test("the command line takes a board, macros and devices, and fails a silent program", () => {
  const cwd = scratch();
  const body = `Wire.begin(); Wire.requestFrom(0x50, 2); Serial.print(Wire.read() + Wire.read() + MORE + FLAG);`;
  writeFileSync(join(cwd, "a.ino"), sketch(`Serial.begin(9600); ${body}`)["a.ino"]);
  const flags = "--part BU9799KV --for 50ms --json --board esp32 --define MORE=100 --define FLAG --device 0x50:00=10,2";
  const { status, stdout } = cli(["firmware", "a.ino", ...flags.split(" ")], { cwd });
  const { firmware, diagnostics } = JSON.parse(stdout);
  assert.deepEqual([status, firmware.board, firmware.serial, diagnostics[0].code], [1, "esp32", "119", "no-traffic"]);
});

test("the command line writes stubs, never over a file, and a stub that is called is a finding", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "main.py"), `${HEAD}from buzzer import Buzzer\n${SHOW}Buzzer(3).beep()`);
  const run = (...more) => cli(["firmware", "main.py", "--part", "BU9799KV", "--for", "9ms", ...more], { cwd });
  assert.deepEqual([run().status, existsSync(join(cwd, "stubs"))], [1, false]);
  assert.match(run("--stubs", "stubs").stderr, /Wrote stubs.buzzer\.py/);
  assert.match(run("stubs").stdout, /warning stub-called \(main\.py:5.*\n.*buzzer\.Buzzer/);
  writeFileSync(join(cwd, "stubs/buzzer.py"), "mine");
  run("--stubs", "stubs");
  assert.equal(readFileSync(join(cwd, "stubs/buzzer.py"), "utf8"), "mine");
});
