"""Linux's SMBus, at a Raspberry Pi's 100 kHz. `smbus2` is the same."""
import _board

_HZ = 100000
_BLOCK_BYTES = 32


class i2c_msg:
    def __init__(self, first, data):
        self.first, self.data = first, data

    @staticmethod
    def write(address, data):
        return i2c_msg(address << 1, data)

    @staticmethod
    def read(address, length):
        return i2c_msg(address << 1 | 1, b"")


class SMBus:
    def __init__(self, bus=None, force=False):
        pass

    def open(self, bus):
        pass

    def close(self):
        pass

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        pass

    def _write(self, address, values, stop=True):
        _board.i2c_send(_HZ, address << 1, (bytes(value & 255 for value in values),), stop)

    def write_quick(self, addr):
        self._write(addr, ())

    def write_byte(self, addr, value):
        self._write(addr, (value,))

    def write_byte_data(self, addr, register, value):
        self._write(addr, (register, value))

    def write_word_data(self, addr, register, value):
        self._write(addr, (register, value, value >> 8))

    def write_i2c_block_data(self, addr, register, data):
        if len(data) > _BLOCK_BYTES:
            raise ValueError("an SMBus block holds at most 32 bytes")
        self._write(addr, [register] + list(data))

    def write_block_data(self, addr, register, data):
        """The count goes out too."""
        self._write(addr, [register, len(data)] + list(data))

    def read_byte(self, addr):
        _board.i2c_send(_HZ, addr << 1 | 1, ())

    def read_byte_data(self, addr, register, length=None):
        self._write(addr, (register,), False)
        self.read_byte(addr)

    read_word_data = read_i2c_block_data = read_byte_data

    def i2c_rdwr(self, *messages):
        for index, message in enumerate(messages):
            _board.i2c_send(_HZ, message.first, (message.data,), index == len(messages) - 1)
