from smbus import SMBus, i2c_msg
