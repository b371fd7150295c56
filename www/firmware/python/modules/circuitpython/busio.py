"""CircuitPython's buses. A program must hold a bus's lock to use it."""
import _buses
from _board import UNKNOWN_PIN, bytes_of
from microcontroller import IS_STRICT, Holder, claim

_ENODEV, _EREMOTEIO = 19, 121


def _part(buffer, start, end):
    return (bytes_of(buffer) if IS_STRICT else bytes(buffer))[start:end]


def _read_into(buffer, start, end, read):
    places = range(len(buffer))[start:end]
    _buses.fill(buffer, read(len(places)), places.start)


class _Bus(Holder):
    _is_locked = False

    def try_lock(self):
        self._check()
        was_free = not self._is_locked
        self._is_locked = True
        return was_free

    def unlock(self):
        self._is_locked = False

    def _locked(self):
        self._check()
        if IS_STRICT and not self._is_locked:
            raise RuntimeError("Function requires lock")
        return self._bus


class I2C(_Bus):
    def __init__(self, scl, sda, *, frequency=100000, timeout=255):
        self._pins = claim(scl, sda)
        self._bus = _buses.I2C(frequency, _ENODEV if IS_STRICT else _EREMOTEIO, scl.bus_number, sda.bus_number)

    def probe(self, address):
        return self._locked().probe(address)

    def scan(self):
        return self._locked().scan()

    def writeto(self, address, buffer, *, start=0, end=None, stop=True):
        """CircuitPython had `stop` until version 6."""
        self._locked().write(address, _part(buffer, start, end), stop)

    def readfrom_into(self, address, buffer, *, start=0, end=None):
        _read_into(buffer, start, end, lambda count: self._locked().read(address, count))

    def writeto_then_readfrom(self, address, out_buffer, in_buffer, *, out_start=0, out_end=None, in_start=0, in_end=None):
        self.writeto(address, out_buffer, start=out_start, end=out_end, stop=False)
        self.readfrom_into(address, in_buffer, start=in_start, end=in_end)


class SPI(_Bus):
    """It sends the most significant bit first, as on every CircuitPython board."""

    _IS_SOFTWARE = False

    def __init__(self, clock, MOSI=None, MISO=None):
        self._pins = claim(clock, MOSI, MISO)
        self._mosi = MOSI
        self._miso = MISO
        numbers = [UNKNOWN_PIN if pin is None else pin.bus_number for pin in (clock, MOSI, MISO)]
        self._bus = _buses.SPI(numbers, self._IS_SOFTWARE)
        self.frequency = 250000
        self._bus.configure(self.frequency, 0, 0)

    def configure(self, *, baudrate=100000, polarity=0, phase=0, bits=8):
        if bits != 8:
            raise NotImplementedError("segscope's SPI sends only 8 bits at a time")
        self._locked().configure(baudrate, polarity, phase)
        self.frequency = baudrate

    def _transfer(self, data, writes, reads):
        if IS_STRICT and (writes and self._mosi is None or reads and self._miso is None):
            raise ValueError("No %s pin" % ("MISO" if reads and self._miso is None else "MOSI"))
        return self._locked().transfer(data)

    def write(self, buffer, *, start=0, end=None):
        self._transfer(_part(buffer, start, end), True, False)

    def readinto(self, buffer, *, start=0, end=None, write_value=0):
        _read_into(buffer, start, end, lambda count: self._transfer([write_value] * count, False, True))

    def write_readinto(self, out_buffer, in_buffer, *, out_start=0, out_end=None, in_start=0, in_end=None):
        data = _part(out_buffer, out_start, out_end)
        if len(data) != len(_part(in_buffer, in_start, in_end)):
            raise ValueError("buffer slices must be of equal length")
        _read_into(in_buffer, in_start, in_end, lambda count: self._transfer(data, True, True))

    def deinit(self):
        self._bus.release()
        super().deinit()
