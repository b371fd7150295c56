/* Stands for: drivers/spi.h */
#pragma once
#include <zephyr/drivers/gpio.h>

enum { SPI_OP_MODE_MASTER, SPI_MODE_CPOL = 2, SPI_MODE_CPHA = 4, SPI_TRANSFER_MSB = 0, SPI_TRANSFER_LSB = 16, SPI_LINES_SINGLE = 0, SPI_HOLD_ON_CS = 1 << 12, SPI_CS_ACTIVE_HIGH = 1 << 14 };
#define SPI_WORD_SET(bits) ((bits) << 5)

struct spi_cs_control { struct gpio_dt_spec gpio; uint32_t delay; };
struct spi_config { uint32_t frequency; uint16_t operation, slave; struct spi_cs_control cs; };
struct spi_dt_spec { const struct device *bus; struct spi_config config; };
struct spi_buf { void *buf; size_t len; };
struct spi_buf_set { const struct spi_buf *buffers; size_t count; };
#define SPI_DT_SPEC_GET(node, operation, ...) {DEVICE_DT_GET(node), {DT_PROP(node, spi_max_frequency), operation, 0, {SEGSCOPE_DT(node, cs), __VA_ARGS__}}}

/* Whether the set has a byte at that place. `*byte` is where it is, or null in a buffer that is only a gap. */
SEGSCOPE_HELPER bool segscope_spi_place(const struct spi_buf_set *set, size_t at, uint8_t **byte) {
  *byte = NULL;
  for (size_t index = 0; set && index < set->count; at -= set->buffers[index++].len) {
    if (at < set->buffers[index].len) return *byte = set->buffers[index].buf ? (uint8_t *)set->buffers[index].buf + at : NULL, true;
  }
  return false;
}

SEGSCOPE_API int spi_transceive(const struct device *bus, const struct spi_config *config, const struct spi_buf_set *out, const struct spi_buf_set *in) {
  const struct gpio_dt_spec *select = &config->cs.gpio;
  int bits = config->operation >> 5 & 0x3F, mode = (config->operation & SPI_MODE_CPOL) | !!(config->operation & SPI_MODE_CPHA);
  if (!bits || !config->frequency) return segscope_refuse("The SPI configuration has no word size or no rate, so nothing was sent.", "Add SPI_WORD_SET(8) and a frequency."), -EINVAL;
  if (bits != 8) segscope_fail("with Zephyr, only SPI words of 8 bits can be run here");
  segscope_call(SEGSCOPE_SPI_SET_UP, config->frequency, mode, config->operation & SPI_TRANSFER_LSB);
  /* Assumed: the driver takes 2 µs before and after the bytes. */
  if (select->port) gpio_pin_configure_dt(select, GPIO_OUTPUT_ACTIVE);
  segscope_wait(0, config->cs.delay + 2);
  uint8_t *from, *to;
  for (size_t at = 0; (int)segscope_spi_place(out, at, &from) | segscope_spi_place(in, at, &to); at++) {
    uint8_t read = (uint8_t)segscope_call(SEGSCOPE_SPI_TRANSFER, from ? *from : 0, 0, 0);
    if (to) *to = read;
  }
  segscope_wait(0, config->cs.delay + 2);
  if (select->port && !(config->operation & SPI_HOLD_ON_CS)) gpio_pin_set_dt(select, false);
  return 0;
}

#define spi_write(bus, config, out) spi_transceive(bus, config, out, NULL)
#define spi_read(bus, config, in) spi_transceive(bus, config, NULL, in)
#define spi_is_ready_dt(spec) device_is_ready((spec)->bus)
#define spi_transceive_dt(spec, out, in) spi_transceive((spec)->bus, &(spec)->config, out, in)
#define spi_write_dt(spec, out) spi_transceive_dt(spec, out, NULL)
#define spi_read_dt(spec, in) spi_transceive_dt(spec, NULL, in)
