"""CircuitPython's board. It has a pin of every name; those of an Uno's buses are on an Uno's numbers."""
import _board
import busio

_NAMED = {"SS": 10, "CS": 10, "MOSI": 11, "MISO": 12, "SCK": 13, "SDA": 18, "SCL": 19}


def __getattr__(name):
    if not name[0].isupper():
        raise AttributeError(name)
    return _NAMED.get(name) or _board.pin_number(name)


def I2C():
    return busio.I2C()


STEMMA_I2C = I2C


def SPI():
    return busio.SPI()
