"""I²C and SPI as every platform's classes use them."""
from _board import I2C_PINS, I2C_READ, I2C_START, I2C_STOP, I2C_WRITE, SPI_PINS, SPI_SET_UP, SPI_TRANSFER, UNKNOWN_PIN, call


class I2C:
    """`errno` is what the platform raises when nothing acknowledges an address."""

    def __init__(self, hz, errno, scl=UNKNOWN_PIN, sda=UNKNOWN_PIN):
        self.hz = int(hz)
        self._errno = errno
        self._pins = (scl, sda)

    def start(self):
        call(I2C_PINS, self._pins[0], self._pins[1], 0)
        call(I2C_START, self.hz, 0, 0)

    def stop(self):
        call(I2C_STOP, 0, 0, 0)

    def send(self, data):
        """Returns how many bytes were acknowledged."""
        count = 0
        while count < len(data) and call(I2C_WRITE, data[count], 0, 0):
            count += 1
        return count

    def receive(self, count, is_last=True):
        return bytes(call(I2C_READ, int(index + 1 < count or not is_last), 0, 0) for index in range(count))

    def _address(self, address, is_read):
        first = (address << 1 | is_read) & 255
        self.start()
        if not call(I2C_WRITE, first, 0, 0):
            self.stop()
            raise OSError(self._errno, "nothing acknowledged the address 0x%02X" % (first >> 1))

    def write(self, address, data, stop=True):
        self._address(address, 0)
        count = self.send(data)
        if stop:
            self.stop()
        return count

    def read(self, address, count, stop=True):
        self._address(address, 1)
        data = self.receive(count)
        if stop:
            self.stop()
        return data

    def probe(self, address):
        try:
            self.write(address, b"")
            return True
        except OSError:
            return False

    def scan(self):
        return [address for address in range(0x08, 0x78) if self.probe(address)]


class SPI:
    """A bus in software lets go of its pins after each call, so that the program can use them too."""

    _in_use = None

    def __init__(self, pins, is_software=False):
        self._pins = pins
        self._is_software = is_software

    def configure(self, hz, polarity, phase, is_lsb_first=False):
        self._settings = (min(int(hz), 0x3FFFFFFF), 2 * polarity + phase, int(is_lsb_first))
        self._take_pins()
        if self._is_software:
            self.release()

    def _take_pins(self):
        call(SPI_PINS, *self._pins)
        call(SPI_SET_UP, *self._settings)
        SPI._in_use = self

    def release(self):
        if SPI._in_use is self:
            call(SPI_SET_UP, 0, 0, 0)
            SPI._in_use = None

    def transfer(self, data):
        if SPI._in_use is not self:
            self._take_pins()
        read = bytes(call(SPI_TRANSFER, byte, 0, 0) for byte in data)
        if self._is_software:
            self.release()
        return read


def fill(buffer, data, start=0):
    """Stores bytes that were read. A buffer that cannot be written raises TypeError."""
    view = memoryview(buffer)
    for index, byte in enumerate(data):
        view[start + index] = byte
