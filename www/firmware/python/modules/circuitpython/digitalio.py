"""CircuitPython's pins."""
import _board
from _board import call
from microcontroller import Holder, claim


class Direction:
    INPUT, OUTPUT = "input", "output"


class Pull:
    UP, DOWN = _board.PULL_UP, _board.PULL_DOWN


class DriveMode:
    PUSH_PULL, OPEN_DRAIN = _board.OUTPUT, _board.OPEN_DRAIN


class DigitalInOut(Holder):
    def __init__(self, pin):
        self._pins = claim(pin)
        self._number = pin.number
        self.switch_to_input()

    def _set_up(self, direction, mode, level):
        self._check()
        self._direction = direction
        self._mode = mode
        self._level = level
        call(_board.PIN_SET_UP, self._number, mode, int(level))

    def switch_to_output(self, value=False, drive_mode=DriveMode.PUSH_PULL):
        self._set_up(Direction.OUTPUT, drive_mode, bool(value))

    def switch_to_input(self, pull=None):
        self._set_up(Direction.INPUT, pull or _board.INPUT, False)

    def _require(self, direction, message):
        self._check()
        if self._direction != direction:
            raise AttributeError(message)

    def _set_direction(self, direction):
        if direction not in (Direction.INPUT, Direction.OUTPUT):
            raise TypeError("direction must be of type Direction")
        self.switch_to_output() if direction == Direction.OUTPUT else self.switch_to_input()

    def _set_pull(self, pull):
        self._require(Direction.INPUT, "Pull not used when direction is output.")
        self.switch_to_input(pull)

    def _set_drive_mode(self, mode):
        self._require(Direction.OUTPUT, "Drive mode not used when direction is input.")
        self.switch_to_output(self._level, mode)

    def _set_value(self, level):
        self._require(Direction.OUTPUT, "Cannot set value when direction is input.")
        self._level = bool(level)
        call(_board.PIN_WRITE, self._number, int(self._level), 0)

    direction = property(lambda self: self._direction, _set_direction)
    pull = property(lambda self: self._mode or None, _set_pull)
    drive_mode = property(lambda self: self._mode, _set_drive_mode)
    value = property(lambda self: call(_board.PIN_READ, self._number, 0, 0) == 1, _set_value)

    def deinit(self):
        if self._pins:
            self.switch_to_input()
        super().deinit()
