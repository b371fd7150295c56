/* The board, for code that is written for neither Arduino nor STM32 HAL. printf goes to the serial monitor. */
#pragma once
#include <segscope/calls.h>

/* One transfer at `hz` to a 7-bit address. Returns whether every byte was acknowledged. */
static inline bool segscope_i2c_write(uint32_t hz, uint8_t address, const uint8_t *bytes, size_t count) {
  size_t acknowledged = segscope_i2c_send(hz, (uint8_t)(address << 1), 0, 0, bytes, count);
  segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  return acknowledged > count;
}

/* Gives SCL and SDI to the SPI hardware; at 0 Hz, takes them back. */
static inline void segscope_spi_begin(uint32_t hz, int mode, bool lsb_first) {
  segscope_call(SEGSCOPE_SPI_SET_UP, (int32_t)hz, mode, lsb_first);
}

static inline uint8_t segscope_spi_transfer(uint8_t byte) {
  return (uint8_t)segscope_call(SEGSCOPE_SPI_TRANSFER, byte, 0, 0);
}

/* Makes the pin an output. On the 2-wire bus, high lets the line go. */
static inline void segscope_pin_write(int pin, bool high) {
  segscope_call(SEGSCOPE_PIN_SET_UP, pin, SEGSCOPE_OUTPUT, high);
}

static inline bool segscope_pin_read(int pin) { return segscope_call(SEGSCOPE_PIN_READ, pin, 0, 0); }

static inline void segscope_wait_us(uint32_t us) { segscope_wait(0, us); }

static inline uint32_t segscope_micros(void) { return (uint32_t)segscope_call(SEGSCOPE_NOW, 1000000, -1, 0); }

#define segscope_i2c_write(...) SEGSCOPE_HERE(segscope_i2c_write(__VA_ARGS__))
#define segscope_spi_transfer(...) SEGSCOPE_HERE(segscope_spi_transfer(__VA_ARGS__))
#define segscope_pin_write(...) SEGSCOPE_HERE(segscope_pin_write(__VA_ARGS__))
