from .i2c_device import lock


class SPIDevice:
    def __init__(self, spi, chip_select=None, *, cs_active_value=False, extra_clocks=0, **settings):
        self.spi = spi
        self._select = chip_select
        self._active = cs_active_value
        self._extra_bytes = (extra_clocks + 7) // 8
        self._settings = settings
        if chip_select:
            chip_select.switch_to_output(not cs_active_value)

    def __enter__(self):
        lock(self.spi)
        self.spi.configure(**self._settings)
        if self._select:
            self._select.value = self._active
        return self.spi

    def __exit__(self, *failure):
        if self._select:
            self._select.value = not self._active
        if self._extra_bytes:
            self.spi.write(b"\xff" * self._extra_bytes)
        self.spi.unlock()
