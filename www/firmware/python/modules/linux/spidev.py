"""spidev, on a Raspberry Pi's SPI0. The kernel drives the chip select around each call."""
import _board
import _buses
from _facts import PINS

_EINVAL = 22
_SELECT_PINS = (8, 7)


class SpiDev:
    # What a Raspberry Pi's device tree allows, which holds until the program sets a rate.
    max_speed_hz = 125000000
    mode = 0
    bits_per_word = 8
    cshigh = False
    no_cs = False
    _select = None

    def __init__(self, bus=None, device=None):
        self._bus = _buses.SPI([PINS["threeWire"][name] for name in ("SCL", "SDI", "SDO")])
        if bus is not None:
            self.open(bus, device)

    def open(self, bus, device):
        self._select = _SELECT_PINS[device]

    def close(self):
        self._select = None

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.close()

    def _set_lsbfirst(self, is_lsb_first):
        if is_lsb_first:
            raise OSError(_EINVAL, "Invalid argument: a Raspberry Pi's SPI cannot send the least significant bit first")

    lsbfirst = property(lambda self: False, _set_lsbfirst)

    def _drive_select(self, is_active):
        if not self.no_cs:
            _board.call(_board.PIN_SET_UP, self._select, _board.OUTPUT, int(is_active == bool(self.cshigh)))

    def xfer2(self, values, speed_hz=0, delay_usecs=0, bits_per_word=0):
        if self._select is None:
            raise OSError(9, "Bad file descriptor")
        if (bits_per_word or self.bits_per_word) != 8:
            raise NotImplementedError("segscope's SPI sends only 8 bits at a time")
        self._drive_select(False)
        self._bus.configure(speed_hz or self.max_speed_hz, self.mode >> 1 & 1, self.mode & 1)
        self._drive_select(True)
        read = self._bus.transfer([value & 255 for value in values])
        self._drive_select(False)
        return list(read)

    xfer = xfer3 = xfer2

    def writebytes(self, values):
        self.xfer2(values)

    writebytes2 = writebytes

    def readbytes(self, count):
        return self.xfer2([0] * count)
