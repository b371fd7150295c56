"""CircuitPython's buses."""
import _board
import machine


class _Bus:
    _is_locked = False

    def try_lock(self):
        was_free = not self._is_locked
        self._is_locked = True
        return was_free

    def unlock(self):
        self._is_locked = False

    def deinit(self):
        pass

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.deinit()


class I2C(_Bus):
    def __init__(self, scl=None, sda=None, *, frequency=100000, timeout=255):
        self._hz = frequency

    def scan(self):
        return _board.i2c_scan(self._hz)

    def writeto(self, address, buffer, *, start=0, end=None, stop=True):
        _board.i2c_send(self._hz, address << 1, (buffer[start:end],), stop)

    def readfrom_into(self, address, buffer, **span):
        _board.i2c_send(self._hz, address << 1 | 1, ())

    def writeto_then_readfrom(self, address, out, into, *, out_start=0, out_end=None, **span):
        self.writeto(address, out, start=out_start, end=out_end, stop=False)
        self.readfrom_into(address, into)


class SPI(_Bus):
    """It sends the most significant bit first, as on every CircuitPython board."""

    def __init__(self, clock=None, MOSI=None, MISO=None):
        self.frequency = 250000
        self._spi = machine.SPI(0, self.frequency)

    def configure(self, *, baudrate=100000, polarity=0, phase=0, bits=8):
        self.frequency = baudrate
        self._spi.init(baudrate, polarity=polarity, phase=phase, bits=bits)

    def write(self, buffer, *, start=0, end=None):
        self._spi.write(buffer[start:end])

    def readinto(self, buffer, *, start=0, end=None, write_value=0):
        self._spi.readinto(memoryview(buffer)[start:end], write_value)

    def write_readinto(self, out, into, *, out_start=0, out_end=None, in_start=0, in_end=None):
        self._spi.write_readinto(out[out_start:out_end], memoryview(into)[in_start:in_end])

    def deinit(self):
        self._spi.deinit()
