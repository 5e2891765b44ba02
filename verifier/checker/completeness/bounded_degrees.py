"""The graphs with bounded degrees that one permutation of the vertices leaves unchanged.

Such a graph is made of whole orbits of pairs, and all vertices of one cycle of the permutation have the same degree.
So the count takes one cycle at a time, gives it all its edges, and notes how much degree each other cycle still owes.
"""

import functools
import itertools
import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from verifier.checker.completeness.burnside import CycleType


class _Cycle(NamedTuple):
    length: int
    owed: int
    """How many more edges each of its vertices must get."""
    room: float
    """How many more each may get, which can be infinite."""

    def given(self, edges: int) -> "_Cycle":
        return _Cycle(self.length, max(self.owed - edges, 0), self.room - edges)


_Cycles = tuple[_Cycle, ...]


def count_unchanged_within(lengths: CycleType, low: int, high: float, multiplicity: int) -> int:
    return _count(_in_order([_Cycle(length, low, high) for length in lengths]), multiplicity)


def _in_order(cycles: list[_Cycle]) -> _Cycles:
    """Long cycles have the fewest ways to go on, so they come first. A full cycle takes no further part."""
    return tuple(
        sorted((cycle for cycle in cycles if cycle.room), key=lambda cycle: (-cycle.length, cycle.room, cycle))
    )


@functools.lru_cache(maxsize=1 << 18)
def _count(cycles: _Cycles, multiplicity: int) -> int:
    if not cycles:
        return 1
    linked, apart = _split(cycles)
    if apart:
        return _count(linked, multiplicity) * _count(apart, multiplicity)

    # Each entry is what has become of the first cycle, and of the others so far.
    ways: Counter[tuple[_Cycle, _Cycles]] = Counter()
    for edges, choices in _inside(cycles[0], multiplicity):
        ways[cycles[0].given(edges), ()] += choices
    for other, copies in Counter(cycles[1:]).items():
        earlier, ways = ways, Counter()
        for (first, done), so_far in earlier.items():
            for (first_after, others_after), choices in _join(first, other, copies, multiplicity).items():
                ways[first_after, _in_order([*done, *others_after])] += so_far * choices
    return sum(choices * _count(rest, multiplicity) for (first, rest), choices in ways.items() if first.owed == 0)


def _split(cycles: _Cycles) -> tuple[_Cycles, _Cycles]:
    """The cycles that edges could link to the first one, and the others. The two are counted apart."""
    kinds = set(cycles)
    linked = [cycles[0]]
    for member in linked:
        linked += [other for other in kinds if other not in linked and _most_orbits(member, other, 1)]
    return tuple(own for own in cycles if own in linked), tuple(own for own in cycles if own not in linked)


def _inside(cycle: _Cycle, multiplicity: int) -> Iterator[tuple[int, int]]:
    """The degrees that edges inside a cycle can give, each with a number of ways."""
    # An orbit of chords adds 2 to each degree. On an even cycle, the one orbit of diameters adds 1.
    chords = (cycle.length - 1) // 2
    most_diameters = 0 if cycle.length % 2 else multiplicity
    for taken, diameters in itertools.product(range(chords * multiplicity + 1), range(most_diameters + 1)):
        if 2 * taken + diameters <= cycle.room:
            yield 2 * taken + diameters, _ways_to_take(taken, chords, multiplicity)


@functools.lru_cache(maxsize=1 << 16)
def _join(first: _Cycle, other: _Cycle, copies: int, multiplicity: int) -> Counter[tuple[_Cycle, _Cycles]]:
    """What edges can make of one cycle and some copies of another, each with its number of ways."""
    if copies == 0:
        return Counter({(first, ()): 1})
    orbits = math.gcd(first.length, other.length)
    ways: Counter[tuple[_Cycle, _Cycles]] = Counter()
    for (before, done), so_far in _join(first, other, copies - 1, multiplicity).items():
        for taken in range(_most_orbits(before, other, multiplicity) + 1):
            first_after = before.given(taken * other.length // orbits)
            other_after = other.given(taken * first.length // orbits)
            ways[first_after, _in_order([*done, other_after])] += so_far * _ways_to_take(taken, orbits, multiplicity)
    return ways


def _most_orbits(one: _Cycle, other: _Cycle, multiplicity: int) -> int:
    """Cycles of lengths a and b have g = gcd(a, b) orbits between them. Each adds b/g and a/g to their degrees."""
    orbits = math.gcd(one.length, other.length)
    return int(min(orbits * multiplicity, one.room * orbits / other.length, other.room * orbits / one.length))


@functools.cache
def _ways_to_take(total: int, orbits: int, multiplicity: int) -> int:
    """The ways to give each of some orbits a multiplicity, so that these add up to `total`."""
    if orbits == 0:
        return int(total == 0)
    least = max(total - (orbits - 1) * multiplicity, 0)
    return sum(
        _ways_to_take(total - own, orbits - 1, multiplicity) for own in range(least, min(total, multiplicity) + 1)
    )
