class I2CDevice:
    def __init__(self, i2c, device_address, probe=True):
        self.i2c, self.device_address = i2c, device_address
        if probe:
            try:
                self.write(b"")
            except OSError:
                raise ValueError("nothing acknowledged the I2C address 0x%02X" % device_address)

    def write(self, buf, **span):
        self.i2c.writeto(self.device_address, buf, **span)

    def readinto(self, buf, **span):
        self.i2c.readfrom_into(self.device_address, buf, **span)

    def write_then_readinto(self, out, into, **spans):
        self.i2c.writeto_then_readfrom(self.device_address, out, into, **spans)

    def __enter__(self):
        self.i2c.try_lock()
        return self

    def __exit__(self, *failure):
        self.i2c.unlock()
