"""MicroPython skips annotations, so these names only have to exist."""

TYPE_CHECKING = False


class _Anything:
    def __getitem__(self, key):
        return self

    def __call__(self, *values, **named):
        return self


def cast(kind, value):
    return value


def __getattr__(name):
    return _Anything()
