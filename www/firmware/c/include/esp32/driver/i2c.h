/* ESP-IDF's old I²C driver. */
#pragma once
#include <driver/i2c_types.h>
#include <freertos/FreeRTOS.h>

typedef enum { I2C_MODE_SLAVE, I2C_MODE_MASTER } i2c_mode_t;
typedef enum { I2C_MASTER_ACK, I2C_MASTER_NACK, I2C_MASTER_LAST_NACK } i2c_ack_type_t;
#define I2C_SCLK_SRC_FLAG_FOR_NOMAL 0
typedef struct {
  i2c_mode_t mode;
  int sda_io_num, scl_io_num;
  bool sda_pullup_en, scl_pullup_en;
  struct { uint32_t clk_speed; } master;
  uint32_t clk_flags;
} i2c_config_t;

SEGSCOPE_API esp_err_t i2c_param_config(int port, const i2c_config_t *config) {
  if ((unsigned)port >= I2C_NUM_MAX || !config) return ESP_ERR_INVALID_ARG;
  if (config->mode != I2C_MODE_MASTER || !config->master.clk_speed)
    return segscope_esp_refuse(ESP_ERR_INVALID_ARG, "The I²C bus was not set up as a master with a clock.", "Set mode to I2C_MODE_MASTER, and set master.clk_speed.");
  esp_err_t error = segscope_esp_i2c_pins(&segscope_esp_i2c[port], config->scl_io_num, config->sda_io_num);
  if (!error) segscope_esp_i2c[port].hz = config->master.clk_speed;
  return error;
}

SEGSCOPE_API esp_err_t i2c_driver_install(int port, i2c_mode_t mode, size_t in_room, size_t out_room, int flags) {
  if ((unsigned)port >= I2C_NUM_MAX || mode != I2C_MODE_MASTER) return ESP_ERR_INVALID_ARG;
  return segscope_esp_i2c[port].is_installed ? ESP_FAIL : (segscope_esp_i2c[port].is_installed = true, ESP_OK);
}

SEGSCOPE_API esp_err_t i2c_driver_delete(int port) {
  if ((unsigned)port >= I2C_NUM_MAX) return ESP_ERR_INVALID_ARG;
  return segscope_esp_i2c[port].is_installed ? (segscope_esp_i2c[port].is_installed = false, ESP_OK) : ESP_FAIL;
}

/* Nothing on the bus stretches the clock, so this limit is never reached. */
SEGSCOPE_API esp_err_t i2c_set_timeout(int port, int cycles) { return ESP_OK; }

SEGSCOPE_HELPER esp_err_t segscope_esp_check_port(int port) {
  if ((unsigned)port >= I2C_NUM_MAX) return ESP_ERR_INVALID_ARG;
  struct segscope_esp_i2c *bus = &segscope_esp_i2c[port];
  if (SEGSCOPE_IS_EXCERPT && !bus->is_installed && !bus->hz) {
    segscope_note("The I²C driver was taken to be installed, at 100 kHz.");
    *bus = (struct segscope_esp_i2c){-1, -1, 100000, true};
  }
  if (!bus->is_installed) return segscope_esp_refuse(ESP_ERR_INVALID_STATE, "The I²C driver is not installed, so this call sent nothing.", "Call i2c_driver_install first.");
  return bus->hz ? ESP_OK : segscope_esp_refuse(ESP_ERR_TIMEOUT, "The I²C bus has no pins, so this call sent nothing.", "Call i2c_param_config first.");
}

/* A command link. A block of bytes is read only when the link runs, as on the board. */
struct segscope_command { int call, acknowledge; uint8_t byte, *bytes; size_t count; struct segscope_command *next, *last; };
typedef void *i2c_cmd_handle_t;

SEGSCOPE_API i2c_cmd_handle_t i2c_cmd_link_create(void) {
  struct segscope_command *link = (struct segscope_command *)calloc(1, sizeof *link);
  return link->last = link;
}

SEGSCOPE_API void i2c_cmd_link_delete(i2c_cmd_handle_t link) {
  for (struct segscope_command *command = (struct segscope_command *)link, *next; command; command = next) next = command->next, free(command);
}

SEGSCOPE_HELPER esp_err_t segscope_add_command(i2c_cmd_handle_t handle, int call, const uint8_t *bytes, size_t count, int acknowledge) {
  struct segscope_command *link = (struct segscope_command *)handle;
  if (!link || (!bytes && (call == SEGSCOPE_I2C_WRITE || call == SEGSCOPE_I2C_READ))) return ESP_ERR_INVALID_ARG;
  struct segscope_command *command = link->last = link->last->next = (struct segscope_command *)i2c_cmd_link_create();
  command->call = call;
  command->acknowledge = acknowledge;
  command->count = count;
  command->bytes = call == SEGSCOPE_I2C_WRITE && count == 1 ? (command->byte = *bytes, &command->byte) : (uint8_t *)bytes;
  if (call == SEGSCOPE_I2C_WRITE && link->next->next == command) segscope_call(SEGSCOPE_I2C_PENDING, *bytes >> 1, 0, 0);
  return ESP_OK;
}
SEGSCOPE_API esp_err_t i2c_master_start(i2c_cmd_handle_t link) { return segscope_add_command(link, SEGSCOPE_I2C_START, 0, 0, 0); }
SEGSCOPE_API esp_err_t i2c_master_stop(i2c_cmd_handle_t link) { return segscope_add_command(link, SEGSCOPE_I2C_STOP, 0, 0, 0); }
SEGSCOPE_API esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t count, bool needs_ack) {
  return segscope_add_command(link, SEGSCOPE_I2C_WRITE, bytes, count, needs_ack);
}
SEGSCOPE_API esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t byte, bool needs_ack) { return i2c_master_write(link, &byte, 1, needs_ack); }
SEGSCOPE_API esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t count, int acknowledge) {
  return count ? segscope_add_command(link, SEGSCOPE_I2C_READ, bytes, count, acknowledge) : ESP_ERR_INVALID_ARG;
}
SEGSCOPE_API esp_err_t i2c_master_read_byte(i2c_cmd_handle_t link, uint8_t *byte, int acknowledge) { return i2c_master_read(link, byte, 1, acknowledge); }

SEGSCOPE_API esp_err_t i2c_master_cmd_begin(int port, i2c_cmd_handle_t link, TickType_t ticks) {
  segscope_call(SEGSCOPE_I2C_PENDING, -1, 0, 0);
  esp_err_t error = link ? segscope_esp_check_port(port) : ESP_ERR_INVALID_ARG;
  if (error) return error;
  struct segscope_command *first = ((struct segscope_command *)link)->next;
  if (!first || first->call != SEGSCOPE_I2C_START) segscope_fail("a command link that does not begin with i2c_master_start cannot be run here");
  uint64_t deadline = segscope_after_ticks(ticks);
  segscope_call(SEGSCOPE_I2C_PINS, segscope_esp_i2c[port].scl, segscope_esp_i2c[port].sda, false);
  for (struct segscope_command *it = first; it && !error; it = it->next) {
    if (it->call == SEGSCOPE_I2C_START || it->call == SEGSCOPE_I2C_STOP) segscope_call(it->call, segscope_esp_i2c[port].hz, 0, 0);
    for (size_t at = 0; at < it->count && !error; at++) {
      bool is_acknowledged = it->acknowledge == I2C_MASTER_ACK || (it->acknowledge == I2C_MASTER_LAST_NACK && at + 1 < it->count);
      if (it->call == SEGSCOPE_I2C_READ) it->bytes[at] = (uint8_t)segscope_call(it->call, is_acknowledged, 0, 0);
      else if (!segscope_call(it->call, it->bytes[at], 0, 0) && it->acknowledge) error = ESP_FAIL;
      if (!error && segscope_now_us() >= deadline) error = segscope_esp_timed_out();
    }
  }
  if (error) segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  return error;
}

SEGSCOPE_API esp_err_t i2c_master_write_read_device(int port, uint8_t address, const uint8_t *out, size_t out_count, uint8_t *in, size_t in_count, TickType_t ticks) {
  return segscope_esp_check_port(port)
    ?: segscope_esp_i2c_transfer(&segscope_esp_i2c[port], segscope_esp_i2c[port].hz, address, out, out_count, in, in_count, segscope_after_ticks(ticks));
}
SEGSCOPE_API esp_err_t i2c_master_write_to_device(int port, uint8_t address, const uint8_t *bytes, size_t count, TickType_t ticks) {
  return bytes ? i2c_master_write_read_device(port, address, bytes, count, 0, 0, ticks) : ESP_ERR_INVALID_ARG;
}
SEGSCOPE_API esp_err_t i2c_master_read_from_device(int port, uint8_t address, uint8_t *bytes, size_t count, TickType_t ticks) {
  return bytes && count ? i2c_master_write_read_device(port, address, 0, 0, bytes, count, ticks) : ESP_ERR_INVALID_ARG;
}
