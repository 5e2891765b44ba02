"""Which sequences of the On-Line Encyclopedia of Integer Sequences (oeis.org) count a family of graphs.

No sweep looks a number up. The tests hold the checker's own counts against the terms, up to the order given here.
"""

from dataclasses import replace
from typing import NamedTuple

from verifier.checker.completeness.graph_counts import GraphFamily


class Sequence(NamedTuple):
    number: str
    last_order: int


def _of_degree(degree: int, connected: bool) -> GraphFamily:
    return GraphFamily(connected=connected, min_degree=degree, max_degree=degree)


SEQUENCES = {
    GraphFamily(): Sequence("A000088", 12),
    GraphFamily(connected=True): Sequence("A001349", 12),
    GraphFamily(connected=True, trees=True): Sequence("A000055", 22),
    GraphFamily(connected=True, max_degree=3): Sequence("A243393", 12),
    GraphFamily(regular=True): Sequence("A005176", 12),
    GraphFamily(connected=True, regular=True): Sequence("A005177", 12),
    _of_degree(3, connected=False): Sequence("A005638", 26),
    _of_degree(4, connected=False): Sequence("A033301", 14),
    _of_degree(5, connected=False): Sequence("A165626", 16),
    _of_degree(3, connected=True): Sequence("A002851", 26),
    _of_degree(4, connected=True): Sequence("A006820", 16),
    _of_degree(5, connected=True): Sequence("A006821", 16),
    _of_degree(6, connected=True): Sequence("A006822", 13),
}


def source_for(family: GraphFamily, order: int) -> str | None:
    """The sequence that counts just this family's graphs of one order."""
    low, high = family.min_degree, family.max_degree
    if low != high:
        # A bound that every graph of this order meets is as good as none.
        low = 0 if low <= (family.connected and order > 1) else low
        high = None if high is not None and high >= order - 1 else high
    sequence = SEQUENCES.get(replace(family, min_degree=low, max_degree=high))
    return f"OEIS {sequence.number}" if sequence and order <= sequence.last_order else None
