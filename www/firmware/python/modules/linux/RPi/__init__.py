"""A Raspberry Pi's pins."""
