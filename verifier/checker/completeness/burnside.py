"""Burnside's lemma: there are as many objects up to renaming as a renaming leaves unchanged, on average."""

import math
from collections import Counter
from collections.abc import Callable, Iterator

from verifier.checker.certificate import require

CycleType = tuple[int, ...]
"""The lengths of a permutation's cycles, longest first."""


def count_classes(points: int, count_unchanged: Callable[[CycleType], int]) -> int:
    """The objects on `points` points, up to permuting those. `count_unchanged` counts what one permutation fixes."""
    total = sum(_permutations_of_type(lengths) * count_unchanged(lengths) for lengths in _cycle_types(points, points))
    classes, remainder = divmod(total, math.factorial(points))
    require(remainder == 0, "a count by Burnside's lemma is no whole number")
    return classes


def _cycle_types(points: int, longest: int) -> Iterator[CycleType]:
    if points == 0:
        yield ()
    for length in range(min(points, longest), 0, -1):
        for rest in _cycle_types(points - length, length):
            yield (length, *rest)


def _permutations_of_type(lengths: CycleType) -> int:
    centralizer = math.prod(length**cycles * math.factorial(cycles) for length, cycles in Counter(lengths).items())
    return math.factorial(sum(lengths)) // centralizer
