"""`time`, on the simulated clock."""
from collections import namedtuple

from _board import NOW, call, wait_us

_MASK = 0x3FFFFFFF


def sleep(seconds):
    wait_us(seconds * 1000000)


def sleep_ms(ms):
    wait_us(ms * 1000)


def sleep_us(us):
    wait_us(us)


def ticks_ms():
    return call(NOW, 1000, _MASK, 0)


def ticks_us():
    return call(NOW, 1000000, _MASK, 0)


ticks_cpu = ticks_us


def ticks_add(ticks, more):
    return (ticks + more) & _MASK


def ticks_diff(later, earlier):
    half = _MASK // 2 + 1
    return ((later - earlier + half) & _MASK) - half


def monotonic_ns():
    whole = ticks_ms() * 1000
    return 1000 * (whole + (ticks_us() - whole & _MASK))


time_ns = monotonic_ns


def monotonic():
    return monotonic_ns() / 1e9


perf_counter = monotonic


def time():
    return ticks_ms() // 1000


_Fields = namedtuple("struct_time", "tm_year tm_mon tm_mday tm_hour tm_min tm_sec tm_wday tm_yday tm_isdst")
# What the clock read when it was last set, and when that was.
_setting = [(2000, 1, 1, 0, 0, 0, 5, 1, -1), 0]


def struct_time(fields):
    return _Fields(*fields)


def _set_clock(fields):
    _setting[:] = [tuple(fields), time()]


def localtime():
    """The time of day runs; the date stays as it was set."""
    fields, since = _setting
    seconds = 3600 * fields[3] + 60 * fields[4] + fields[5] + time() - since
    return fields[:3] + (seconds // 3600 % 24, seconds // 60 % 60, seconds % 60) + fields[6:8]


gmtime = localtime
