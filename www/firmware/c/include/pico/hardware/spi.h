#pragma once
#include <pico/stdlib.h>

typedef struct spi_inst { uint hz, bits, mode; } spi_inst_t;
typedef enum { SPI_CPHA_0, SPI_CPHA_1 } spi_cpha_t;
typedef enum { SPI_CPOL_0, SPI_CPOL_1 } spi_cpol_t;
typedef enum { SPI_LSB_FIRST, SPI_MSB_FIRST } spi_order_t;
SEGSCOPE_SHARED spi_inst_t segscope_pico_spi[2];
#define spi0 (&segscope_pico_spi[0])
#define spi1 (&segscope_pico_spi[1])
#define spi_default spi0

/* In each group of four pins the lines are RX, CSn, SCK and TX. Two groups belong to spi0, the next two to spi1, and so on. */
SEGSCOPE_HELPER int segscope_pico_spi_pin(spi_inst_t *spi, int line) {
  int first = line + (spi == spi1 ? 8 : 0);
  return segscope_pico_find_pin(GPIO_FUNC_SPI, 16, first, first + 4);
}

SEGSCOPE_HELPER bool segscope_pico_use_spi(spi_inst_t *spi) {
  int clock = segscope_pico_spi_pin(spi, 2);
  if (!spi->hz || (clock < 0 && !SEGSCOPE_IS_EXCERPT)) return false;
  segscope_call(SEGSCOPE_SPI_PINS, clock, segscope_pico_spi_pin(spi, 3), segscope_pico_spi_pin(spi, 0));
  return segscope_call(SEGSCOPE_SPI_SET_UP, spi->hz, spi->mode, false), true;
}

/* The fastest rate that is not above `most`: the clock over an even prescaler, and then over 1 to 256. */
SEGSCOPE_API uint spi_set_baudrate(spi_inst_t *spi, uint most) {
  if (!most) segscope_fail("an SPI bus cannot run at 0 Hz");
  uint total = (SEGSCOPE_CPU_HZ - 1) / most + 1, prescaler = (total + 511) / 512 * 2;
  return spi->hz = SEGSCOPE_CPU_HZ / (prescaler * ((total - 1) / prescaler + 1));
}
SEGSCOPE_API uint spi_get_baudrate(const spi_inst_t *spi) { return spi->hz; }

SEGSCOPE_API void spi_set_format(spi_inst_t *spi, uint bits, spi_cpol_t polarity, spi_cpha_t phase, spi_order_t order) {
  if (order != SPI_MSB_FIRST) segscope_difference("A Pico's SPI ignores SPI_LSB_FIRST, and always sends the MSB first.", "Reverse each byte's bits in the program.");
  spi->bits = bits;
  spi->mode = polarity << 1 | phase;
  segscope_pico_use_spi(spi);
}

SEGSCOPE_API uint spi_init(spi_inst_t *spi, uint hz) { return spi_set_baudrate(spi, hz), spi_set_format(spi, 8, SPI_CPOL_0, SPI_CPHA_0, SPI_MSB_FIRST), spi->hz; }
SEGSCOPE_API void spi_deinit(spi_inst_t *spi) { spi->hz = 0, segscope_call(SEGSCOPE_SPI_SET_UP, 0, 0, 0); }
SEGSCOPE_API bool spi_is_busy(const spi_inst_t *spi) { return false; }

/* `size` is that of a word in the buffers. With no `out`, `filler` is sent. */
SEGSCOPE_HELPER int segscope_pico_spi_transfer(spi_inst_t *spi, const void *out, uint16_t filler, void *in, size_t count, size_t size) {
  if (!segscope_pico_use_spi(spi))
    return segscope_refuse("This SPI bus is not set up or has no SCK pin, so it sent nothing.", "Call spi_init, and gpio_set_function(pin, GPIO_FUNC_SPI) for its pins."), (int)count;
  int select = segscope_pico_spi_pin(spi, 1);
  for (size_t at = 0; at < count; at++) {
    uint16_t word = filler;
    if (out) __builtin_memcpy(&word, (const uint8_t *)out + at * size, size);
    if (select >= 0) segscope_call(SEGSCOPE_PIN_SET_UP, select, SEGSCOPE_OUTPUT, false);
    word = segscope_spi_word(word, spi->bits, false);
    /* With phase 0, CSn rises after every word. */
    if (select >= 0 && (!(spi->mode & 1) || at + 1 == count)) segscope_call(SEGSCOPE_PIN_WRITE, select, true, 0);
    if (in) __builtin_memcpy((uint8_t *)in + at * size, &word, size);
  }
  /* Assumed: emptying the FIFO and returning take 200 ns. */
  return segscope_call(SEGSCOPE_WAIT, 0, 0, 200), (int)count;
}
SEGSCOPE_API int spi_write_blocking(spi_inst_t *spi, const uint8_t *out, size_t count) { return segscope_pico_spi_transfer(spi, out, 0, 0, count, 1); }
SEGSCOPE_API int spi_read_blocking(spi_inst_t *spi, uint8_t filler, uint8_t *in, size_t count) { return segscope_pico_spi_transfer(spi, 0, filler, in, count, 1); }
SEGSCOPE_API int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *out, uint8_t *in, size_t count) { return segscope_pico_spi_transfer(spi, out, 0, in, count, 1); }
SEGSCOPE_API int spi_write16_blocking(spi_inst_t *spi, const uint16_t *out, size_t count) { return segscope_pico_spi_transfer(spi, out, 0, 0, count, 2); }
SEGSCOPE_API int spi_read16_blocking(spi_inst_t *spi, uint16_t filler, uint16_t *in, size_t count) { return segscope_pico_spi_transfer(spi, 0, filler, in, count, 2); }
