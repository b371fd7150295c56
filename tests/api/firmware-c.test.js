import assert from "node:assert/strict";
import test from "node:test";
import { example, failing, running } from "../support/firmware.js";
import { codes, complaints, SIBLINGS, sent, TWO_WIRE } from "../support/sim.js";

const sketch = (body, head = "") => ({
  "a.ino": `#include <Wire.h>\n${head}\nvoid setup() {\n${body}\n}\nvoid loop() {}\n`,
});
const send = (...values) =>
  `Wire.beginTransmission(0x3E); ${values.map((value) => `Wire.write(${value});`).join(" ")} Wire.endTransmission();`;

test("the counter counts on every 2-wire part", async () => {
  for (const part of [...TWO_WIRE, ...SIBLINGS]) {
    const { sim, serial } = await running(part, example("counter.ino"), { seconds: 0.9 });
    assert.deepEqual([sim.text().trim(), serial, codes(sim), sim.time], ["0003", "1\r\n2\r\n3\r\n", [], 0.9]);
  }
});

test("a script beside the keypad presses keys and expects", async () => {
  const script = 'wait 50ms\nexpect text "--"\npress 17\nwait 30ms\nrelease 17\nexpect keys 17\nexpect text "18"';
  const { sim, serial } = await running("BU91520KV-M", example("keypad.ino"), { script, seconds: 0 });
  assert.equal(serial, "key 17\r\n");
  assert.deepEqual(
    sim.diagnostics().map(({ code, line }) => [code, line]),
    [["expectation-failed", 7]],
  );
});

test("transfers and findings name the line that sent the byte", async () => {
  const lines = [
    "Wire.begin();",
    "Wire.beginTransmission(0x3E);",
    "Wire.write(0xE9);",
    "Wire.write(0xC8);",
    "Wire.write(0xD8);",
    "Wire.endTransmission();",
  ];
  const { sim } = await running("BU9799KV", sketch(lines.join("\n")));
  assert.deepEqual(sim.log()[0].source, { file: "a.ino", line: 9 });
  const lineOf = (code) => sim.diagnostics().find((found) => found.code === code).source.line;
  assert.equal(lineOf("undocumented-command"), 8);
});

test("Wire is an Uno's: 32 bytes, the chosen rate, and no answer from others", async () => {
  const body = `Wire.begin(); Wire.setClock(1000000); Wire.beginTransmission(0x3E);
    for (int n = 0; n < 40; n++) Wire.write(0);
    Serial.print(Wire.endTransmission()); Wire.beginTransmission(0x27); Serial.print(Wire.endTransmission());
    Serial.print(Wire.requestFrom(0x68, 2));`;
  const { sim, serial } = await running("BU9799KV", sketch(body));
  assert.deepEqual([serial, sent(sim).map((bytes) => bytes.length)], ["020", [33, 1, 1]]);
  assert.deepEqual([...new Set(complaints(sim))].sort(), ["timing", "wire-buffer"]);
});

test("tabs, a library in a folder, and files as Windows saves them", async () => {
  const files = {
    "Demo\\zz.ino": "void later(byte code) { lcd.send(code); }",
    "Demo\\Demo.ino": Buffer.from(
      '\ufeff#include "lcd.h"\r\nLcd lcd;\r\nvoid setup() { later(B11101010); later(c_code()); }\r\nvoid loop() {}',
      "utf16le",
    ),
    "my lib/src/LCD.h":
      '#pragma once\n#include "arduino.h"\nstruct Lcd { void send(byte code); };\nextern "C" int c_code(void);',
    "my lib/src/LCD.cpp": `#include "LCD.h"\n#include <Wire.h>\nvoid Lcd::send(byte code) {\n${send("code")}\n}`,
    "my lib/src/code.c": "int c_code(void) { int class = 0xC8; return class; }",
    "my lib/README.md": "Not code.",
  };
  const { sim } = await running("BU9799KV", files);
  assert.deepEqual(sent(sim), [
    [0x7c, 0xea],
    [0x7c, 0xc8],
  ]);
  assert.deepEqual(sim.log()[1].source, { file: "my lib/src/LCD.cpp", line: 4 });
});

test("STM32 HAL, by main or by a chosen entry", async () => {
  assert.equal((await running("BU9799KV", example("stm32.c"))).sim.text().trim(), "HELL0");
  const driver = {
    "lcd.c": `#include "stm32g0xx_hal.h"
      extern SPI_HandleTypeDef hspi1;
      static void frame(void) {
        uint8_t code = 0x41, payload[9] = {1};
        GPIO_InitTypeDef pin = {.Pin = GPIO_PIN_4, .Mode = GPIO_MODE_OUTPUT_PP};
        __HAL_RCC_GPIOA_CLK_ENABLE();
        HAL_GPIO_Init(GPIOA, &pin);
        hspi1.Init.FirstBit = SPI_FIRSTBIT_LSB;
        HAL_SPI_Transmit(&hspi1, &code, 1, HAL_MAX_DELAY);
        HAL_GPIO_WritePin(GPIOA, GPIO_PIN_4, GPIO_PIN_SET);
        HAL_SPI_Transmit(&hspi1, payload, 9, HAL_MAX_DELAY);
        HAL_GPIO_TogglePin(GPIOA, GPIO_PIN_4);
      }`,
  };
  assert.deepEqual((await failing("BU91510KV-M", driver)).error.entries, ["frame"]);
  const { sim } = await running("BU91510KV-M", driver, { entry: "frame", pins: { SCE: "PA4" } });
  assert.deepEqual([sent(sim), sim.log()[0].source.line], [[[0x41, 1, 0, 0, 0, 0, 0, 0, 0, 0]], 9]);
});

test("any other board goes through segscope.h, and time passes in a busy loop", async () => {
  const code = `#include <segscope.h>\n#include <stdio.h>
    void main(void) {
      const uint8_t on[] = {0xC8};
      while (segscope_micros() < 20000) {}
      printf("%d %d", segscope_i2c_write(100000, 0x3E, on, 1), segscope_i2c_write(100000, 0x3F, on, 1));
      while (1) {}
    }`;
  const { sim, serial, notes } = await running("BU9799KV", { "main.c": code }, { seconds: 1 });
  assert.deepEqual([serial, sim.log()[0].time.toFixed(3), sim.time], ["1 0", "0.020", 1]);
  assert.match(notes.join("\n"), /int is 32 bits[\s\S]*loop after main.c:6.*endless/);
});

test("an interrupt on SDO is taken during a delay", async () => {
  const head = "volatile long at; void asked() { if (!at) at = millis(); }";
  const body = `for (int pin : (int[]){10, 11, 13}) pinMode(pin, OUTPUT);
    shiftOut(11, 13, LSBFIRST, 0x42); digitalWrite(10, HIGH);
    for (int n = 0; n < 12; n++) shiftOut(11, 13, LSBFIRST, 0);
    digitalWrite(10, LOW); attachInterrupt(0, asked, FALLING); delay(60); Serial.print(at);`;
  const { serial } = await running("BU91520KV-M", sketch(body, head), {
    pins: { SDO: 2 },
    script: "wait 10ms\npress 3",
  });
  // 9840 clocks at 600 kHz are 16.4 ms.
  assert.equal(serial, "26");
});

test("what is missing is named, and its stub makes the program build", async () => {
  for (const [files, named] of [
    [sketch("", '#include "Gadget.h"'), /^a\.ino:2: 'Gadget\.h' file not found/],
    [sketch("beep(3);"), /^a\.ino:4: .*'beep'/],
    [
      { "m.c": '#include "port.h"\nint main(void) {\n  return put(1);\n}', "port.h": "int put(unsigned char byte);" },
      /^m\.c:3: put is used but never defined/,
    ],
  ]) {
    const { error } = await failing("BU9799KV", files);
    assert.match(error.message, named);
    const [{ file, text }] = error.stubs;
    assert.match((await running("BU9799KV", { ...files, [file]: text })).notes.at(-1), /sent nothing/);
  }
});

test("code for an AVR's registers is pointed to the binary route", async () => {
  const { error } = await failing("BU9799KV", sketch("SPCR = 0x50;", "ISR(TIMER1_COMPA_vect) {}"));
  assert.match(error.message, /^a\.ino:2: .*\.hex file\.\na\.ino:4: .*'SPCR'.*\.hex file/);
});

test("a program that goes wrong says how, and the run so far is kept", async () => {
  for (const [fault, words] of [
    ["volatile int zero = 0; Serial.print(1 / zero);", /divided by zero/],
    ["*(volatile int *)0x40021000 = 1;", /memory that is not there/],
    ["deeper(1);", /stack/],
    ["for (;;) memset(malloc(1 << 20), 1, 8);", /limit of 64 MB/],
    ["for (;;) fputs(__VERSION__, stdout);", /limit of 1 MB/],
  ]) {
    const head = "int deeper(int n) { return deeper(n + 1) + 1; }";
    const { sim, error } = await failing("BU9799KV", sketch(`Serial.print("up"); ${send("0xC8")}\n${fault}`, head), {
      seconds: 5,
    });
    assert.match(error.message, words);
    assert.deepEqual([error.file, error.line, error.serial.slice(0, 2), sent(sim)], ["a.ino", 4, "up", [[0x7c, 0xc8]]]);
  }
});
