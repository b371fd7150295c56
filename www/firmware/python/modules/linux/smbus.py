"""The older module, from i2c-tools. A block is a list of 1 to 32 numbers."""
import smbus2

_BLOCK_ERROR = "Third argument must be a list of at least one, but not more than 32 integers"


def _checked(values):
    if not isinstance(values, list):
        raise TypeError(_BLOCK_ERROR)
    if len(values) > smbus2.I2C_SMBUS_BLOCK_MAX:
        raise OverflowError(_BLOCK_ERROR)
    return values


class SMBus(smbus2.SMBus):
    def write_i2c_block_data(self, addr, cmd, vals):
        super().write_i2c_block_data(addr, cmd, _checked(vals))

    def write_block_data(self, addr, cmd, vals):
        super().write_block_data(addr, cmd, _checked(vals))

    def read_i2c_block_data(self, addr, cmd, length=smbus2.I2C_SMBUS_BLOCK_MAX):
        return super().read_i2c_block_data(addr, cmd, length)
