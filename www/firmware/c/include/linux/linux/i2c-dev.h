/* Stands for: linux/i2c.h */
#pragma once
#include <linux/types.h>

enum { I2C_RETRIES = 0x701, I2C_TIMEOUT, I2C_SLAVE, I2C_TENBIT, I2C_FUNCS, I2C_SLAVE_FORCE, I2C_RDWR, I2C_PEC, I2C_SMBUS = 0x720 };
#define I2C_RDWR_IOCTL_MAX_MSGS 42
#define I2C_M_RD 1
#define I2C_FUNC_I2C 1
#define I2C_FUNC_SMBUS_EMUL 0x0EFF0008
#define I2C_SMBUS_BLOCK_MAX 32
#define I2C_SMBUS_WRITE 0
#define I2C_SMBUS_READ 1
#define I2C_SMBUS_QUICK 0
#define I2C_SMBUS_BYTE 1
#define I2C_SMBUS_BYTE_DATA 2
#define I2C_SMBUS_WORD_DATA 3
#define I2C_SMBUS_BLOCK_DATA 5
#define I2C_SMBUS_I2C_BLOCK_BROKEN 6
#define I2C_SMBUS_I2C_BLOCK_DATA 8

struct i2c_msg { __u16 addr, flags, len; __u8 *buf; };
struct i2c_rdwr_ioctl_data { struct i2c_msg *msgs; __u32 nmsgs; };
union i2c_smbus_data { __u8 byte; __u16 word; __u8 block[I2C_SMBUS_BLOCK_MAX + 2]; };
struct i2c_smbus_ioctl_data { __u8 read_write, command; __u32 size; union i2c_smbus_data *data; };

/* Older systems have the SMBus calls in this header. */
#if !SEGSCOPE_DECLARES_SMBUS
#include <i2c/smbus.h>
#endif
