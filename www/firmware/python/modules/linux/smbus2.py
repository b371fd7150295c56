"""Linux's SMBus, at a Raspberry Pi's 100 kHz."""
import _buses

I2C_SMBUS_BLOCK_MAX = 32
I2C_M_RD = 1
_EINVAL, _EREMOTEIO = 22, 121
# The kernel takes no more in one call.
_MAX_MESSAGES = 42
_bus = _buses.I2C(100000, _EREMOTEIO)


class i2c_msg:
    def __init__(self, addr, flags, buf):
        self.addr = addr
        self.flags = flags
        self.buf = buf
        self.len = len(buf)

    def __iter__(self):
        return iter(self.buf)

    def __len__(self):
        return self.len

    @staticmethod
    def write(address, buf):
        return i2c_msg(address, 0, bytes(map(ord, buf) if isinstance(buf, str) else buf))

    @staticmethod
    def read(address, length):
        return i2c_msg(address, I2C_M_RD, bytes(length))


class SMBus:
    def __init__(self, bus=None, force=False):
        self._is_open = False
        if bus is not None:
            self.open(bus)

    def open(self, bus):
        if not isinstance(bus, (int, str)):
            raise TypeError("Unexpected type(bus)=%s" % type(bus))
        self._is_open = True

    def close(self):
        self._is_open = False

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.close()

    def _checked(self, address):
        if not self._is_open:
            raise TypeError("the bus is not open")
        if not 0 <= address < 0x80:
            raise OSError(_EINVAL, "Invalid argument: 0x%02X is not a 7-bit address" % address)
        return address

    def _block(self, length):
        if length > I2C_SMBUS_BLOCK_MAX:
            raise ValueError("Data length cannot exceed 32 bytes")
        return length

    def _write(self, address, values, stop=True):
        _bus.write(self._checked(address), bytes(value & 255 for value in values), stop)

    def write_quick(self, i2c_addr, force=None):
        self._write(i2c_addr, ())

    def write_byte(self, i2c_addr, value, force=None):
        self._write(i2c_addr, (value,))

    def write_byte_data(self, i2c_addr, register, value, force=None):
        self._write(i2c_addr, (register, value))

    def write_word_data(self, i2c_addr, register, value, force=None):
        self._write(i2c_addr, (register, value, value >> 8))

    def write_i2c_block_data(self, i2c_addr, register, data, force=None):
        self._block(len(data))
        self._write(i2c_addr, [register] + list(data))

    def write_block_data(self, i2c_addr, register, data, force=None):
        """The count goes out too."""
        self._write(i2c_addr, [register, self._block(len(data))] + list(data))

    def read_byte(self, i2c_addr, force=None):
        return _bus.read(self._checked(i2c_addr), 1)[0]

    def read_i2c_block_data(self, i2c_addr, register, length, force=None):
        self._block(length)
        self._write(i2c_addr, (register,), False)
        return list(_bus.read(i2c_addr, length))

    def read_byte_data(self, i2c_addr, register, force=None):
        return self.read_i2c_block_data(i2c_addr, register, 1)[0]

    def read_word_data(self, i2c_addr, register, force=None):
        low, high = self.read_i2c_block_data(i2c_addr, register, 2)
        return high << 8 | low

    def i2c_rdwr(self, *i2c_msgs):
        if len(i2c_msgs) > _MAX_MESSAGES:
            raise OSError(_EINVAL, "Invalid argument: more than 42 messages")
        for index, message in enumerate(i2c_msgs):
            is_last = index == len(i2c_msgs) - 1
            if message.flags & I2C_M_RD:
                message.buf = _bus.read(self._checked(message.addr), message.len, is_last)
            else:
                _bus.write(self._checked(message.addr), message.buf, is_last)
