"""CircuitPython's buses in software."""
import busio


class I2C(busio.I2C):
    def __init__(self, scl, sda, *, frequency=400000, timeout=255):
        super().__init__(scl, sda, frequency=frequency)


class SPI(busio.SPI):
    _IS_SOFTWARE = True
