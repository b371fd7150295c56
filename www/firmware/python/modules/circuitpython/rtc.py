"""CircuitPython's real-time clock."""
import _time


class RTC:
    datetime = property(lambda self: _time.localtime(), lambda self, fields: _time._set_clock(fields))
