/* ESP-IDF's SPI master, for whole bytes.
   Stands for: driver/spi_common.h hal/spi_types.h */
#pragma once
#include <driver/gpio.h>
#include <freertos/FreeRTOS.h>

typedef enum { SPI1_HOST, SPI2_HOST, SPI3_HOST, SPI_HOST_MAX, HSPI_HOST = SPI2_HOST, VSPI_HOST } spi_host_device_t;
enum { SPI_DMA_DISABLED, SPI_DMA_CH1, SPI_DMA_CH2, SPI_DMA_CH_AUTO, SPI_CLK_SRC_DEFAULT = 0, SPICOMMON_BUSFLAG_MASTER = 1 };
enum { SPI_DEVICE_TXBIT_LSBFIRST = 1, SPI_DEVICE_RXBIT_LSBFIRST, SPI_DEVICE_BIT_LSBFIRST, SPI_DEVICE_3WIRE, SPI_DEVICE_POSITIVE_CS = 8, SPI_DEVICE_HALFDUPLEX = 16, SPI_DEVICE_NO_DUMMY = 64 };
enum { SPI_TRANS_USE_RXDATA = 4, SPI_TRANS_USE_TXDATA = 8, SPI_TRANS_CS_KEEP_ACTIVE = 256 };

typedef struct { int mosi_io_num, miso_io_num, sclk_io_num, quadwp_io_num, quadhd_io_num, max_transfer_sz; uint32_t flags; int intr_flags; } spi_bus_config_t;
typedef struct spi_transaction_t {
  uint32_t flags;
  uint16_t cmd;
  uint64_t addr;
  size_t length, rxlength;
  void *user;
  union { const void *tx_buffer; uint8_t tx_data[4]; };
  union { void *rx_buffer; uint8_t rx_data[4]; };
} spi_transaction_t;
typedef struct {
  uint8_t command_bits, address_bits, dummy_bits, mode;
  int clock_source;
  uint16_t duty_cycle_pos, cs_ena_pretrans, cs_ena_posttrans;
  int clock_speed_hz, input_delay_ns, spics_io_num;
  uint32_t flags;
  int queue_size;
  void (*pre_cb)(spi_transaction_t *), (*post_cb)(spi_transaction_t *);
} spi_device_interface_config_t;
typedef struct spi_device_t { const spi_bus_config_t *bus; spi_device_interface_config_t config; } *spi_device_handle_t;

/* A bus is set up if it has a max_transfer_sz. */
SEGSCOPE_SHARED spi_bus_config_t segscope_esp_spi[SPI_HOST_MAX];

SEGSCOPE_API esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int dma) {
  if (host != SPI2_HOST && host != SPI3_HOST) return ESP_ERR_INVALID_ARG;
  if (segscope_esp_spi[host].max_transfer_sz) return ESP_ERR_INVALID_STATE;
  if (!segscope_esp_can_drive(config->sclk_io_num) || (config->mosi_io_num >= 0 && !segscope_esp_can_drive(config->mosi_io_num))) return ESP_ERR_INVALID_ARG;
  segscope_esp_spi[host] = *config;
  /* With DMA it is a whole number of descriptors. */
  segscope_esp_spi[host].max_transfer_sz = !dma ? 64 : ((config->max_transfer_sz - 1) / 4092 + 1) * 4092;
  return ESP_OK;
}
SEGSCOPE_API esp_err_t spi_bus_free(spi_host_device_t host) { return segscope_esp_spi[host].max_transfer_sz = 0, ESP_OK; }

SEGSCOPE_HELPER void segscope_esp_select(spi_device_handle_t device, bool is_selected) {
  bool level = is_selected == !!(device->config.flags & SPI_DEVICE_POSITIVE_CS);
  if (device->config.spics_io_num >= 0) segscope_call(SEGSCOPE_PIN_SET_UP, device->config.spics_io_num, SEGSCOPE_OUTPUT, level);
}

SEGSCOPE_API esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config, spi_device_handle_t *handle) {
  if (host >= SPI_HOST_MAX || !segscope_esp_spi[host].max_transfer_sz)
    return segscope_esp_refuse(ESP_ERR_INVALID_STATE, "The SPI bus is not set up, so the device was not added.", "Call spi_bus_initialize first.");
  if (config->clock_speed_hz <= 0) return segscope_esp_refuse(ESP_ERR_INVALID_ARG, "The device has no rate, so it was not added.", "Set clock_speed_hz.");
  if (config->queue_size <= 0) segscope_fail("an ESP32 stops here at an assertion, because queue_size is 0");
  *handle = (spi_device_handle_t)malloc(sizeof **handle);
  **handle = (struct spi_device_t){&segscope_esp_spi[host], *config};
  return segscope_esp_select(*handle, false), ESP_OK;
}
SEGSCOPE_API esp_err_t spi_bus_remove_device(spi_device_handle_t device) { return free(device), ESP_OK; }
SEGSCOPE_API esp_err_t spi_device_acquire_bus(spi_device_handle_t device, TickType_t ticks) { return ESP_OK; }
SEGSCOPE_API void spi_device_release_bus(spi_device_handle_t device) {}

SEGSCOPE_HELPER void segscope_esp_spi_field(uint64_t value, int bits, bool lsb_first) {
  for (int done = 0; done < bits; done += 8) segscope_call(SEGSCOPE_SPI_TRANSFER, (uint8_t)(value >> (lsb_first ? done : bits - 8 - done)), 0, 0);
}

SEGSCOPE_API esp_err_t spi_device_polling_transmit(spi_device_handle_t device, spi_transaction_t *it) {
  if (!device) return segscope_esp_refuse(ESP_ERR_INVALID_ARG, "The device's handle is null, so this call sent nothing.", "Call spi_bus_add_device first.");
  const spi_device_interface_config_t *config = &device->config;
  const uint8_t *out = it->flags & SPI_TRANS_USE_TXDATA ? it->tx_data : (const uint8_t *)it->tx_buffer;
  uint8_t *in = it->flags & SPI_TRANS_USE_RXDATA ? it->rx_data : (uint8_t *)it->rx_buffer;
  bool is_half = config->flags & SPI_DEVICE_HALFDUPLEX, lsb_first = config->flags & SPI_DEVICE_TXBIT_LSBFIRST;
  size_t in_bits = !in ? 0 : it->rxlength || is_half ? it->rxlength : it->length, in_from = is_half ? it->length : 0;
  if (it->length > (out == it->tx_data ? 32 : 8u * device->bus->max_transfer_sz) || (in == it->rx_data && in_bits > 32) || (!is_half && in_bits > it->length))
    return segscope_esp_refuse(ESP_ERR_INVALID_ARG, "The transaction is too long, so it was not sent.", "tx_data holds 32 bits, and a bus with no DMA sends 64 bytes at most.");
  if ((it->length | in_bits | config->command_bits | config->address_bits | config->dummy_bits) % 8)
    segscope_fail("an SPI transaction that is not whole bytes cannot be run here. Its length counts bits, not bytes");
  /* The clock is 80 MHz over a whole number. Assumed: the driver takes 5 µs before a transaction. */
  uint32_t hz = 80000000 / ((80000000 + config->clock_speed_hz / 2) / config->clock_speed_hz ?: 1);
  segscope_call(SEGSCOPE_SPI_PINS, device->bus->sclk_io_num, device->bus->mosi_io_num, device->bus->miso_io_num);
  segscope_call(SEGSCOPE_SPI_SET_UP, hz, config->mode, lsb_first);
  segscope_wait(0, 5);
  if (config->pre_cb) config->pre_cb(it);
  segscope_esp_select(device, true);
  segscope_esp_spi_field(it->cmd, config->command_bits, lsb_first);
  segscope_esp_spi_field(it->addr, config->address_bits, lsb_first);
  segscope_esp_spi_field(0, config->dummy_bits, lsb_first);
  for (size_t bit = 0; bit < it->length || bit < in_from + in_bits; bit += 8) {
    uint8_t read = (uint8_t)segscope_call(SEGSCOPE_SPI_TRANSFER, out && bit < it->length ? out[bit / 8] : 0, 0, 0);
    if (lsb_first != !!(config->flags & SPI_DEVICE_RXBIT_LSBFIRST)) read = __builtin_bitreverse8(read);
    if (bit >= in_from && bit < in_from + in_bits) in[(bit - in_from) / 8] = read;
  }
  if (!(it->flags & SPI_TRANS_CS_KEEP_ACTIVE)) segscope_esp_select(device, false);
  if (config->post_cb) config->post_cb(it);
  return segscope_wait(0, 1), ESP_OK;
}
SEGSCOPE_API esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *it) { return spi_device_polling_transmit(device, it); }
