# Counts on a 2-wire part. Its address is 0x3E.
import time
from machine import I2C

# The bits are a f e d b g c and the point.
FONT = b"\xfa\x0a\xbc\x9e\x4e\xd6\xf6\x8a\xfe\xde"
i2c = I2C(0, freq=400_000)

def show(number):
    digits = bytes(FONT[int(digit)] for digit in f"{number % 10000:04}")
    i2c.writeto(0x3E, b"\x00" + digits + bytes(4))

time.sleep_ms(1)
i2c.writeto(0x3E, b"\xea")  # reset
show(0)
i2c.writeto(0x3E, b"\xc8")  # display on

for count in range(1, 10000):
    time.sleep_ms(250)
    show(count)
    print(count)
