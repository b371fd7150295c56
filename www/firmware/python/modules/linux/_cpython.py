"""The few names of CPython's that a program for Linux expects without thinking, and MicroPython lacks."""
import builtins
import datetime
import os
import sys

import _time

builtins.IOError = builtins.FileNotFoundError = OSError
builtins.ModuleNotFoundError = ImportError
builtins.exit = builtins.quit = sys.exit
os.environ = {}
os.getenv = os.environ.get
datetime.datetime.strftime = lambda self, pattern: _time.strftime(pattern, self.timetuple())
