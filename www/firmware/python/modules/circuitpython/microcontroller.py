"""CircuitPython's pins, which only one object can use at a time."""
import _board
import _events
from _facts import DIALECT

# Adafruit's Blinka gives Linux the same modules, and checks less.
IS_STRICT = DIALECT != "cpython"


class Pin:
    def __init__(self, name, number=None):
        self._name = name
        self.number = _board.pin_number(name) if number is None else number
        # A pin such as SCL is another on each board.
        self.bus_number = self.number if number is None else _board.UNKNOWN_PIN
        self._is_in_use = False

    def __repr__(self):
        return "board." + self._name


def claim(*pins):
    pins = [pin for pin in pins if pin is not None]
    for pin in pins:
        if not isinstance(pin, Pin):
            raise TypeError("expected a Pin, such as board.D5, not %s" % type(pin).__name__)
        if pin._is_in_use and IS_STRICT:
            raise ValueError("%s in use" % pin._name)
    for pin in pins:
        pin._is_in_use = True
    return pins


class Holder:
    """Holds pins until `deinit`."""

    _pins = None

    def _check(self):
        if self._pins is None:
            raise ValueError("Object has been deinitialized and can no longer be used. Create a new object.")

    def deinit(self):
        for pin in self._pins or ():
            pin._is_in_use = False
        self._pins = None

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.deinit()


def delay_us(delay):
    _events.wait_us(delay)
