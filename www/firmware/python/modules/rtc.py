"""CircuitPython's real-time clock."""
import time


class RTC:
    datetime = property(lambda self: time.struct_time(time.localtime() + (-1,)), lambda self, fields: time._set_clock(fields))
