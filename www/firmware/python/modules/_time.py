"""`time`, on the simulated clock. Each kind of Python has only its own functions."""
from collections import namedtuple

from _board import NOW, call
from _events import now_us, wait_us
from _facts import DIALECT

_MASK = 0x3FFFFFFF
_DAY = 86400
_EPOCH_YEAR = 2000 if DIALECT == "micropython" else 1970
_Fields = namedtuple("struct_time", "tm_year tm_mon tm_mday tm_hour tm_min tm_sec tm_wday tm_yday tm_isdst")


def _days_before(year, month):
    """Counted from the year 0, with each year starting in March."""
    year -= month < 3
    return 365 * year + year // 4 - year // 100 + year // 400 + (153 * ((month + 9) % 12) + 2) // 5


def mktime(fields):
    year, month, day, hour, minute, second = tuple(fields)[:6]
    days = _days_before(year, month) - _days_before(_EPOCH_YEAR, 1) + day - 1
    return days * _DAY + 3600 * hour + 60 * minute + second


# What the clock read as the program began.
_start = [mktime((2000, 1, 1, 0, 0, 0))]


def _set_clock(fields):
    _start[0] = mktime(fields) - now_us() // 1000000


def time():
    return _start[0] + (now_us() / 1e6 if DIALECT == "cpython" else now_us() // 1000000)


def time_ns():
    return 1000 * (1000000 * _start[0] + now_us())


def localtime(seconds=None):
    days, rest = divmod(int(time() if seconds is None else seconds), _DAY)
    days += _days_before(_EPOCH_YEAR, 1)
    year = days // 366
    while _days_before(year + 1, 1) <= days:
        year += 1
    month = max(month for month in range(1, 13) if _days_before(year, month) <= days)
    date = (year, month, days - _days_before(year, month) + 1)
    fields = date + (rest // 3600, rest // 60 % 60, rest % 60, (days + 2) % 7, days - _days_before(year, 1) + 1)
    return fields if DIALECT == "micropython" else _Fields(*(fields + (0 if DIALECT == "cpython" else -1,)))


gmtime = localtime


def sleep(seconds):
    wait_us(seconds * 1000000)


if DIALECT in ("micropython", None):

    def sleep_ms(ms):
        wait_us(_whole(ms) * 1000)

    def sleep_us(us):
        wait_us(_whole(us))

    def _whole(number):
        if isinstance(number, float):
            raise TypeError("can't convert float to int")
        return number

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


if DIALECT != "micropython":

    def monotonic_ns():
        return 1000 * now_us()

    def monotonic():
        return now_us() / 1e6

    def struct_time(fields):
        return _Fields(*fields)


if DIALECT in ("cpython", None):
    perf_counter = monotonic
    perf_counter_ns = monotonic_ns

    def strftime(pattern, fields=None):
        year, month, day, hour, minute, second = tuple(fields or localtime())[:6]
        numbers = {"y": year % 100, "m": month, "d": day, "H": hour, "I": (hour + 11) % 12 + 1, "M": minute, "S": second}
        texts = {letter: "%02d" % number for letter, number in numbers.items()}
        texts.update({"Y": str(year), "p": "AM" if hour < 12 else "PM"})
        first, *pieces = pattern.split("%")
        for piece in pieces:
            if piece[:1] not in texts:
                raise NotImplementedError("segscope's strftime has no %%%s" % piece[:1])
            first += texts[piece[0]] + piece[1:]
        return first
