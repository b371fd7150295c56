/* What ESP-IDF's two I²C drivers share.
   Stands for: hal/i2c_types.h */
#pragma once
#include <driver/gpio.h>

typedef enum { I2C_NUM_0, I2C_NUM_1, I2C_NUM_MAX } i2c_port_t;
enum { I2C_MASTER_WRITE, I2C_MASTER_READ };

SEGSCOPE_SHARED struct segscope_esp_i2c { int scl, sda; uint32_t hz; bool is_installed; } segscope_esp_i2c[I2C_NUM_MAX];

SEGSCOPE_HELPER esp_err_t segscope_esp_i2c_pins(struct segscope_esp_i2c *bus, int scl, int sda) {
  if (scl == sda || !segscope_esp_can_drive(scl) || !segscope_esp_can_drive(sda))
    return segscope_esp_refuse(ESP_ERR_INVALID_ARG, "The I²C bus was not set up: it needs two different pins that can be outputs.", "Correct sda_io_num and scl_io_num.");
  bus->scl = scl;
  bus->sda = sda;
  return ESP_OK;
}

SEGSCOPE_HELPER esp_err_t segscope_esp_timed_out(void) {
  return segscope_esp_refuse(ESP_ERR_TIMEOUT, "The timeout ran out during the transfer, so the rest was not sent.", "Give a longer timeout.");
}

/* A write, a read, or one after the other. ESP_FAIL means that a byte was not acknowledged. */
SEGSCOPE_HELPER esp_err_t segscope_esp_i2c_transfer(const struct segscope_esp_i2c *bus, uint32_t hz, uint8_t address, const uint8_t *out, size_t out_count,
                                                    uint8_t *in, size_t in_count, uint64_t deadline) {
  segscope_call(SEGSCOPE_I2C_PINS, bus->scl, bus->sda, false);
  segscope_i2c_deadline = deadline;
  bool is_whole = (in_count && !out_count) || segscope_i2c_send(hz, address << 1, 0, 0, out, out_count) > out_count;
  if (is_whole && in_count) is_whole = segscope_i2c_receive(hz, address, in, in_count);
  segscope_i2c_deadline = SEGSCOPE_NEVER;
  segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  return is_whole ? ESP_OK : segscope_now_us() >= deadline ? segscope_esp_timed_out() : ESP_FAIL;
}
