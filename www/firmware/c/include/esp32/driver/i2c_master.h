/* ESP-IDF's new I²C driver. */
#pragma once
#include <driver/i2c_types.h>

typedef int i2c_port_num_t;
typedef enum { I2C_CLK_SRC_DEFAULT, I2C_CLK_SRC_APB } i2c_clock_source_t;
typedef enum { I2C_ADDR_BIT_LEN_7, I2C_ADDR_BIT_7 = 0 } i2c_addr_bit_len_t;
typedef struct {
  i2c_port_num_t i2c_port;
  gpio_num_t sda_io_num, scl_io_num;
  i2c_clock_source_t clk_source;
  uint8_t glitch_ignore_cnt;
  int intr_priority;
  size_t trans_queue_depth;
  struct { uint32_t enable_internal_pullup : 1, allow_pd : 1; } flags;
} i2c_master_bus_config_t;
typedef struct {
  i2c_addr_bit_len_t dev_addr_length;
  uint16_t device_address;
  uint32_t scl_speed_hz, scl_wait_us;
  struct { uint32_t disable_ack_check : 1; } flags;
} i2c_device_config_t;
typedef struct segscope_esp_i2c *i2c_master_bus_handle_t;
typedef struct i2c_master_dev_t { i2c_master_bus_handle_t bus; i2c_device_config_t config; } *i2c_master_dev_handle_t;

SEGSCOPE_API esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *config, i2c_master_bus_handle_t *handle) {
  if (!config || config->i2c_port < -1 || config->i2c_port >= I2C_NUM_MAX) return ESP_ERR_INVALID_ARG;
  i2c_master_bus_handle_t bus = &segscope_esp_i2c[config->i2c_port < 0 ? segscope_esp_i2c[0].is_installed : config->i2c_port];
  if (bus->is_installed) return segscope_esp_refuse(ESP_ERR_INVALID_STATE, "This I²C port is in use already.", "Make the bus once, and share its handle.");
  if (segscope_esp_i2c_pins(bus, config->scl_io_num, config->sda_io_num)) return ESP_ERR_INVALID_ARG;
  if (config->trans_queue_depth) segscope_note("trans_queue_depth makes an ESP32's I²C calls return before the bytes are sent. Here they wait.");
  bus->is_installed = true;
  return *handle = bus, ESP_OK;
}
SEGSCOPE_API esp_err_t i2c_del_master_bus(i2c_master_bus_handle_t bus) { return bus ? (bus->is_installed = false, ESP_OK) : ESP_ERR_INVALID_ARG; }

SEGSCOPE_API esp_err_t i2c_master_get_bus_handle(i2c_port_num_t port, i2c_master_bus_handle_t *handle) {
  if ((unsigned)port >= I2C_NUM_MAX) return ESP_ERR_INVALID_ARG;
  return segscope_esp_i2c[port].is_installed ? (*handle = &segscope_esp_i2c[port], ESP_OK) : ESP_ERR_INVALID_STATE;
}

SEGSCOPE_API esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config, i2c_master_dev_handle_t *handle) {
  if (!bus || !config || !config->scl_speed_hz)
    return segscope_esp_refuse(ESP_ERR_INVALID_ARG, "The device was not added: it needs a bus and a rate.", "Call i2c_new_master_bus first, and set scl_speed_hz.");
  *handle = (i2c_master_dev_handle_t)malloc(sizeof **handle);
  return **handle = (struct i2c_master_dev_t){bus, *config}, ESP_OK;
}
SEGSCOPE_API esp_err_t i2c_master_bus_rm_device(i2c_master_dev_handle_t device) { return device ? (free(device), ESP_OK) : ESP_ERR_INVALID_ARG; }

/* As in version 5.3, a missing acknowledge is ESP_ERR_INVALID_STATE. */
SEGSCOPE_HELPER esp_err_t segscope_esp_device_transfer(i2c_master_dev_handle_t device, bool is_valid, const uint8_t *out, size_t out_count, uint8_t *in, size_t in_count, int ms) {
  if (!device) return segscope_esp_refuse(ESP_ERR_INVALID_ARG, "The device's handle is null, so this call sent nothing.", "Call i2c_master_bus_add_device first.");
  if (!is_valid) return segscope_esp_refuse(ESP_ERR_INVALID_ARG, "This driver refuses a transfer of no bytes.", "To look for a device, use i2c_master_probe.");
  uint64_t deadline = ms < 0 ? SEGSCOPE_NEVER : segscope_now_us() + 1000ull * ms;
  esp_err_t error = segscope_esp_i2c_transfer(device->bus, device->config.scl_speed_hz, device->config.device_address, out, out_count, in, in_count, deadline);
  return error != ESP_FAIL ? error : device->config.flags.disable_ack_check ? ESP_OK : ESP_ERR_INVALID_STATE;
}
SEGSCOPE_API esp_err_t i2c_master_transmit(i2c_master_dev_handle_t device, const uint8_t *bytes, size_t count, int ms) {
  return segscope_esp_device_transfer(device, bytes && count, bytes, count, 0, 0, ms);
}
SEGSCOPE_API esp_err_t i2c_master_receive(i2c_master_dev_handle_t device, uint8_t *bytes, size_t count, int ms) {
  return segscope_esp_device_transfer(device, bytes && count, 0, 0, bytes, count, ms);
}
SEGSCOPE_API esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *out, size_t out_count, uint8_t *in, size_t in_count, int ms) {
  return segscope_esp_device_transfer(device, out && out_count && in && in_count, out, out_count, in, in_count, ms);
}

SEGSCOPE_API esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, int ms) {
  return !bus ? ESP_ERR_INVALID_ARG : segscope_esp_i2c_transfer(bus, 100000, address, 0, 0, 0, 0, SEGSCOPE_NEVER) ? ESP_ERR_NOT_FOUND : ESP_OK;
}
