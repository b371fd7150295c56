"""CircuitPython's pins."""
from machine import Pin


class Direction:
    INPUT, OUTPUT = Pin.IN, Pin.OUT


class Pull:
    UP, DOWN = Pin.PULL_UP, Pin.PULL_DOWN


class DriveMode:
    PUSH_PULL, OPEN_DRAIN = Pin.OUT, Pin.OPEN_DRAIN


class DigitalInOut:
    def __init__(self, pin):
        self._pin, self._direction, self._pull = Pin(pin), Direction.INPUT, None

    def switch_to_output(self, value=False, drive_mode=DriveMode.PUSH_PULL):
        self._direction = Direction.OUTPUT
        self._pin.init(drive_mode, value=value)

    def switch_to_input(self, pull=None):
        self._direction, self._pull = Direction.INPUT, pull
        self._pin.init(Pin.IN, pull, value=False)

    def _set_direction(self, direction):
        self.switch_to_output() if direction == Direction.OUTPUT else self.switch_to_input()

    direction = property(lambda self: self._direction, _set_direction)
    pull = property(lambda self: self._pull, switch_to_input)
    value = property(lambda self: self._pin.value() == 1, lambda self, level: self._pin.value(bool(level)))

    def deinit(self):
        self.switch_to_input()
