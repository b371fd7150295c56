"""The part of CircuitPython that drivers share a bus through."""
