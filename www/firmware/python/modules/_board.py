"""The board's numbered calls, on which the other modules are built."""
import builtins
import js
import sys

call = js.call
(WAIT, NOW, PIN_MODE, PIN_WRITE, PIN_READ, PIN_SET_UP, I2C_START, I2C_WRITE, I2C_STOP, _, SPI_SET_UP, SPI_TRANSFER, SERIAL) = range(1, 14)
INPUT, OUTPUT, PULL_UP, OPEN_DRAIN = range(4)
FIRST_PORT_PIN = 256
_at = js.at
# By pin number: the Pin, its last level, and its edges and handler.
watches = {}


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
    return 14 + number if letters == "A" else number


def i2c_send(hz, first, buffers, stop=True):
    """Returns how many bytes were acknowledged after the address, or raises as a board with no device does."""
    data = [byte for buffer in buffers for byte in bytes(buffer.encode() if isinstance(buffer, str) else buffer)]
    call(I2C_START, int(hz), 0, 0)
    if not call(I2C_WRITE, first & 255, 0, 0):
        call(I2C_STOP, 0, 0, 0)
        raise OSError(19, "ENODEV: nothing acknowledged the address 0x%02X" % (first >> 1))
    count = 0
    while count < len(data) and call(I2C_WRITE, data[count], 0, 0):
        count += 1
    if stop:
        call(I2C_STOP, 0, 0, 0)
    return count


def i2c_scan(hz):
    found = []
    for address in range(0x08, 0x78):
        try:
            i2c_send(hz, address << 1, ())
            found.append(address)
        except OSError:
            pass
    return found


_is_in_handler = False


def take_interrupts():
    global _is_in_handler
    if _is_in_handler:
        return
    _is_in_handler = True
    try:
        for number, watch in list(watches.items()):
            pin, before, edges, handler = watch
            watch[1] = level = call(PIN_READ, number, 0, 0)
            if level != before and edges & (1 + level):
                handler(pin)
    finally:
        _is_in_handler = False


def _at_with_interrupts(place):
    take_interrupts()
    return _at(place)


def watch(pin, edges, handler):
    watches.pop(pin.number, None)
    if handler:
        watches[pin.number] = [pin, call(PIN_READ, pin.number, 0, 0), edges, handler]
    builtins._segscope_at = _at_with_interrupts if watches else _at


def wait_us(us):
    us = max(int(us), 0)
    while watches and us > 0:
        call(WAIT, 0, min(us, 200), 0)
        take_interrupts()
        us -= 200
    if us > 0:
        call(WAIT, min(us // 1000, 0x3FFFFFFF), us % 1000, 0)


def _back(place, value):
    _at(place)
    return value


builtins._segscope_at = _at
builtins._segscope_back = _back

import _time

sys.modules["time"] = sys.modules["utime"] = _time
