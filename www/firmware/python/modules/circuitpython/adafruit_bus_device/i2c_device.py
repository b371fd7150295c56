import _events


def lock(bus):
    """A lock that the program never gives back makes it wait for ever, as on a board."""
    while not bus.try_lock():
        _events.wait_us(1000)


class I2CDevice:
    def __init__(self, i2c, device_address, probe=True):
        self.i2c = i2c
        self.device_address = device_address
        if probe:
            with self:
                if not i2c.probe(device_address):
                    raise ValueError("No I2C device at address: 0x%x" % device_address)

    def write(self, buf, *, start=0, end=None):
        self.i2c.writeto(self.device_address, buf, start=start, end=end)

    def readinto(self, buf, *, start=0, end=None):
        self.i2c.readfrom_into(self.device_address, buf, start=start, end=end)

    def write_then_readinto(self, out_buffer, in_buffer, **spans):
        self.i2c.writeto_then_readfrom(self.device_address, out_buffer, in_buffer, **spans)

    def __enter__(self):
        lock(self.i2c)
        return self

    def __exit__(self, *failure):
        self.i2c.unlock()
