"""MicroPython's pins and buses. Every I2C and SPI is wired to the chip, whatever its id and pins."""
import _board
from _board import call


class Pin:
    IN, OUT, OPEN_DRAIN = _board.INPUT, _board.OUTPUT, _board.OPEN_DRAIN
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 1, 2

    def __init__(self, id, mode=-1, pull=-1, *, value=None, **others):
        self.number = _board.pin_number(id)
        self.init(mode, pull, value=value)

    def init(self, mode=-1, pull=-1, *, value=None, **others):
        if mode == Pin.IN and pull == Pin.PULL_UP:
            mode = _board.PULL_UP
        if mode in (-1, None):
            if value is not None:
                self.value(value)
        elif value is None:
            call(_board.PIN_MODE, self.number, mode, 0)
        else:
            call(_board.PIN_SET_UP, self.number, mode, 1 if value else 0)

    def value(self, level=None):
        if level is None:
            return call(_board.PIN_READ, self.number, 0, 0)
        call(_board.PIN_WRITE, self.number, 1 if level else 0, 0)

    def __call__(self, level=None):
        return self.value(level)

    def on(self):
        self.value(1)

    def off(self):
        self.value(0)

    high, low = on, off

    def toggle(self):
        self.value(not self.value())

    def irq(self, handler=None, trigger=IRQ_FALLING | IRQ_RISING, **others):
        _board.watch(self, trigger, handler)


class I2C:
    def __init__(self, *ids, freq=400000, **pins):
        self.freq = freq

    def init(self, *ids, freq=400000, **pins):
        self.freq = freq

    def deinit(self):
        pass

    def scan(self):
        return _board.i2c_scan(self.freq)

    def writeto(self, addr, buf, stop=True):
        return self.writevto(addr, (buf,), stop)

    def writevto(self, addr, vector, stop=True):
        return _board.i2c_send(self.freq, addr << 1, vector, stop)

    def writeto_mem(self, addr, memaddr, buf, *, addrsize=8):
        self.writevto(addr, (memaddr.to_bytes(addrsize // 8, "big"), buf))

    def readfrom(self, addr, count, stop=True):
        """Nothing on this bus can be read, so this raises."""
        _board.i2c_send(self.freq, addr << 1 | 1, ())

    readfrom_into = readfrom

    def readfrom_mem(self, addr, memaddr, count, *, addrsize=8):
        self.writeto(addr, memaddr.to_bytes(addrsize // 8, "big"), False)
        self.readfrom(addr, count)

    readfrom_mem_into = readfrom_mem

    def start(self):
        call(_board.I2C_START, self.freq, 0, 0)

    def write(self, buf):
        count = 0
        while count < len(buf) and call(_board.I2C_WRITE, buf[count], 0, 0):
            count += 1
        return count

    def stop(self):
        call(_board.I2C_STOP, 0, 0, 0)


SoftI2C = I2C


class SPI:
    MSB, LSB = 0, 1

    def __init__(self, id=0, baudrate=1000000, **settings):
        self._settings = {"polarity": 0, "phase": 0, "firstbit": SPI.MSB, "bits": 8}
        self.init(baudrate, **settings)

    def init(self, baudrate=None, **settings):
        known = self._settings
        known.update(settings)
        if baudrate:
            known["baudrate"] = int(baudrate)
        if known["bits"] != 8:
            raise ValueError("SPI sends 8 bits at a time here")
        call(_board.SPI_SET_UP, known["baudrate"], 2 * known["polarity"] + known["phase"], known["firstbit"])

    def deinit(self):
        call(_board.SPI_SET_UP, 0, 0, 0)

    def write(self, buf):
        for byte in bytes(buf):
            call(_board.SPI_TRANSFER, byte, 0, 0)

    def write_readinto(self, out, into):
        for index, byte in enumerate(bytes(out)):
            into[index] = call(_board.SPI_TRANSFER, byte, 0, 0)

    def readinto(self, buf, write=0):
        self.write_readinto([write] * len(buf), buf)

    def read(self, count, write=0):
        buf = bytearray(count)
        self.readinto(buf, write)
        return bytes(buf)


class SoftSPI(SPI):
    def __init__(self, baudrate=500000, **settings):
        super().__init__(0, baudrate, **settings)


def freq(hz=None):
    return 125000000


def idle():
    _board.wait_us(1000)


def lightsleep(ms=1):
    _board.wait_us(1000 * ms)
