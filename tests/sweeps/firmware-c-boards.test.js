// Each board's calls. What they return and refuse is as in that vendor's source.
import assert from "node:assert/strict";
import test from "node:test";
import { failing, running } from "../support/firmware.js";
import { complaints, sent } from "../support/sim.js";

const TWO = "BU9799KV";
const THREE = "BU91510KV-M";
const FRAME = [0x41, 1, 0, 0, 0, 0, 0, 0, 0, 0];
/** Prints a result and a space. */
const SHOW = '#include <stdio.h>\n#define P(value) printf("%d ", (int)(value))';
const program = (headers, text, name = "main.c") => ({
  [name]: `${headers.map((it) => `#include "${it}"\n`).join("")}${SHOW}\n${text}`,
});
const messages = (sim) =>
  sim
    .diagnostics()
    .map(({ message }) => message)
    .join("\n");
const lineOf = (files, text) =>
  Object.values(files)[0]
    .split("\n")
    .findIndex((line) => line.includes(text)) + 1;
const sketch = (body, head = "") => ({
  "a.ino": `#include <Wire.h>\n${head}\nvoid setup() {\n${body}\n}\nvoid loop() {}\n`,
});
const SEND = "Wire.begin(); Wire.beginTransmission(0x3E); Wire.write(0xEA); Wire.endTransmission();";
const differences = (sim) => sim.diagnostics().filter(({ code }) => code === "board-difference");

test("segscope.h sends an I²C transfer in steps, and defines reach the preprocessor", async () => {
  const files = {
    ...program(
      ["segscope.h", "..\\Inc\\LCD.h"],
      "int main(void) { segscope_i2c_start(100000); P(segscope_i2c_byte(ADDRESS));\nP(segscope_i2c_byte(ON)); segscope_i2c_start(100000); P(segscope_i2c_byte(0x70)); segscope_i2c_stop(); }",
      "src/main.c",
    ),
    "inc/lcd.h": "#define ON 0xC8",
  };
  const { sim, serial, board } = await running(TWO, files, { defines: { ADDRESS: "(0x3E << 1)" } });
  assert.deepEqual([board, serial, sent(sim)], ["generic", "1 1 0 ", [[0x7c, 0xc8], [0x70]]]);
});

test("a function that uses the bus and is never called is the reason for no traffic", async () => {
  const text =
    "void put(uint8_t b) { segscope_i2c_write(100000, 0x3E, &b, 1); }\nvoid lcd_init(void);\nvoid lcd_init(void) { put(1); }\nint main(void) {}";
  assert.match(messages((await running(TWO, program(["segscope.h"], text))).sim), /lcd_init/);
});

test("a fast board's pins break the timing that an Uno's keep", async () => {
  const text = `void put(byte b) { for (int i = 0; i < 8; i++) { digitalWrite(MOSI, b >> i & 1); digitalWrite(SCK, HIGH); digitalWrite(SCK, LOW); } }
    void setup() { pinMode(SS, OUTPUT); pinMode(MOSI, OUTPUT); pinMode(SCK, OUTPUT); delay(2);
      put(0x41); digitalWrite(SS, HIGH); for (int i = 0; i < 9; i++) put(!i); digitalWrite(SS, LOW); }
    void loop() { delay(10); }`;
  for (const board of ["uno", "esp32", "pico", "stm32"]) {
    const { sim } = await running(THREE, { "a.ino": text }, { board });
    assert.deepEqual([sent(sim), complaints(sim).includes("timing")], [[FRAME], board !== "uno"], board);
  }
});

test("what may surprise on an Uno has a note at its line", async () => {
  const lines = [
    ['sprintf(text, "%.1f", 2.5);', /print \? for a floating-point/],
    ['sprintf(text, "%d", 70000L);', /16 bits/],
    ["Serial.print(pow(10, two));", /pow is not exact/],
    ["Wire.write(1);", /outside a transmission/],
    ["Wire.setClock(10000);", /TWBR/],
    ["delayMicroseconds(20000);", /wraps/],
    ["attachInterrupt(digitalPinToInterrupt(12), loop, FALLING);", /pins 2 and 3/],
  ];
  const { sim } = await running(
    "BU9799KV",
    sketch([SEND, ...lines.map(([code]) => code)].join("\n"), "char text[9]; int two = 2;"),
  );
  for (const [index, [, words]] of lines.entries())
    assert.match(differences(sim).find(({ source }) => source.line === index + 5).message, words);
});

test("a library that its macros lead to registers is built without them, and the numbers stay an Uno's", async () => {
  const files = {
    ...sketch(`${SEND} pulse(); Serial.print(sizeof(double));`, '#include "fast.h"'),
    "fast.h":
      "inline void pulse() {\n#ifdef __AVR__\n  *portOutputRegister(2) ^= 1;\n#else\n  BitOrder order = MSBFIRST;\n#endif\n}",
  };
  const { serial, notes } = await running("BU9799KV", files);
  assert.equal(serial, "4");
  assert.match(notes.join("\n"), /generic Arduino.*fast\.h:3/);
  const macros = "#if defined(__AVR__) && defined(ARDUINO_ARCH_AVR)\nSerial.print(F_CPU);\n#endif";
  assert.equal((await running("BU9799KV", sketch(macros))).serial, "16000000");
});

test("a sketch that no Uno can build runs on a generic Arduino, unless the Uno was chosen", async () => {
  const files = sketch(
    `${SEND} std::initializer_list<double> list{2.5}; Serial.printf("%.1f", *list.begin());`,
    "#include <initializer_list>",
  );
  const { serial, notes, board } = await running("BU9799KV", files);
  assert.deepEqual([serial, board], ["2.5", "arduino"]);
  assert.match(notes.join("\n"), /does not build for an Arduino Uno/);
  const { error } = await failing("BU9799KV", sketch('Serial.printf("1");'), { board: "uno" });
  assert.match(error.message, /^a\.ino:4: no member named 'printf'/);
});

test("an ATtiny's source is not sent to the binary route, which would refuse it", async () => {
  const { error } = await failing("BU9799KV", { "main.c": "#include <avr/io.h>\nint main(void) { USICR = 1; }" });
  assert.match(error.message, /not an ATmega328P's program.*segscope\.h/);
  assert.deepEqual(error.stubs, []);
});

test("an ESP32's Wire needs begin, holds 128 bytes, and holds a write with no STOP back", async () => {
  const text = `#include <Wire.h>
    int send(int count, bool stop) { Wire.beginTransmission(0x3E); while (count--) Wire.write(0); return Wire.endTransmission(stop); }
    void setup() { Serial.print(send(1, true)); Serial.print(Wire1.begin()); Wire.setPins(8, 9); Wire.begin();
      Serial.print(send(2, false)); Serial.printf("%d%d%.1f", send(100, true), ESP32, 2.5); }
    void loop() { vTaskDelay(10); }`;
  const { sim, serial, board } = await running(TWO, { "a.ino": text });
  assert.deepEqual([board, serial, sent(sim).map((bytes) => bytes.length)], ["esp32", "400012.5", [101]]);
});

test("ESP-IDF's old I²C driver, from a task", async () => {
  const files = program(
    ["driver/i2c.h", "esp_log.h", "freertos/task.h"],
    `
    static int link(uint8_t address, bool check) {
      uint8_t bytes[] = {0xEA, 0};
      i2c_cmd_handle_t cmd = i2c_cmd_link_create();
      i2c_master_start(cmd); i2c_master_write_byte(cmd, address << 1 | I2C_MASTER_WRITE, check); i2c_master_write(cmd, bytes, 2, check); i2c_master_stop(cmd);
      bytes[1] = 0xC8;
      int error = i2c_master_cmd_begin(I2C_NUM_0, cmd, pdMS_TO_TICKS(100));
      return i2c_cmd_link_delete(cmd), error;
    }
    static void blink(void *unused) { for (;;) vTaskDelay(1); }
    static void show(void *unused) { P(link(0x3E, true)); P(link(0x27, true)); ESP_LOGI("lcd", "%d", 7); ESP_LOGD("lcd", "no"); vTaskDelete(NULL); }
    void app_main(void) {
      i2c_config_t config = {.mode = I2C_MODE_MASTER, .sda_io_num = 4, .scl_io_num = 35, .master.clk_speed = 400000};
      P(link(0x3E, true)); P(i2c_param_config(0, &config)); config.scl_io_num = 5; ESP_ERROR_CHECK(i2c_param_config(0, &config));
      P(i2c_driver_install(0, I2C_MODE_MASTER, 0, 0, 0)); P(i2c_driver_install(0, I2C_MODE_MASTER, 0, 0, 0));
      vTaskDelay(pdMS_TO_TICKS(5)); P(esp_timer_get_time() < 1000); vTaskDelay(1);
      xTaskCreate(blink, "blink", 2048, NULL, 1, NULL); xTaskCreate(&show, "show", 2048, NULL, 1, NULL);
      for (;;) vTaskDelay(100);
    }`,
  );
  const { sim, serial } = await running(TWO, files);
  assert.deepEqual([serial, sent(sim)], ["259 258 0 -1 1 0 -1 I (10) lcd: 7\n", [[0x7c, 0xea, 0xc8], [0x4e]]]);
  assert.equal(sim.log()[0].source.line, lineOf(files, "i2c_master_cmd_begin"));
  assert.match(messages(sim), /0 ticks[\s\S]*do not take turns/);
});

test("ESP-IDF's new I²C driver, in C++", async () => {
  const files = program(
    ["driver/i2c_master.h"],
    `extern "C" void app_main() {
    i2c_master_bus_config_t config = {.i2c_port = -1, .sda_io_num = GPIO_NUM_21, .scl_io_num = GPIO_NUM_22};
    i2c_master_bus_handle_t bus; i2c_master_dev_handle_t lcd = nullptr, clock; i2c_device_config_t device = {.device_address = 0x3E};
    uint8_t on = 0xC8, read = 0;
    i2c_new_master_bus(&config, &bus); P(i2c_master_bus_add_device(bus, &device, &lcd)); P(i2c_master_transmit(lcd, &on, 1, -1));
    device.scl_speed_hz = 100000; i2c_master_bus_add_device(bus, &device, &lcd); device.device_address = 0x68; i2c_master_bus_add_device(bus, &device, &clock);
    P(i2c_master_transmit(lcd, &on, 0, -1)); P(i2c_master_transmit(lcd, &on, 1, 100)); on = 1; i2c_master_transmit_receive(clock, &on, 1, &read, 1, 100); P(read);
    ESP_ERROR_CHECK(i2c_master_probe(bus, 0x27, 100)); }`,
    "main.cpp",
  );
  const { sim, error } = await failing(TWO, files, { devices: [{ address: 0x68, registers: [5, 6] }] });
  assert.deepEqual(
    [error.serial, sent(sim)[0], error.line],
    ["258 258 258 0 6 ", [0x7c, 0xc8], lineOf(files, "probe")],
  );
  assert.match(error.message, /ESP_ERROR_CHECK.*ESP_ERR_NOT_FOUND/);
});

test("ESP-IDF's SPI and pins", async () => {
  const files = program(
    ["driver/spi_master.h"],
    `void app_main(void) {
    spi_bus_config_t bus = {.mosi_io_num = 13, .miso_io_num = -1, .sclk_io_num = 14}; spi_device_handle_t lcd;
    spi_device_interface_config_t device = {.clock_speed_hz = 1000000, .spics_io_num = -1, .flags = SPI_DEVICE_BIT_LSBFIRST, .queue_size = 1};
    uint8_t payload[70] = {1};
    P(spi_bus_add_device(SPI2_HOST, &device, &lcd)); spi_bus_initialize(SPI2_HOST, &bus, SPI_DMA_DISABLED); spi_bus_add_device(SPI2_HOST, &device, &lcd);
    gpio_config(&(gpio_config_t){.pin_bit_mask = 1ULL << 15, .mode = GPIO_MODE_OUTPUT}); P(gpio_set_direction(36, GPIO_MODE_OUTPUT));
    spi_device_transmit(lcd, &(spi_transaction_t){.flags = SPI_TRANS_USE_TXDATA, .length = 8, .tx_data = {0x41}});
    gpio_set_level(15, 1); P(gpio_get_level(15));
    P(spi_device_transmit(lcd, &(spi_transaction_t){.length = 8 * 70, .tx_buffer = payload}));
    spi_device_transmit(lcd, &(spi_transaction_t){.length = 72, .tx_buffer = payload}); gpio_set_level(15, 0); }`,
  );
  const { sim, serial } = await running(THREE, files, { pins: { SCE: 15, SDI: 13, SCL: 14 } });
  assert.deepEqual([serial, sent(sim), complaints(sim).includes("timing")], ["259 258 0 258 ", [FRAME], false]);
});

test("a Pico's I²C needs its own pins, and sends nothing for no bytes", async () => {
  const files = program(
    ["pico/stdlib.h", "hardware/i2c.h", "pico/binary_info.h"],
    `int main() {
    uint8_t bytes[20] = {0xC8}; stdio_init_all(); sleep_ms(1); P(i2c_init(i2c1, 400000));
    gpio_set_function(4, GPIO_FUNC_I2C); gpio_set_function(5, GPIO_FUNC_I2C); P(i2c_write_blocking(i2c1, 0x3E, bytes, 1, false));
    i2c_init(i2c_default, 400000); P(i2c_write_blocking(i2c0, 0x3E, bytes, 0, false)); P(i2c_write_blocking(i2c0, 0x3E, bytes, 1, false));
    P(i2c_write_blocking(i2c0, 0x27, bytes, 1, false)); P(i2c_write_timeout_us(i2c0, 0x3E, bytes, 20, false, 40) == PICO_ERROR_TIMEOUT); P((char)200); }`,
  );
  const { sim, serial, board } = await running(TWO, files);
  assert.deepEqual(
    [board, serial, sent(sim)],
    ["pico", "399361 -1 0 1 -1 1 200 ", [[0x7c, 0xc8], [0x4e], [0x7c, 0xc8]]],
  );
  assert.ok(!complaints(sim).includes("timing"));
});

test("a Pico's SPI ignores SPI_LSB_FIRST, and a pin needs gpio_init", async () => {
  const text = (init) => `int main() {
    uint8_t code = 0x82, payload[9] = {0x80}; P(spi_init(spi0, 1000000)); spi_set_format(spi0, 8, SPI_CPOL_0, SPI_CPHA_0, SPI_LSB_FIRST);
    gpio_set_function(18, GPIO_FUNC_SPI); gpio_set_function(19, GPIO_FUNC_SPI); ${init} gpio_set_dir(17, GPIO_OUT);
    spi_write_blocking(spi0, &code, 1); gpio_put(17, 1); spi_write_blocking(spi0, payload, 9); gpio_put(17, 0); }`;
  const { sim, serial } = await running(THREE, program(["hardware/spi.h"], text("gpio_init(17);")));
  // 125 MHz over 2 and 63.
  assert.deepEqual([serial, sent(sim)], ["992063 ", [FRAME]]);
  assert.match(messages(sim), /ignores SPI_LSB_FIRST/);
  assert.deepEqual(sent((await running(THREE, program(["hardware/spi.h"], text("")))).sim), []);
});

test("STM32 HAL's I²C: its state, interrupt and DMA calls, and its timeout", async () => {
  const files = program(
    ["stm32f1xx_hal.h"],
    `I2C_HandleTypeDef hi2c1; volatile int done; uint8_t ram[26], on = 0xC8;
    void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *i2c) { done++; }
    void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *i2c) { P(i2c->ErrorCode); }
    int main(void) {
      hi2c1.Instance = I2C1; hi2c1.Init.ClockSpeed = 100000; P(HAL_I2C_Master_Transmit(&hi2c1, 0x7C, &on, 1, 10));
      HAL_I2C_Init(&hi2c1); hi2c1.Init.ClockSpeed = 2000000;
      P(HAL_I2C_Master_Transmit_DMA(&hi2c1, 0x7C, ram, 26)); ram[25] = 9; HAL_Delay(0); P(HAL_I2C_Master_Transmit_IT(&hi2c1, 0x7C, &on, 1));
      while (!done) {}
      HAL_I2C_Mem_Write_IT(&hi2c1, 0x4E, 1, I2C_MEMADD_SIZE_8BIT, &on, 1); while (HAL_I2C_GetState(&hi2c1) != HAL_I2C_STATE_READY) {}
      HAL_I2C_Mem_Read(&hi2c1, 0xD0, 1, I2C_MEMADD_SIZE_8BIT, &on, 1, 10); P(on);
      P(HAL_I2C_Master_Transmit(&hi2c1, 0x7C, ram, 26, 1)); P(hi2c1.ErrorCode); P(HAL_I2C_Master_Transmit(&hi2c1, 0x7C, ram, 1, 100)); }`,
  );
  const { sim, serial } = await running(TWO, files, { devices: [{ address: 0x68, registers: [5, 6] }] });
  assert.deepEqual(
    [serial, sent(sim)[0].slice(25), complaints(sim).includes("timing")],
    ["2 0 2 4 6 1 32 2 ", [0, 9], false],
  );
});

test("STM32's Timing counts the clock that the program set", async () => {
  const text = (clock) => `I2C_HandleTypeDef hi2c1; int main(void) { uint8_t on = 0xC8;
    RCC_OscInitTypeDef osc = {.PLL = {.PLLSource = RCC_PLLSOURCE_HSI, .PLLM = RCC_PLLM_DIV1, .PLLN = 8, .PLLR = RCC_PLLR_DIV2}};
    RCC_ClkInitTypeDef buses = {.SYSCLKSource = RCC_SYSCLKSOURCE_${clock}, .AHBCLKDivider = RCC_SYSCLK_DIV1, .APB1CLKDivider = RCC_HCLK_DIV1};
    HAL_RCC_OscConfig(&osc); HAL_RCC_ClockConfig(&buses, FLASH_LATENCY_2); P(SystemCoreClock / 1000000); HAL_Delay(1);
    hi2c1.Init.Timing = 0x10320309; HAL_I2C_Init(&hi2c1); HAL_I2C_Master_Transmit(&hi2c1, 0x7C, &on, 1, 10); }`;
  // The reference manual gives that Timing for 400 kHz from 16 MHz.
  for (const [clock, megahertz, isTooFast] of [
    ["HSI", "16 ", false],
    ["PLLCLK", "64 ", true],
  ]) {
    const { sim, serial } = await running(TWO, program(["stm32g0xx_hal.h"], text(clock)));
    assert.deepEqual([serial, complaints(sim).includes("timing")], [megahertz, isTooFast]);
  }
});

test("STM32's SPI: 16-bit words, DMA that is not waited for, and hardware NSS", async () => {
  const text = (
    nss,
    wait,
  ) => `SPI_HandleTypeDef spi; int main(void) { uint8_t code = 0x41; uint16_t payload[] = {1, 0x0200, 0, 0};
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){.Pin = GPIO_PIN_4, .Mode = GPIO_MODE_OUTPUT_PP}); spi.Instance = SPI1;
    spi.Init = (SPI_InitTypeDef){.Mode = SPI_MODE_MASTER, .NSS = SPI_NSS_${nss}, .FirstBit = SPI_FIRSTBIT_LSB, .BaudRatePrescaler = SPI_BAUDRATEPRESCALER_16};
    HAL_SPI_Init(&spi); HAL_SPI_Transmit(&spi, &code, 1, 10); spi.Init.DataSize = SPI_DATASIZE_16BIT; HAL_SPI_Init(&spi);
    HAL_GPIO_WritePin(GPIOA, GPIO_PIN_4, 1); HAL_SPI_Transmit_DMA(&spi, (uint8_t *)payload, 4); ${wait} HAL_GPIO_WritePin(GPIOA, GPIO_PIN_4, 0); }`;
  const wait = "while (HAL_SPI_GetState(&spi) != HAL_SPI_STATE_READY) {}";
  const sentBy = async (...choices) =>
    sent((await running(THREE, program(["stm32f4xx_hal.h"], text(...choices)), { pins: { SCE: "PA4" } })).sim);
  assert.deepEqual(await sentBy("SOFT", wait), [[0x41, 1, 0, 0, 2, 0, 0, 0, 0]]);
  assert.deepEqual(await sentBy("SOFT", ""), [[0x41]]);
  assert.deepEqual(await sentBy("HARD_OUTPUT", wait), [[0x41]]);
});

test("Zephyr's I²C, with the address from an overlay", async () => {
  const files = {
    ...program(
      ["zephyr/kernel.h", "zephyr/drivers/i2c.h", "zephyr/logging/log.h"],
      `LOG_MODULE_REGISTER(lcd, LOG_LEVEL_INF);
      static const struct i2c_dt_spec lcd = I2C_DT_SPEC_GET(DT_ALIAS(the_lcd)), other = I2C_DT_SPEC_GET(DT_NODELABEL(sensor));
      static void show(void) { uint8_t on = 0xC8; k_sleep(K_MSEC(3)); P(i2c_write_dt(&other, &on, 1) == -EIO); P(i2c_burst_write_dt(&lcd, 0xEA, &on, 1)); LOG_INF("%d", (int)k_uptime_get()); }
      K_THREAD_DEFINE(shower, 1024, show, NULL, NULL, NULL, 7, 0, 0);
      int main(void) { P(i2c_is_ready_dt(&lcd)); }`,
    ),
    "app.overlay":
      "/ { aliases { the-lcd = &glass; }; };\n&i2c0 { glass: lcd@3e { reg = <0x3e>; }; sensor: s@44 { reg = <0x44>; }; };",
  };
  const { sim, serial, board } = await running(TWO, files);
  assert.deepEqual([board, serial, sent(sim)], ["zephyr", "1 1 0 <inf> lcd: 3\n", [[0x88], [0x7c, 0xea, 0xc8]]]);
});

test("Zephyr's SPI, and a pin that is active low", async () => {
  const files = {
    ...program(
      ["zephyr/drivers/spi.h"],
      `static const struct spi_dt_spec lcd = SPI_DT_SPEC_GET(DT_NODELABEL(lcd), SPI_WORD_SET(8) | SPI_TRANSFER_LSB, 0);
      static const struct gpio_dt_spec idle = GPIO_DT_SPEC_GET(DT_NODELABEL(lcd), idle_gpios);
      int main(void) { uint8_t code = 0x41, one = 1; struct spi_buf parts[] = {{&code, 1}, {&one, 1}, {NULL, 8}};
        gpio_pin_configure_dt(&idle, GPIO_OUTPUT_ACTIVE); spi_write_dt(&lcd, (&(struct spi_buf_set){parts, 1}));
        gpio_pin_set_dt(&idle, 0); spi_write_dt(&lcd, (&(struct spi_buf_set){parts + 1, 2})); gpio_pin_toggle_dt(&idle); }`,
    ),
    "app.overlay":
      "&spi1 { lcd: lcd@0 { reg = <0>; spi-max-frequency = <500000>; idle-gpios = <&gpio1 3 GPIO_ACTIVE_LOW>; }; };",
  };
  assert.deepEqual(sent((await running(THREE, files, { pins: { SCE: 35 } })).sim), [FRAME]);
});

test("Linux's i2c-dev and SMBus", async () => {
  const files = program(
    ["linux/i2c-dev.h", "i2c/smbus.h", "time.h"],
    `int main(int count, char **words) {
    uint8_t bytes[40] = {0xEA, 0xC8}; int file = open("/dev/i2c-1", O_RDWR); P(open("/etc/hosts", O_RDONLY)); usleep(5000);
    P(ioctl(file, I2C_SLAVE, 0xF8)); ioctl(file, I2C_SLAVE, 0x27); P(write(file, bytes, 2)); P(errno == EREMOTEIO); ioctl(file, I2C_SLAVE, 0x3E);
    P(write(file, bytes, 2)); i2c_smbus_write_byte(file, 0xC8); i2c_smbus_write_word_data(file, 0, 0x0201); i2c_smbus_write_block_data(file, 0, 1, bytes);
    i2c_smbus_write_i2c_block_data(file, 0, 40, bytes); P(ioctl(file, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){&(struct i2c_msg){0x3E, 0, 1, bytes}, 1}));
    ioctl(file, I2C_SLAVE, 0x68); P(i2c_smbus_read_word_data(file, 0)); close(file); P(write(file, bytes, 1)); P(getchar()); }`,
  );
  const { sim, serial, board } = await running(TWO, files, {
    devices: [{ address: 0x68, registers: [1, 2] }],
    script: 'wait 50ms\nserial "A"',
  });
  assert.deepEqual([board, serial, sim.log()[0].time.toFixed(3)], ["linux", "-1 -1 -1 1 2 1 513 -1 65 ", "0.005"]);
  assert.deepEqual(sent(sim).slice(1, 5), [
    [0x7c, 0xea, 0xc8],
    [0x7c, 0xc8],
    [0x7c, 0, 1, 2],
    [0x7c, 0, 1, 0xea],
  ]);
  assert.equal(sent(sim)[5].length, 34);
});

test("Linux's spidev, with a pin of wiringPi", async () => {
  const files = program(
    ["linux/spi/spidev.h", "wiringPi.h"],
    `int main() {
    uint8_t code = 0x82, payload[9] = {0x80}, yes = 1; uint32_t hz = 500000; int file = open("/dev/spidev0.0", O_RDWR);
    P(ioctl(file, SPI_IOC_WR_LSB_FIRST, &yes)); ioctl(file, SPI_IOC_WR_MAX_SPEED_HZ, &hz); wiringPiSetupGpio(); pinMode(25, OUTPUT);
    spi_ioc_transfer one = {.tx_buf = (unsigned long)payload, .len = 9};
    write(file, &code, 1); digitalWrite(25, HIGH); P(ioctl(file, SPI_IOC_MESSAGE(1), &one)); P(fopen("log", "w") == nullptr); digitalWrite(25, LOW); }`,
    "main.cpp",
  );
  const { sim, serial } = await running(THREE, files, { pins: { SCE: 25 } });
  assert.deepEqual([serial, sent(sim)], ["-1 9 1 ", [FRAME]]);
});

test("a program's own definition wins over ours, and a header inside an #if shows the board", async () => {
  const text =
    '#ifdef ON_PICO\n#include "pico/stdlib.h"\n#endif\n#include <stdio.h>\nvoid sleep_ms(int ms) { printf("mine"); }\nint main(void) { sleep_ms(1); }';
  const { serial, board } = await running(TWO, { "main.c": text }, { defines: { ON_PICO: "1" } });
  assert.deepEqual([board, serial], ["pico", "mine"]);
});

test("a call that we lack is named, and so is another board's header", async () => {
  const lacking = await failing(
    TWO,
    program(["stm32f4xx_hal.h"], "int main(void) { HAL_I2C_Slave_Transmit(0, 0, 0, 0); GPIOA->ODR = 1; }"),
  );
  assert.match(lacking.error.message, /'HAL_I2C_Slave_Transmit'.*an STM32[\s\S]*registers cannot be run/);
  const other = await failing(TWO, program(["pico/stdlib.h"], "int main(void) {}"), { board: "esp32" });
  assert.match(other.error.message, /belongs to the board "pico"/);
});

test("CubeMX's threads run, and strlen without its header builds as with gcc", async () => {
  const text = `void show(void *unused) { osDelay(3); P(strlen("ab")); P(HAL_GetTick()); }
    int main(void) { HAL_Init(); osKernelInitialize(); osThreadNew(show, NULL, NULL); osKernelStart(); P(0); }`;
  assert.equal((await running(TWO, program(["stm32f4xx_hal.h", "cmsis_os.h"], text))).serial, "2 3 ");
});

test("a mathematical function that an Uno lacks still runs, and a slip is reported for the sketch's own board", async () => {
  assert.equal((await running(TWO, sketch("Serial.print(log2(8));"))).serial, "3.00");
  const { error } = await failing(TWO, sketch("Wire.begin(4, 5); vTaskDelay(1); Serial.print(coutn);"));
  assert.match(error.message, /^a\.ino:4: use of undeclared identifier 'coutn'[^\n]*$/);
});
