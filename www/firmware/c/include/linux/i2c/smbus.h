/* The SMBus calls of i2c-tools. Each returns a negative errno if it fails. */
#pragma once
#include <linux/i2c-dev.h>

SEGSCOPE_API __s32 i2c_smbus_access(int file, char read_write, __u8 command, int size, union i2c_smbus_data *data) {
  struct i2c_smbus_ioctl_data request = {(__u8)read_write, command, (__u32)size, data};
  return ioctl(file, I2C_SMBUS, &request) < 0 ? -errno : 0;
}

SEGSCOPE_HELPER __s32 segscope_smbus_number(int file, char read_write, __u8 command, int size, __u16 value) {
  union i2c_smbus_data data = {.word = value};
  return i2c_smbus_access(file, read_write, command, size, &data) ?: read_write == I2C_SMBUS_READ ? data.word : 0;
}

SEGSCOPE_HELPER __s32 segscope_smbus_block(int file, char read_write, __u8 command, int size, __u8 count, const __u8 *bytes) {
  if (count > I2C_SMBUS_BLOCK_MAX) segscope_difference("An SMBus block holds 32 bytes, and the rest are dropped.", "Use write(), which has no such limit.");
  union i2c_smbus_data data = {.block = {count > I2C_SMBUS_BLOCK_MAX ? (__u8)I2C_SMBUS_BLOCK_MAX : count}};
  if (read_write == I2C_SMBUS_WRITE) __builtin_memcpy(data.block + 1, bytes, data.block[0]);
  __s32 error = i2c_smbus_access(file, read_write, command, size, &data);
  return error || read_write == I2C_SMBUS_WRITE ? error : (__builtin_memcpy((void *)bytes, data.block + 1, data.block[0]), data.block[0]);
}

SEGSCOPE_API __s32 i2c_smbus_write_quick(int file, __u8 read_write) { return i2c_smbus_access(file, read_write, 0, I2C_SMBUS_QUICK, 0); }
SEGSCOPE_API __s32 i2c_smbus_write_byte(int file, __u8 value) { return i2c_smbus_access(file, I2C_SMBUS_WRITE, value, I2C_SMBUS_BYTE, 0); }
SEGSCOPE_API __s32 i2c_smbus_read_byte(int file) { return segscope_smbus_number(file, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, 0); }
SEGSCOPE_API __s32 i2c_smbus_write_byte_data(int file, __u8 command, __u8 value) { return segscope_smbus_number(file, I2C_SMBUS_WRITE, command, I2C_SMBUS_BYTE_DATA, value); }
SEGSCOPE_API __s32 i2c_smbus_read_byte_data(int file, __u8 command) { return segscope_smbus_number(file, I2C_SMBUS_READ, command, I2C_SMBUS_BYTE_DATA, 0); }
SEGSCOPE_API __s32 i2c_smbus_write_word_data(int file, __u8 command, __u16 value) { return segscope_smbus_number(file, I2C_SMBUS_WRITE, command, I2C_SMBUS_WORD_DATA, value); }
SEGSCOPE_API __s32 i2c_smbus_read_word_data(int file, __u8 command) { return segscope_smbus_number(file, I2C_SMBUS_READ, command, I2C_SMBUS_WORD_DATA, 0); }
SEGSCOPE_API __s32 i2c_smbus_write_block_data(int file, __u8 command, __u8 count, const __u8 *bytes) {
  return segscope_smbus_block(file, I2C_SMBUS_WRITE, command, I2C_SMBUS_BLOCK_DATA, count, bytes);
}
SEGSCOPE_API __s32 i2c_smbus_write_i2c_block_data(int file, __u8 command, __u8 count, const __u8 *bytes) {
  return segscope_smbus_block(file, I2C_SMBUS_WRITE, command, I2C_SMBUS_I2C_BLOCK_DATA, count, bytes);
}
SEGSCOPE_API __s32 i2c_smbus_read_i2c_block_data(int file, __u8 command, __u8 count, __u8 *bytes) {
  return segscope_smbus_block(file, I2C_SMBUS_READ, command, I2C_SMBUS_I2C_BLOCK_DATA, count, bytes);
}
