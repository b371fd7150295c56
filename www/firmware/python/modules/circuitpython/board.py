"""CircuitPython's board. It has a pin of every name; those of its buses are the chosen board's usual ones."""
import busio
from _facts import PINS
from microcontroller import Pin

_NAMED = {"SS": "SCE", "CS": "SCE", "CE0": "SCE", "MOSI": "SDI", "MISO": "SDO", "SCK": "SCL", "SCLK": "SCL"}
_made = {}


def __getattr__(name):
    if not name[0].isupper():
        raise AttributeError("module 'board' has no attribute '%s'" % name)
    if name not in _made:
        number = PINS["threeWire"][_NAMED[name]] if name in _NAMED else PINS["twoWire"].get(name)
        _made[name] = Pin(name, number)
    return _made[name]


def _shared(kind, *names):
    """Each call gives the same bus, until that is deinitialized."""
    if kind not in _made or _made[kind]._pins is None:
        _made[kind] = kind(*[__getattr__(name) for name in names])
    return _made[kind]


def I2C():
    return _shared(busio.I2C, "SCL", "SDA")


STEMMA_I2C = I2C


def SPI():
    return _shared(busio.SPI, "SCK", "MOSI", "MISO")
