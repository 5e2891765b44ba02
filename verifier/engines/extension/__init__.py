"""This package answers whether a partial coloring can be completed, and from that finds the chromatic index.

Start at `answer.py`. It lets the `methods` take `turns`, and has the checker verify what one of them finds.
"""
