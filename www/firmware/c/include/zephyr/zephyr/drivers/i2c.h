/* Stands for: drivers/i2c.h */
#pragma once
#include <zephyr/kernel.h>

enum { I2C_SPEED_STANDARD = 1, I2C_SPEED_FAST, I2C_SPEED_FAST_PLUS, I2C_MODE_CONTROLLER = 16, I2C_MODE_MASTER = 16 };
enum { I2C_MSG_WRITE, I2C_MSG_READ, I2C_MSG_STOP, I2C_MSG_RESTART = 4 };
#define I2C_SPEED_SET(speed) ((speed) << 1)

struct i2c_msg { uint8_t *buf; uint32_t len; uint8_t flags; };
struct i2c_dt_spec { const struct device *bus; uint16_t addr; };
#define I2C_DT_SPEC_GET(node) {DEVICE_DT_GET(node), DT_REG_ADDR(node)}

SEGSCOPE_SHARED uint32_t segscope_zephyr_i2c_hz = SEGSCOPE_DT_I2C_HZ;

SEGSCOPE_API int i2c_configure(const struct device *bus, uint32_t settings) {
  uint32_t speed = settings >> 1 & 7;
  if (speed < I2C_SPEED_STANDARD || speed > I2C_SPEED_FAST_PLUS) return -EINVAL;
  return segscope_zephyr_i2c_hz = speed == I2C_SPEED_STANDARD ? 100000 : speed == I2C_SPEED_FAST ? 400000 : 1000000, 0;
}

/* Messages in one direction are joined, unless a STOP or a RESTART is between them. */
SEGSCOPE_API int i2c_transfer(const struct device *bus, struct i2c_msg *messages, uint8_t count, uint16_t address) {
  if (!bus) segscope_fail("the I²C device is a null pointer");
  bool is_taken = true;
  for (struct i2c_msg *it = messages; it < messages + count && is_taken; it++) {
    bool is_read = it->flags & I2C_MSG_READ;
    if (it == messages || it->flags & I2C_MSG_RESTART || it[-1].flags & I2C_MSG_STOP || is_read != (it[-1].flags & I2C_MSG_READ))
      is_taken = segscope_i2c_send(segscope_zephyr_i2c_hz, address << 1 | is_read, 0, 0, 0, 0);
    for (uint32_t at = 0; at < it->len && is_taken; at++) {
      if (is_read) it->buf[at] = (uint8_t)segscope_call(SEGSCOPE_I2C_READ, at + 1 < it->len, 0, 0);
      else is_taken = segscope_call(SEGSCOPE_I2C_WRITE, it->buf[at], 0, 0);
    }
    if (!is_taken || it->flags & I2C_MSG_STOP || it + 1 == messages + count) segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  }
  return is_taken ? 0 : -EIO;
}

SEGSCOPE_API int i2c_write(const struct device *bus, const uint8_t *bytes, uint32_t count, uint16_t address) {
  struct i2c_msg message = {(uint8_t *)bytes, count, I2C_MSG_WRITE};
  return i2c_transfer(bus, &message, 1, address);
}
SEGSCOPE_API int i2c_read(const struct device *bus, uint8_t *bytes, uint32_t count, uint16_t address) {
  struct i2c_msg message = {bytes, count, I2C_MSG_READ};
  return i2c_transfer(bus, &message, 1, address);
}
SEGSCOPE_API int i2c_write_read(const struct device *bus, uint16_t address, const void *out, size_t out_count, void *in, size_t in_count) {
  struct i2c_msg messages[] = {{(uint8_t *)out, out_count, I2C_MSG_WRITE}, {(uint8_t *)in, in_count, I2C_MSG_READ}};
  return i2c_transfer(bus, messages, 2, address);
}
SEGSCOPE_API int i2c_burst_write(const struct device *bus, uint16_t address, uint8_t first, const uint8_t *bytes, uint32_t count) {
  segscope_note("i2c_burst_write was sent as one transfer. Some of Zephyr's drivers refuse it, or put a repeated START after its first byte.");
  struct i2c_msg messages[] = {{&first, 1, I2C_MSG_WRITE}, {(uint8_t *)bytes, count, I2C_MSG_WRITE}};
  return i2c_transfer(bus, messages, 2, address);
}
SEGSCOPE_API int i2c_burst_read(const struct device *bus, uint16_t address, uint8_t first, uint8_t *bytes, uint32_t count) {
  return i2c_write_read(bus, address, &first, 1, bytes, count);
}
SEGSCOPE_API int i2c_reg_write_byte(const struct device *bus, uint16_t address, uint8_t at, uint8_t value) {
  uint8_t bytes[] = {at, value};
  return i2c_write(bus, bytes, 2, address);
}
SEGSCOPE_API int i2c_reg_read_byte(const struct device *bus, uint16_t address, uint8_t at, uint8_t *value) { return i2c_burst_read(bus, address, at, value, 1); }

#define i2c_is_ready_dt(spec) device_is_ready((spec)->bus)
#define i2c_transfer_dt(spec, ...) i2c_transfer((spec)->bus, __VA_ARGS__, (spec)->addr)
#define i2c_write_dt(spec, ...) i2c_write((spec)->bus, __VA_ARGS__, (spec)->addr)
#define i2c_read_dt(spec, ...) i2c_read((spec)->bus, __VA_ARGS__, (spec)->addr)
#define i2c_write_read_dt(spec, ...) i2c_write_read((spec)->bus, (spec)->addr, __VA_ARGS__)
#define i2c_burst_write_dt(spec, ...) i2c_burst_write((spec)->bus, (spec)->addr, __VA_ARGS__)
#define i2c_burst_read_dt(spec, ...) i2c_burst_read((spec)->bus, (spec)->addr, __VA_ARGS__)
#define i2c_reg_write_byte_dt(spec, ...) i2c_reg_write_byte((spec)->bus, (spec)->addr, __VA_ARGS__)
#define i2c_reg_read_byte_dt(spec, ...) i2c_reg_read_byte((spec)->bus, (spec)->addr, __VA_ARGS__)
