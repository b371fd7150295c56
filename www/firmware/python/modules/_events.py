"""Pin interrupts and timers. Their handlers run between statements, and during a sleep."""
import builtins

from _board import NOW, PIN_READ, WAIT, _at, call

FALLING, RISING = 1, 2
_MASK = 0x3FFFFFFF
_WATCH_STEP_US = 200
# By pin number: its last level, its edges, and its handler with the argument.
_watches = {}
# By timer: when it is next due, its period or None, and its handler.
_timers = {}
_is_in_handler = False
is_enabled = True


def now_us():
    whole = call(NOW, 1000, _MASK, 0) * 1000
    return whole + (call(NOW, 1000000, _MASK, 0) - whole & _MASK)


def _take():
    global _is_in_handler
    if _is_in_handler or not is_enabled:
        return
    _is_in_handler = True
    try:
        for number, entry in list(_watches.items()):
            before, edges, handler, argument = entry
            entry[0] = level = call(PIN_READ, number, 0, 0)
            if level != before and edges & (RISING if level else FALLING):
                handler(argument)
        for timer, entry in list(_timers.items()):
            due, period, handler = entry
            if now_us() >= due:
                if period is None:
                    set_timer(timer, None)
                else:
                    entry[0] = max(due + period, now_us())
                handler(timer)
    finally:
        _is_in_handler = False


def _at_with_events(place):
    _take()
    return _at(place)


def _choose_mark():
    builtins._segscope_at = _at_with_events if _watches or _timers else _at


def watch(number, edges, handler, argument):
    _watches.pop(number, None)
    if handler:
        _watches[number] = [call(PIN_READ, number, 0, 0), edges, handler, argument]
    _choose_mark()


def set_timer(timer, handler, us=0, repeats=False):
    _timers.pop(timer, None)
    if handler:
        _timers[timer] = [now_us() + us, us if repeats else None, handler]
    _choose_mark()


def _pass(us):
    call(WAIT, min(us // 1000, _MASK), us % 1000, 0)


def wait_us(us):
    us = max(int(us), 0)
    if not (_watches or _timers):
        return _pass(us)
    end = now_us() + us
    while us > 0:
        steps = [max(due - now_us(), 10) for due, _, _ in _timers.values()] + ([_WATCH_STEP_US] if _watches else [])
        _pass(min(steps + [us]))
        _take()
        us = end - now_us()
