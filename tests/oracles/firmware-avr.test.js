// The Arduino core under avr8js and our own under clang share no code, so each checks the other.
import assert from "node:assert/strict";
import test from "node:test";
import { buildC, buildSketch } from "../support/avr.js";
import { example, failing, found, running } from "../support/firmware.js";
import { codes, complaints, sent } from "../support/sim.js";

const SPI_SKETCH = `#include <SPI.h>
void transfer(byte code, byte count) {
  SPI.transfer(code);
  digitalWrite(10, HIGH);
  while (count--) Serial.print(SPI.transfer(0), HEX);
  digitalWrite(10, LOW);
}
void setup() {
  Serial.begin(1000000);
  pinMode(10, OUTPUT);
  SPI.begin();
  SPI.beginTransaction(SPISettings(300000, LSBFIRST, MODE));
  transfer(0x42, 12);
  while (digitalRead(12)) {}
  transfer(0x43, 4);
}
void loop() {}`;

const BIT_BANGED_I2C = `void line(byte pin, bool high) {
  pinMode(pin, high ? INPUT : OUTPUT);
}
bool clockBit(bool high) {
  line(4, high);
  line(5, true);
  bool read = digitalRead(4);
  line(5, false);
  return read;
}
void setup() {
  Serial.begin(115200);
  line(4, false);
  line(5, false);
  const byte bytes[] = {0x7C, 0xEA, 0xC8};
  for (byte value : bytes) {
    for (int place = 7; place >= 0; place--) clockBit(bitRead(value, place));
    Serial.print(clockBit(true));
  }
  line(4, false);
  line(5, true);
  line(4, true);
}
void loop() {}`;

const TEXT_SKETCH = `int index, y1;
const char NAME[] PROGMEM = "lcd";
const char *const NAMES[] PROGMEM = {NAME};
void setup() {
  Serial.begin(1000000);
  char buffer[16];
  String text = String("T=") + 21 + '.' + String(255, HEX) + " " + String(2.5, 1) + F("!");
  text.replace("21", "-7");
  text.toUpperCase();
  Serial.println(text.substring(2) + text.indexOf('F') + text.length());
  Serial.println(3.14159, 3);
  Serial.println(0xAB, HEX);
  Serial.println((byte)5, BIN);
  Serial.println(dtostrf(-1.5, 7, 2, buffer));
  Serial.println(strcpy_P(buffer, (const char *)pgm_read_word(&NAMES[0])));
  Serial.println(map(300, 0, 1023, 0, 99) + constrain(7, 1, 5) + highByte(word(2, 3)) + B101 + max(1, 2L));
}
void loop() {}`;

const KEYS = {
  script: "wait 20ms\npress 17\nwait 25ms\nrelease 17\nwait 30ms\npress 30\nwait 25ms\nrelease 30",
  seconds: 0.15,
};

for (const [name, part, source, options] of [
  ["the counter", "BU9799KV", example("counter.ino")["counter.ino"], { seconds: 0.6 }],
  ["the keypad", "BU91520KV-M", example("keypad.ino")["keypad.ino"], KEYS],
  ["SPI in mode 0", "BU91520KV-M", SPI_SKETCH.replace("MODE", "SPI_MODE0"), KEYS],
  ["SPI in mode 3", "BU91520KV-M", SPI_SKETCH.replace("MODE", "SPI_MODE3"), KEYS],
  ["I²C by hand", "BU9799KV", BIT_BANGED_I2C, { pins: { SDA: 4, SCL: 5 } }],
  ["String and Print", "BU9799KV", TEXT_SKETCH, {}],
]) {
  test(`${name} does the same as a binary and as source`, async () => {
    const { hex, elf } = buildSketch(source);
    const outcomes = [];
    for (const files of [{ "a.ino": source }, { "a.hex": hex }, { "a.elf": elf }]) {
      const { sim, serial } = await running(part, files, options);
      assert.ok(serial.length > 0 && !codes(sim).includes("timing"), codes(sim).join());
      outcomes.push([sent(sim), sim.log().map(({ read }) => read), serial, sim.text(), codes(sim)]);
    }
    assert.deepEqual(outcomes.slice(1), [outcomes[0], outcomes[0]]);
  });
}

test("the example binaries do what their sources do", async () => {
  for (const [name, part] of [
    ["avr-twi", "BU9799KV"],
    ["avr-spi", "BU91510KV-M"],
  ]) {
    const { sim } = await running(part, example(`${name}.hex`));
    const rebuilt = await running(part, { "a.hex": buildC(example(`${name}.c`)[`${name}.c`]).hex });
    assert.deepEqual([sim.text().trim(), complaints(sim), sent(sim)], ["328P", [], sent(rebuilt.sim)]);
  }
});

test("a write to TWSR keeps its status bits", async () => {
  const code = `#include <avr/io.h>
    static char step(char more) { TWCR = 0x84 | more; while (!(TWCR & 0x80)); return TWSR & 0xF8; }
    int main(void) {
      TWBR = 18; TWSR = 1;
      if (step(0x20) != 0x08) for (;;);
      TWDR = 0x7C; step(0); TWSR = 1;
      if ((TWSR & 0xF8) != 0x18) for (;;);
      TWDR = 0xEA; step(0); TWCR = 0x94;
      for (;;);
    }`;
  const { sim } = await running("BU9799KV", { "a.hex": buildC(code).hex }, { seconds: 0.01 });
  assert.deepEqual(sent(sim), [[0x7c, 0xea]]);
});

test("SPI drives only the pins that are outputs", async () => {
  const outcomes = [];
  for (const directions of [0x04, 0x24, 0x2c]) {
    const code = `#include <avr/io.h>
      static void put(char byte) { SPDR = byte; while (!(SPSR & 0x80)); }
      int main(void) {
        DDRB = ${directions}; SPCR = 0x73;
        put(0x41); PORTB |= 4; for (char n = 0; n < 9; n++) put(0); PORTB &= ~4;
        for (;;);
      }`;
    const { sim } = await running("BU91510KV-M", { "a.hex": buildC(code).hex }, { seconds: 0.01 });
    outcomes.push([sent(sim)[0]?.[0], codes(sim).includes("unwired-pin")]);
  }
  assert.deepEqual(outcomes, [
    [undefined, true],
    [0, true],
    [0x41, false],
  ]);
});

test("a binary's pins are found, SDO among them", async () => {
  const moved = SPI_SKETCH.replace("MODE", "SPI_MODE0")
    .replace("pinMode(10, OUTPUT)", "pinMode(7, OUTPUT); pinMode(3, INPUT_PULLUP)")
    .replaceAll("Write(10,", "Write(7,")
    .replace("Read(12)", "Read(3)");
  const { sim, notes } = await running("BU91520KV-M", { "a.hex": buildSketch(moved).hex }, KEYS);
  assert.match(notes.join(), /found.*SCE=7, SDO=3/);
  assert.deepEqual(sim.log().at(-1).read.keys, [17]);
});

test("inputs, serial input and another device reach a binary as they reach its source", async () => {
  const source = `#include <Wire.h>
void setup() {
  Serial.begin(115200);
  Wire.begin();
  pinMode(4, INPUT_PULLUP);
  while (digitalRead(4)) {}
  while (Serial.available() < 2) {}
  Wire.requestFrom(0x68, 2);
  Wire.read();
  int values[] = {Serial.read(), Serial.read(), Wire.read(), analogRead(A2), digitalRead(5)};
  for (int value : values) Serial.println(value);
}
void loop() {}`;
  const script = 'device 68 01=2A\ninput A2 1.25V\nwait 3ms\ninput 4 low\nserial "A\\x80"';
  for (const files of [{ "a.ino": source }, { "a.hex": buildSketch(source).hex }]) {
    const { sim, serial } = await running("BU9799KV", files, { script, seconds: 0.02 });
    assert.deepEqual(serial.trim().split("\r\n").map(Number), [65, 128, 42, 256, 0]);
    assert.match(found(sim, "undriven-input"), /pin 5/);
  }
});

test("a binary for another chip is refused", async () => {
  for (const chip of ["atmega2560", "atmega32u4", "atmega168", "attiny85", "atmega8"]) {
    for (const [ending, content] of Object.entries(buildC("int main(void) { for (;;) {} }", chip)))
      assert.match((await failing("BU9799KV", { [`a.${ending}`]: content })).error.message, /another chip/, chip);
  }
  const stm32 = ":020000040800F2\n:0400000000500020 8C\n:00000001FF\n".replace(" ", "");
  assert.match((await failing("BU9799KV", { "a.hex": stm32 })).error.message, /^a\.hex:2: .*STM32/);
});

test("a damaged binary is refused at its line, and one from Windows is read", async () => {
  const hex = example("avr-twi.hex")["avr-twi.hex"];
  const { elf } = buildC("int main(void) {}");
  const lines = hex.trimEnd().split("\n");
  for (const [files, words] of [
    [{ "a.hex": lines.with(2, lines[2].replace(/0C/, "0D")).join("\n") }, /^a\.hex:3: the checksum/],
    [{ "a.hex": lines.with(1, lines[1].slice(0, -4)).join("\n") }, /^a\.hex:2: the record says/],
    [{ "a.hex": lines.slice(0, -1).join("\n") }, /no end record/],
    [{ "a.hex": "7C EA" }, /^a\.hex:1: .*not an Intel HEX record/],
    [{ "a.elf": elf.subarray(0, 130) }, /cut short/],
  ])
    assert.match((await failing("BU9799KV", files)).error.message, words);
  const { sim } = await running("BU9799KV", { "A.HEX": `\ufeff${lines.join("\r\n").toLowerCase()}\r\n\x1a` });
  assert.equal(sim.text().trim(), "328P");
});
