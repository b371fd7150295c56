class SPIDevice:
    def __init__(self, spi, chip_select=None, *, cs_active_value=False, extra_clocks=0, **settings):
        self.spi, self._select, self._active, self._settings = spi, chip_select, cs_active_value, settings
        if chip_select:
            chip_select.switch_to_output(not cs_active_value)

    def __enter__(self):
        self.spi.try_lock()
        self.spi.configure(**self._settings)
        if self._select:
            self._select.value = self._active
        return self.spi

    def __exit__(self, *failure):
        if self._select:
            self._select.value = not self._active
        self.spi.unlock()
