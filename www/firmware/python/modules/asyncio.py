"""Enough of asyncio for tasks that sleep and wait for each other, on the simulated clock."""
from _events import now_us, wait_us

# Each is when it wakes, in nanoseconds, and a task.
_waiting = []


class CancelledError(BaseException):
    pass


def sleep(seconds):
    yield int(seconds * 1e9)


def sleep_ms(ms):
    yield int(ms * 1e6)


class Event:
    _is_set = False

    def set(self):
        self._is_set = True

    def clear(self):
        self._is_set = False

    def is_set(self):
        return self._is_set

    def wait(self):
        while not self._is_set:
            yield 1000000


class Task:
    def __init__(self, coroutine):
        self._coroutine = coroutine
        self._is_done = False
        self._result = None
        _waiting.append((1000 * now_us(), self))

    def done(self):
        return self._is_done

    def cancel(self):
        self._is_done = True
        self._coroutine.close()

    def __iter__(self):
        while not self._is_done:
            yield 100000
        return self._result

    def _step(self):
        try:
            pause = self._coroutine.send(None)
            _waiting.append((1000 * now_us() + (pause or 0), self))
        except StopIteration as end:
            self._is_done = True
            self._result = end.value


create_task = Task


async def gather(*things):
    results = []
    for task in [thing if isinstance(thing, Task) else Task(thing) for thing in things]:
        results.append(await task)
    return results


def run(coroutine):
    main = Task(coroutine)
    while not main.done():
        due = min(_waiting, key=lambda entry: entry[0])
        _waiting.remove(due)
        wait_us(max(due[0] - 1000 * now_us(), 1000) // 1000)
        if not due[1].done():
            due[1]._step()
    return main._result
