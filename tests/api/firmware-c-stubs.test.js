import assert from "node:assert/strict";
import test from "node:test";
import { failing, running } from "../support/firmware.js";
import { complaints, sent } from "../support/sim.js";

const PART = "BU9799KV";

async function stubsFor(files, options) {
  const { error } = await failing(PART, files, options);
  return Object.fromEntries(error.stubs.map(({ file, text }) => [file, text]));
}

/** Does what each stub's comment says. */
function filledIn(stubs) {
  const fill = (text) => text.replace(/with: (.*) \*\/\n([\s\S]*?)SEGSCOPE_STUB\(".*?\)(?=;|\n)/g, "*/\n$2$1");
  return Object.fromEntries(Object.entries(stubs).map(([file, text]) => [file, fill(text)]));
}

const called = (sim) => sim.diagnostics().filter(({ code }) => code === "stub-called");

test("one round of stubs builds a driver for an unknown vendor, and its bus write says how to fill it in", async () => {
  const files = {
    "lcd.c": `#include "../sdk/chip.h"
      #include <vendor/i2c.h>
      RAM_CODE u8 ram[] = {0xEA, 0xC8};
      const u8 _FLASH_ font[] = {1};
      void lcd_init(void) {
        i2c_config_t config = {.speed = I2C_FAST, .pins.sda = PIN_B4};
        struct clock_tree tree; s8 local = 0; ticks += local;
        tree.divider = 2; config.mode = I2C_MASTER; CLOCKS->gate |= 1; ticks++; scratch[3] = sizeof(u16);
        switch (config.mode) { case I2C_MASTER: case I2C_SLAVE: vendor_i2c_open(&config, &handle); }
        DelayMs(2);
        memset(scratch, 0, 2);
        if (strlen("a") == BIT(0)) vendor_i2c_send(0x3E, ram, sizeof ram);
      }`,
  };
  const options = { entry: "lcd_init" };
  const stubs = await stubsFor(files, options);
  assert.deepEqual(Object.keys(stubs).sort(), ["chip.h", "missing.stub.h", "vendor/i2c.h"]);
  assert.doesNotMatch(stubs["missing.stub.h"], /\blocal\b/);
  const empty = await running(PART, { ...files, ...stubs }, options);
  assert.deepEqual(
    called(empty.sim).map(({ source }) => source.line),
    [9, 10, 12],
  );
  assert.match(empty.notes.join("\n"), /made-up values for .*I2C_FAST.*ticks/);
  const { sim } = await running(PART, { ...files, ...filledIn(stubs) }, options);
  assert.deepEqual([sent(sim), sim.log()[0].time.toFixed(3), called(sim).length], [[[0x7c, 0xea, 0xc8]], "0.002", 1]);
});

test("what is declared and never defined gets a definition of its own kind", async () => {
  const files = {
    "src/main.c": `#include "port.h"\ntypedef struct { int x; } Point;\nPoint where(void);
      int main(void) { twi_start(); twi_write(0x7C + table[1] + level + where().x); other(); twi_stop(); }`,
    "src/other.c": '#include "port.h"\nvoid other(void) { twi_write(0xC8); }',
    "port.h":
      "void twi_start(void);\nvoid other(void);\nvoid twi_stop(void);\nchar twi_write(unsigned char);\nextern int level;\nextern const char table[];",
  };
  const stubs = await stubsFor(files);
  assert.doesNotMatch(Object.values(stubs).join(""), /(level|table)\s*\(/);
  assert.deepEqual(sent((await running(PART, { ...files, ...filledIn(stubs) })).sim), [[0x7c, 0xc8]]);
});

test("a sketch's missing library becomes a class, whose calls are findings even when the display works", async () => {
  const files = {
    "a.ino": `#include <Wire.h>\n#include <Thermo.h>\nThermo probe(2, Thermo::FAST);
      void setup() { probe.begin(); Wire.begin(); Wire.beginTransmission(0x3E); Wire.write(0xEA + probe.read(String("a"))); Wire.endTransmission(); Radio.send(1); }
      void loop() {}`,
  };
  const { sim } = await running(PART, { ...files, ...(await stubsFor(files)) });
  assert.deepEqual([sent(sim), complaints(sim)], [[[0x7c, 0xea]], Array(3).fill("stub-called")]);
});

test("a CubeMX driver without its main.h gets the HAL, and stubs for its pins", async () => {
  const files = {
    "lcd.c": `#include "main.h"\nvoid show(void) { uint8_t on = 0xC8; HAL_GPIO_WritePin(LED_GPIO_Port, LED_Pin, 1);
      HAL_I2C_Master_Transmit(&hi2c1, 0x7C, &on, 1, 10); }`,
  };
  const { sim } = await running(PART, { ...files, ...(await stubsFor(files, { entry: "show" })) }, { entry: "show" });
  assert.deepEqual(sent(sim), [[0x7c, 0xc8]]);
});

test("there is no stub for the entry function, or for one that the program has", async () => {
  const hidden = { "lcd.c": "#if MODEL == 2\nvoid lcd_init(void) {}\n#endif" };
  const { error } = await failing(PART, hidden, { entry: "lcd_init" });
  assert.deepEqual(error.stubs, []);
  assert.match(error.message, /lcd_init is inside an #if/);
  const late = {
    "main.c": "int main(void) { show(); }",
    "show.c": '#include <stdio.h>\nvoid show(void) { printf("real"); }',
  };
  assert.equal((await running(PART, { ...late, ...(await stubsFor(late)) })).serial, "real");
});
