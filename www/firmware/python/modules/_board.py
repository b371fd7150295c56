"""The board's numbered calls, on which the other modules are built."""
import builtins
import js
import struct
import sys

from _facts import ANALOG_PINS, FLOAT_BITS, IS_CERTAIN, TITLE

call = js.call
(WAIT, NOW, PIN_MODE, PIN_WRITE, PIN_READ, PIN_SET_UP, I2C_START, I2C_WRITE, I2C_STOP, _, SPI_SET_UP, SPI_TRANSFER, SERIAL) = range(1, 14)
(I2C_READ, I2C_PINS, _, SPI_PINS, ANALOG_READ, SERIAL_AVAILABLE, SERIAL_READ) = range(14, 21)
TEXT, NOTE, DIFFERENCE, STUB_CALLED = range(100, 104)
INPUT, OUTPUT, PULL_UP, OPEN_DRAIN, PULL_DOWN = range(5)
FIRST_PORT_PIN = 256
UNKNOWN_PIN = -1
_at = js.at
_said = set()


def say(kind, *texts):
    """Only whole numbers cross to the board, so a text goes a byte at a time."""
    text = "\n".join(texts)
    if text not in _said:
        _said.add(text)
        for byte in text.encode():
            call(TEXT, byte, 0, 0)
        call(kind, 0, 0, 0)


def refuse(error, fix):
    """For what this board refuses and others allow. It raises only if the board is known for certain."""
    if IS_CERTAIN:
        raise error
    message = "On %s this raises %s: %s. Here it ran, because the board was only a guess." % (TITLE, type(error).__name__, error)
    say(DIFFERENCE, message, fix + " Or choose the board that you have.")


class Stub:
    """Stands for anything in a module that nobody has filled in."""

    def __init__(self, name):
        self._name = name

    def __getattr__(self, name):
        return Stub("%s.%s" % (self._name, name))

    def __call__(self, *values, **named):
        say(STUB_CALLED, self._name)
        return self


def pin_number(name):
    """17, "GP17", "D17", "A4" or "PA4", as the pin map counts them."""
    if isinstance(name, int):
        return name
    if not isinstance(name, str):
        return name.number
    letters = name.rstrip("0123456789")
    if letters == name:
        # Such as "LED": a pin of its own that leads nowhere.
        return 200 + sum(name.encode()) % 50
    number = int(name[len(letters):])
    if len(letters) == 2 and letters[0] == "P":
        return FIRST_PORT_PIN + 16 * (ord(letters[1]) - ord("A")) + number
    return ANALOG_PINS[number % len(ANALOG_PINS)] if letters == "A" else number


def bytes_of(buffer):
    """A list or a number raises TypeError, as on a board."""
    return bytes(memoryview(buffer))


def _check_float(value):
    """Called on what `int` is given. A value a hair from a whole number is that number in 32 bits."""
    if FLOAT_BITS == 32 and isinstance(value, float) and abs(value) < 1e7:
        single = struct.unpack("f", struct.pack("f", value))[0]
        if int(single) != int(value):
            message = "int() gives %d here, but may give %d on %s, where a float has 32 bits and not 64."
            if "float" not in _said:
                say(DIFFERENCE, message % (int(value), int(single), TITLE), "Use round(), or count in whole numbers.")
            _said.add("float")
    return value


def _back(place, value):
    _at(place)
    return value


builtins._segscope_at = _at
builtins._segscope_back = _back
builtins._segscope_float = _check_float

import _events
import _time

sys.modules["time"] = sys.modules["utime"] = _time


def _input(prompt=""):
    print(prompt, end="")
    line = bytearray()
    while not line.endswith(b"\n"):
        byte = call(SERIAL_READ, 0, 0, 0)
        if byte < 0:
            _events.wait_us(1000)
        else:
            line.append(byte)
    return line.decode().rstrip("\r\n")


builtins.input = _input
