"""CircuitPython's analog inputs."""
import _board
from _facts import MILLIVOLTS
from microcontroller import Holder, claim


class AnalogIn(Holder):
    reference_voltage = MILLIVOLTS / 1000

    def __init__(self, pin):
        self._pins = claim(pin)

    @property
    def value(self):
        self._check()
        raw = _board.call(_board.ANALOG_READ, self._pins[0].number, 4096, MILLIVOLTS)
        return raw << 4 | raw >> 8
