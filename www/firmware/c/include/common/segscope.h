/* The board, for code whose vendor's calls are not built in. printf goes to the serial monitor. */
#pragma once
#include <segscope/calls.h>

/* One transfer at `hz` to a 7-bit address. Returns whether every byte was acknowledged. */
SEGSCOPE_API bool segscope_i2c_write(uint32_t hz, uint8_t address, const uint8_t *bytes, size_t count) {
  size_t acknowledged = segscope_i2c_send(hz, (uint8_t)(address << 1), 0, 0, bytes, count);
  segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  return acknowledged > count;
}

SEGSCOPE_SHARED bool segscope_i2c_has_started;

/* The same in steps. A second start before the stop is a repeated START. */
SEGSCOPE_API void segscope_i2c_start(uint32_t hz) {
  segscope_i2c_has_started = true;
  segscope_call(SEGSCOPE_I2C_START, (int32_t)hz, 0, 0);
}

/* The first byte is the address and the R/W bit, such as 0x7C. Returns whether the byte was acknowledged. */
SEGSCOPE_API bool segscope_i2c_byte(uint8_t byte) {
  if (segscope_i2c_has_started) return segscope_call(SEGSCOPE_I2C_WRITE, byte, 0, 0);
  return segscope_refuse("This byte came with no START before it, so no device took it.", "Call segscope_i2c_start first."), false;
}

SEGSCOPE_API void segscope_i2c_stop(void) {
  if (segscope_i2c_has_started) segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  segscope_i2c_has_started = false;
}

/* Gives SCL and SDI to the SPI hardware; at 0 Hz, takes them back. */
SEGSCOPE_API void segscope_spi_begin(uint32_t hz, int mode, bool lsb_first) {
  segscope_call(SEGSCOPE_SPI_SET_UP, (int32_t)hz, mode, lsb_first);
}

SEGSCOPE_API uint8_t segscope_spi_transfer(uint8_t byte) {
  return (uint8_t)segscope_call(SEGSCOPE_SPI_TRANSFER, byte, 0, 0);
}

/* Makes the pin an output. On the 2-wire bus, high lets the line go. */
SEGSCOPE_API void segscope_pin_write(int pin, bool high) {
  segscope_call(SEGSCOPE_PIN_SET_UP, pin, SEGSCOPE_OUTPUT, high);
}

SEGSCOPE_API bool segscope_pin_read(int pin) { return segscope_call(SEGSCOPE_PIN_READ, pin, 0, 0); }

SEGSCOPE_API void segscope_wait_us(uint32_t us) { segscope_wait(0, us); }

SEGSCOPE_API uint32_t segscope_micros(void) { return (uint32_t)segscope_call(SEGSCOPE_NOW, 1000000, -1, 0); }
