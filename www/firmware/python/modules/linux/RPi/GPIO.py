"""RPi.GPIO. The pin map counts pins by their BCM numbers, in either mode."""
import _board
import _events
from _board import call

LOW, HIGH = 0, 1
OUT, IN = 0, 1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33
# The BCM number of each pin of the 40-pin header.
_HEADER = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10, 21: 9,
    22: 25, 23: 11, 24: 8, 26: 7, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21,
}
_mode = None
_directions = {}


def setmode(mode):
    global _mode
    if mode not in (BOARD, BCM) or _mode not in (None, mode):
        raise ValueError("A different mode has already been set!" if _mode else "An invalid mode was passed to setmode()")
    _mode = mode


def getmode():
    return _mode


def setwarnings(state):
    pass


def _number(channel):
    if _mode is None:
        raise RuntimeError("Please set pin numbering mode using GPIO.setmode(GPIO.BOARD) or GPIO.setmode(GPIO.BCM)")
    if channel not in (_HEADER if _mode == BOARD else range(54)):
        raise ValueError("The channel sent is invalid on a Raspberry Pi")
    return _HEADER[channel] if _mode == BOARD else channel


def _each(things):
    return things if isinstance(things, (list, tuple)) else (things,)


def setup(channel, direction, pull_up_down=PUD_OFF, initial=-1):
    if direction == OUT and pull_up_down != PUD_OFF:
        raise ValueError("pull_up_down parameter is not valid for outputs")
    mode = {PUD_UP: _board.PULL_UP, PUD_DOWN: _board.PULL_DOWN}.get(pull_up_down, _board.INPUT)
    for number in map(_number, _each(channel)):
        _directions[number] = direction
        if direction == OUT and initial != -1:
            call(_board.PIN_SET_UP, number, _board.OUTPUT, 1 if initial else 0)
        else:
            call(_board.PIN_MODE, number, _board.OUTPUT if direction == OUT else mode, 0)


def output(channel, value):
    values = _each(value)
    for index, number in enumerate(map(_number, _each(channel))):
        if _directions.get(number) != OUT:
            raise RuntimeError("The GPIO channel has not been set up as an OUTPUT")
        call(_board.PIN_WRITE, number, 1 if values[index % len(values)] else 0, 0)


def _set_up(channel):
    if _number(channel) not in _directions:
        raise RuntimeError("You must setup() the GPIO channel first")
    return _number(channel)


def input(channel):
    return call(_board.PIN_READ, _set_up(channel), 0, 0)


def add_event_detect(channel, edge, callback=None, bouncetime=None):
    edges = {RISING: _events.RISING, FALLING: _events.FALLING, BOTH: _events.RISING | _events.FALLING}[edge]
    _events.watch(_set_up(channel), edges, callback, channel)


def remove_event_detect(channel):
    _events.watch(_number(channel), 0, None, None)


def cleanup(channel=None):
    global _mode
    for number in list(_directions) if channel is None else map(_number, _each(channel)):
        _directions.pop(number, None)
        call(_board.PIN_MODE, number, _board.INPUT, 0)
    if channel is None:
        _mode = None
