"""Colorings and lists, from files and from Python data. Start at `given.py`.

Every layout is read into records of edges with their data. Whatever is in it is used, is known to be harmless, or is
the cause of an error.
"""
