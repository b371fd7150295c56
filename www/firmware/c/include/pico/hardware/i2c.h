#pragma once
#include <pico/stdlib.h>

typedef struct i2c_inst { uint hz; } i2c_inst_t;
SEGSCOPE_SHARED i2c_inst_t i2c0_inst, i2c1_inst;
#define i2c0 (&i2c0_inst)
#define i2c1 (&i2c1_inst)
#define i2c_default i2c0

SEGSCOPE_API uint i2c_set_baudrate(i2c_inst_t *i2c, uint hz) {
  if (!hz) segscope_fail("an I²C bus cannot run at 0 Hz");
  /* The SDK's period leaves out the clocks that the hardware adds, which are taken here to be 8. */
  uint period = (SEGSCOPE_CPU_HZ + hz / 2) / hz;
  return i2c->hz = SEGSCOPE_CPU_HZ / (period + 8), SEGSCOPE_CPU_HZ / period;
}
SEGSCOPE_API uint i2c_init(i2c_inst_t *i2c, uint hz) { return i2c_set_baudrate(i2c, hz); }
SEGSCOPE_API void i2c_deinit(i2c_inst_t *i2c) { i2c->hz = 0; }

SEGSCOPE_HELPER int segscope_pico_i2c(i2c_inst_t *i2c, uint8_t address, const uint8_t *out, uint8_t *in, size_t count, bool has_no_stop, uint64_t deadline) {
  int first = i2c == i2c1 ? 2 : 0;
  int sda = segscope_pico_find_pin(GPIO_FUNC_I2C, 4, first, first), scl = segscope_pico_find_pin(GPIO_FUNC_I2C, 4, first + 1, first + 1);
  if (SEGSCOPE_IS_EXCERPT && !i2c->hz) segscope_note("i2c_init was taken to have been called, with 100 kHz."), i2c_init(i2c, 100000);
  if (!i2c->hz) return segscope_refuse("i2c_init has not been called for this bus, so it sent nothing.", "Call i2c_init first."), PICO_ERROR_GENERIC;
  if (!SEGSCOPE_IS_EXCERPT && (sda < 0 || scl < 0)) {
    segscope_refuse("This I²C bus has no SDA pin or no SCL pin, so it sent nothing.",
                    "Call gpio_set_function(pin, GPIO_FUNC_I2C) for both. i2c0 has pins 0 and 1, 4 and 5, and so on; i2c1 has 2 and 3, 6 and 7, and so on.");
    return PICO_ERROR_GENERIC;
  }
  if (!count) return segscope_difference("A Pico sends nothing for a transfer of no bytes, not even the address.", "To look for a device, send it one byte."), 0;
  segscope_call(SEGSCOPE_I2C_PINS, scl, sda, false);
  segscope_i2c_deadline = deadline;
  size_t done = in ? segscope_i2c_receive(i2c->hz, address, in, count) * (count + 1) : segscope_i2c_send(i2c->hz, address << 1, 0, 0, out, count);
  segscope_i2c_deadline = SEGSCOPE_NEVER;
  if (!has_no_stop || done <= count) segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  if (done <= count && time_reached(deadline))
    return segscope_refuse("The timeout ran out during the transfer, so the rest was not sent.", "Give a longer timeout."), PICO_ERROR_TIMEOUT;
  return done ? (int)done - 1 : PICO_ERROR_GENERIC;
}

SEGSCOPE_API int i2c_write_blocking_until(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t count, bool has_no_stop, absolute_time_t end) {
  return segscope_pico_i2c(i2c, address, bytes, 0, count, has_no_stop, end);
}
SEGSCOPE_API int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t count, bool has_no_stop) {
  return segscope_pico_i2c(i2c, address, bytes, 0, count, has_no_stop, SEGSCOPE_NEVER);
}
SEGSCOPE_API int i2c_write_timeout_us(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t count, bool has_no_stop, uint us) {
  return segscope_pico_i2c(i2c, address, bytes, 0, count, has_no_stop, make_timeout_time_us(us));
}
SEGSCOPE_API int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t count, bool has_no_stop) {
  return segscope_pico_i2c(i2c, address, 0, bytes, count, has_no_stop, SEGSCOPE_NEVER);
}
SEGSCOPE_API int i2c_read_timeout_us(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t count, bool has_no_stop, uint us) {
  return segscope_pico_i2c(i2c, address, 0, bytes, count, has_no_stop, make_timeout_time_us(us));
}
