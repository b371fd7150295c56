"""The features that CPython programs ask for are the usual ones here."""
annotations = absolute_import = division = print_function = unicode_literals = None
