# Shows the key that you press on the BU91520KV-M.
# The frames' layout is our reconstruction.
import time
from machine import SPI, Pin

# From bit 0: a f e d b g c and the point.
FONT = b"\x5f\x50\x3d\x79\x72\x6b\x6f\x51\x7f\x7b"
DASH = 0x20
spi = SPI(0, baudrate=250_000, firstbit=SPI.LSB)
sce = Pin(10, Pin.OUT, value=0)
sdo = Pin(12, Pin.IN, Pin.PULL_UP)

def transfer(code, payload):
    answer = bytearray(len(payload))
    spi.write(bytes([code]))
    sce.on()
    spi.write_readinto(payload, answer)
    sce.off()
    return answer

# The last byte says which frame it is.
def send_frame(last, left=0, right=0):
    transfer(0x42, bytes([0, 0, 0, left, right, 0, 0, 0, 0, 0, 0, last]))

for last in (0xC0, 0x40, 0x80):
    send_frame(last)
send_frame(0x00, DASH, DASH)

while True:
    time.sleep_ms(5)
    if sdo.value() == 0:
        # Bit n of the answer is key n.
        keys = int.from_bytes(transfer(0x43, bytes(4)), "little")
        for key in range(1, 31):
            if keys >> key & 1:
                send_frame(0x00, FONT[key // 10], FONT[key % 10])
                print("key", key)
