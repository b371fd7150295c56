"""MicroPython's pins, buses and timers. Where ports differ, they are a Pico's or an ESP32's."""
import _board
import _buses
import _events
import _time
from _board import UNKNOWN_PIN, bytes_of, call
from _facts import BOARD, CPU_HZ, MILLIVOLTS

_IS_PICO = BOARD == "pico"
_EIO, _ENODEV = 5, 19
# A bus in software waits at least 1 µs in each half of its clock.
_SOFTWARE_HZ = 500000


class Pin:
    IN, OUT, OPEN_DRAIN = _board.INPUT, _board.OUTPUT, _board.OPEN_DRAIN
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = _events.FALLING, _events.RISING

    def __init__(self, id, *values, **named):
        self.number = _board.pin_number(id)
        if _IS_PICO and isinstance(id, int) and not 0 <= id < 30:
            _board.refuse(ValueError("invalid pin"), "Use a pin from 0 to 29.")
        if values or named:
            self.init(*values, **named)

    def init(self, mode=None, pull=None, *, value=None, drive=None, hold=None):
        if mode == Pin.IN:
            mode = {Pin.PULL_UP: _board.PULL_UP, Pin.PULL_DOWN: _board.PULL_DOWN}.get(pull, mode)
        if mode == Pin.OPEN_DRAIN and value is None and BOARD != "esp32":
            value = 1
        if mode in (-1, None):
            if value is not None:
                self.value(value)
        elif value is None:
            call(_board.PIN_MODE, self.number, mode, 0)
        else:
            call(_board.PIN_SET_UP, self.number, mode, 1 if value else 0)

    def value(self, *level):
        if not level:
            return call(_board.PIN_READ, self.number, 0, 0)
        call(_board.PIN_WRITE, self.number, 1 if level[0] else 0, 0)

    def __call__(self, *level):
        return self.value(*level)

    def on(self):
        self.value(1)

    def off(self):
        self.value(0)

    high, low = on, off

    def toggle(self):
        self.value(not self.value())

    def irq(self, handler=None, trigger=IRQ_FALLING | IRQ_RISING, hard=False, *, priority=1, wake=None):
        _events.watch(self.number, trigger, handler, self)


def _number(pin):
    return UNKNOWN_PIN if pin is None else _board.pin_number(pin)


def _check_pico_bus(kind, id, pins, fits):
    """Each of a Pico's two buses of a kind can have only some pins. `fits` takes a line's place and a pin."""
    if id not in (0, 1):
        return _board.refuse(ValueError("%s(%s) doesn't exist" % (kind, id)), "Use bus 0 or 1.")
    for place, (name, pin) in enumerate(pins):
        if pin is not None and not fits(place, _number(pin)):
            _board.refuse(ValueError("bad %s pin" % name), "Use pins of that bus, or Soft%s." % kind)


class SoftI2C:
    def __init__(self, scl, sda, *, freq=400000, timeout=50000):
        self._bus = _buses.I2C(min(freq, _SOFTWARE_HZ), _ENODEV, _number(scl), _number(sda))

    init = __init__

    def deinit(self):
        pass

    def scan(self):
        return self._bus.scan()

    def writeto(self, addr, buf, stop=True):
        return self._bus.write(addr, bytes_of(buf), stop)

    def writevto(self, addr, vector, stop=True):
        return self._bus.write(addr, b"".join(bytes_of(buf) for buf in vector), stop)

    def writeto_mem(self, addr, memaddr, arg, *, addrsize=8):
        self.writevto(addr, (_memory_address(memaddr, addrsize), arg))

    def readfrom(self, addr, nbytes, stop=True):
        return self._bus.read(addr, nbytes, stop)

    def readfrom_into(self, addr, buf, stop=True):
        _buses.fill(buf, self._bus.read(addr, len(buf), stop))

    def readfrom_mem(self, addr, memaddr, arg, *, addrsize=8):
        self._bus.write(addr, _memory_address(memaddr, addrsize), False)
        return self._bus.read(addr, arg)

    def readfrom_mem_into(self, addr, memaddr, arg, *, addrsize=8):
        _buses.fill(arg, self.readfrom_mem(addr, memaddr, len(arg), addrsize=addrsize))

    def _by_steps(self):
        return self._bus

    def start(self):
        self._by_steps().start()

    def write(self, buf):
        return self._by_steps().send(bytes_of(buf))

    def readinto(self, buf, nack=True):
        _buses.fill(buf, self._by_steps().receive(len(buf), nack))

    def stop(self):
        self._by_steps().stop()


def _memory_address(memaddr, addrsize):
    if addrsize % 8 or addrsize > 32:
        raise ValueError("invalid addrsize")
    return bytes(memaddr >> shift & 255 for shift in range(addrsize - 8, -1, -8))


class I2C(SoftI2C):
    """With no id, or with -1, it is the software bus of an ESP8266 or of an older port."""

    def __init__(self, id=-1, *, scl=None, sda=None, freq=400000, timeout=50000):
        self._is_hardware = id != -1
        if _IS_PICO and self._is_hardware:
            _check_pico_bus("I2C", id, (("SCL", scl), ("SDA", sda)), lambda place, pin: pin % 4 == 2 * id + 1 - place)
        self._bus = _buses.I2C(freq, _EIO if _IS_PICO else _ENODEV, _number(scl), _number(sda))

    def init(self, scl=None, sda=None, *, freq=400000, timeout=50000):
        self._by_steps().hz = freq

    def _by_steps(self):
        if self._is_hardware and BOARD in ("pico", "esp32"):
            _board.refuse(OSError("I2C operation not supported"), "Use SoftI2C for this call.")
        return self._bus


class SPI:
    MSB, LSB = 0, 1

    def __init__(self, id, baudrate=1000000, *, sck=None, mosi=None, miso=None, **settings):
        if _IS_PICO:
            pins = (("SCK", sck), ("MOSI", mosi), ("MISO", miso))
            _check_pico_bus("SPI", id, pins, lambda place, pin: pin % 4 == (2, 3, 0)[place] and pin // 8 % 2 == id)
        self._set_up(baudrate, (sck, mosi, miso), False, settings)

    def _set_up(self, baudrate, pins, is_software, settings):
        self._is_software = is_software
        self._bus = _buses.SPI([_number(pin) for pin in pins], is_software)
        self._settings = [baudrate, 0, 0, SPI.MSB]
        self.init(**settings)

    def init(self, baudrate=None, *, polarity=None, phase=None, firstbit=None, bits=8, sck=None, mosi=None, miso=None):
        if bits != 8:
            raise NotImplementedError("segscope's SPI sends only 8 bits at a time")
        if firstbit == SPI.LSB and _IS_PICO and not self._is_software:
            _board.refuse(NotImplementedError("LSB"), "Reverse each byte's bits yourself, or use SoftSPI.")
        given = (baudrate, polarity, phase, firstbit)
        self._settings = [old if new is None else new for old, new in zip(self._settings, given)]
        hz, polarity, phase, firstbit = self._settings
        self._bus.configure(min(hz, _SOFTWARE_HZ) if self._is_software else hz, polarity, phase, firstbit == SPI.LSB)

    def deinit(self):
        self._bus.release()

    def write(self, buf):
        self._bus.transfer(bytes_of(buf))

    def write_readinto(self, write_buf, read_buf):
        if len(bytes_of(write_buf)) != len(bytes_of(read_buf)):
            raise ValueError("buffers must be the same length")
        _buses.fill(read_buf, self._bus.transfer(bytes_of(write_buf)))

    def readinto(self, buf, write=0):
        _buses.fill(buf, self.read(len(buf), write))

    def read(self, nbytes, write=0):
        return self._bus.transfer([write] * nbytes)


class SoftSPI(SPI):
    def __init__(self, baudrate=500000, *, sck=None, mosi=None, miso=None, **settings):
        if None in (sck, mosi, miso):
            _board.refuse(ValueError("must specify all of sck/mosi/miso"), "Give all three pins.")
        self._set_up(baudrate, (sck, mosi, miso), True, settings)


class ADC:
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    CORE_TEMP = 4

    def __init__(self, source, *, atten=None):
        is_channel = _IS_PICO and isinstance(source, int) and source <= ADC.CORE_TEMP
        self._number = 26 + source if is_channel else _board.pin_number(source)
        self.atten(atten)

    def atten(self, setting):
        if BOARD == "esp32":
            _board.say(_board.NOTE, "The ADC was taken to read from 0 to 3.3 V, whatever its attenuation.")

    def read(self):
        return call(_board.ANALOG_READ, self._number, 4096, MILLIVOLTS)

    def read_u16(self):
        raw = self.read()
        return raw << 4 | raw >> 8

    def read_uv(self):
        return self.read() * MILLIVOLTS * 1000 // 4096


class PWM:
    def __init__(self, pin, **settings):
        _board.say(_board.NOTE, "PWM keeps its settings here, but it does not drive its pin.")
        self._settings = settings

    def __getattr__(self, name):
        if name not in ("freq", "duty", "duty_u16", "duty_ns"):
            raise AttributeError("'PWM' object has no attribute '%s'" % name)
        return lambda value=None: self._settings.get(name, 0) if value is None else self._settings.update({name: value})

    def deinit(self):
        pass


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id=-1, **settings):
        if settings:
            self.init(**settings)

    def init(self, *, mode=PERIODIC, freq=None, period=0, callback=None, hard=False):
        _events.set_timer(self, callback, int(1e6 / freq if freq else 1000 * period), mode == Timer.PERIODIC)

    def deinit(self):
        _events.set_timer(self, None)


class RTC:
    def datetime(self, fields=None):
        if fields:
            return _time._set_clock(tuple(fields[:3]) + tuple(fields[4:7]))
        now = tuple(_time.localtime())
        return now[:3] + now[6:7] + now[3:6] + (0,)


class UART:
    """Every UART is the serial monitor."""

    def __init__(self, id, baudrate=115200, *values, **settings):
        self._baudrate = baudrate

    def init(self, baudrate=115200, *values, **settings):
        self._baudrate = baudrate

    def any(self):
        return call(_board.SERIAL_AVAILABLE, 0, 0, 0)

    def read(self, nbytes=None):
        count = self.any() if nbytes is None else min(nbytes, self.any())
        return bytes(call(_board.SERIAL_READ, 0, 0, 0) for _ in range(count)) or None

    def readline(self):
        line = b""
        while self.any() and not line.endswith(b"\n"):
            line += self.read(1)
        return line or None

    def write(self, buf):
        for byte in bytes_of(buf):
            call(_board.SERIAL, byte, self._baudrate, 0)
        return len(buf)


def freq(hz=None):
    return CPU_HZ if hz is None else None


def disable_irq():
    state = _events.is_enabled
    _events.is_enabled = False
    return state


def enable_irq(state=True):
    _events.is_enabled = state


def idle():
    _events.wait_us(1000)


def lightsleep(ms=1):
    _events.wait_us(1000 * ms)
