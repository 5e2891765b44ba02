"""How many graphs a family has, up to isomorphism. No graph is listed, and no table is used."""

import functools
import itertools
import math
from dataclasses import dataclass

from verifier.checker.completeness.bounded_degrees import count_unchanged_within
from verifier.checker.completeness.burnside import CycleType, count_classes


@dataclass(frozen=True, kw_only=True)
class GraphFamily:
    """Graphs without loops. Parallel edges count toward the degrees."""

    connected: bool = False
    trees: bool = False
    regular: bool = False
    min_degree: int = 0
    max_degree: int | None = None
    max_multiplicity: int = 1


def count_graphs(family: GraphFamily, order: int) -> int:
    low, high = family.min_degree, family.max_multiplicity * (order - 1)
    if family.max_degree is not None:
        high = min(high, family.max_degree)
    ranges = [(degree, degree) for degree in range(low, high + 1)] if family.regular else [(low, high)]
    if family.trees:
        return sum(_count_trees(order, *degrees) for degrees in ranges)
    count = _count_connected if family.connected else _count_all
    return sum(count(order, *degrees, family.max_multiplicity) for degrees in ranges)


@functools.cache
def _count_all(order: int, low: int, high: int, multiplicity: int) -> int:
    """The graphs whose degrees are all from `low` to `high`."""
    full = multiplicity * (order - 1)
    high = min(high, full)
    if low > high or (low == high and low * order % 2):
        return 0
    if (low, high) == (0, full):
        return count_classes(order, lambda lengths: (multiplicity + 1) ** _orbits_of_pairs(lengths))

    # The complements are as many. The work grows with the largest bound that restricts anything.
    low, high = min((low, high), (full - high, full - low), key=lambda own: own[0] if own[1] == full else own[1])
    ceiling = math.inf if high == full else high
    return count_classes(order, lambda lengths: count_unchanged_within(lengths, low, ceiling, multiplicity))


def _orbits_of_pairs(lengths: CycleType) -> int:
    """A graph that a permutation leaves unchanged has one multiplicity on each orbit of pairs of vertices."""
    within_cycles = sum(length // 2 for length in lengths)
    return within_cycles + sum(math.gcd(one, other) for one, other in itertools.combinations(lengths, 2))


def _count_connected(order: int, low: int, high: int, multiplicity: int) -> int:
    """A graph is a multiset of components, which meet the same bounds. This is the inverse Euler transform."""
    # By order: the graphs whose components are all smaller than `size`.
    of_smaller = [1] + [0] * order
    connected = 0
    for size in range(1, order + 1):
        connected = _count_all(size, low, high, multiplicity) - of_smaller[size]
        of_smaller = [
            sum(
                _multisets(connected, copies) * of_smaller[total - copies * size] for copies in range(total // size + 1)
            )
            for total in range(order + 1)
        ]
    return connected


def _count_trees(order: int, low: int, high: int) -> int:
    """Otter's count. A tree has one vertex whose branches are all under half its order, or one edge that halves it."""
    if order == 1:
        return int(low == 0)
    if low > 1 or high < 1:
        return 0
    at_a_vertex = _forests(order - 1, high, (order - 1) // 2, high)
    at_an_edge = 0 if order % 2 else _multisets(_branches(order // 2, high), 2)
    return at_a_vertex + at_an_edge


def _branches(order: int, max_degree: int) -> int:
    """The rooted trees whose root has room for one more edge."""
    return _forests(order - 1, max_degree - 1, order - 1, max_degree)


@functools.cache
def _forests(order: int, most_branches: int, largest: int, max_degree: int) -> int:
    """The multisets of branches with `order` vertices in all, of which none has more than `largest`."""
    if order == 0 or largest == 0:
        return int(order == 0)
    return sum(
        _multisets(_branches(largest, max_degree), copies)
        * _forests(order - copies * largest, most_branches - copies, largest - 1, max_degree)
        for copies in range(min(most_branches, order // largest) + 1)
    )


def _multisets(kinds: int, size: int) -> int:
    return math.comb(kinds + size - 1, size) if size else 1
