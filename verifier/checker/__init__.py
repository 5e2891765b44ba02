"""The trusted core: it re-checks certificates with the standard library and NumPy alone.

Read `verify` first. Each module after it states one group of conditions, in the order they are tested.
"""
