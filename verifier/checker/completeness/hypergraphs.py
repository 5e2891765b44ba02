"""A list of the hypergraphs with given numbers of vertices and hyperedges, up to isomorphism.

A hyperedge is a set of vertices that is not empty, read as a binary number. Hyperedges may repeat.
"""

import itertools
from collections.abc import Iterable, Sequence

import numpy as np

from verifier.checker.certificate import require
from verifier.checker.completeness.burnside import CycleType, count_classes
from verifier.checker.completeness.rows import compare_rows


class HypergraphList:
    """Each must be the first of its isomorphism class, and they must come in increasing order."""

    def __init__(self, order: int, size: int) -> None:
        self._order, self._size = order, size
        self._last = np.zeros((0, size), np.int64)
        self._listed = 0

    def add(self, hypergraphs: Sequence[Sequence[Iterable[int]]]) -> None:
        numbers = [sorted(sum(1 << vertex for vertex in set(members)) for members in own) for own in hypergraphs]
        is_member = all(len(own) == self._size and own[0] > 0 and own[-1] >> self._order == 0 for own in numbers)
        require(is_member, "a listed hypergraph has other vertices or another number of hyperedges")
        rows = np.concatenate([self._last, np.array(numbers, np.int64).reshape(-1, self._size)])
        require((compare_rows(rows[1:], rows[:-1]) > 0).all(), "a hypergraph is listed twice, or out of its order")
        for images in itertools.permutations(range(self._order)):
            renamed = np.sort(np.array(_on_sets(images))[rows])
            require((compare_rows(rows, renamed) <= 0).all(), "a listed hypergraph is not the first of its class")
        self._last = rows[-1:]
        self._listed += len(hypergraphs)

    def require_whole(self) -> None:
        count = count_hypergraphs(self._order, self._size)
        kind = f"hypergraphs with {self._order} vertices and {self._size} hyperedges"
        require(self._listed == count, f"{self._listed:,} {kind} were listed, where there are {count:,}")


def count_hypergraphs(order: int, size: int) -> int:
    def count_unchanged(lengths: CycleType) -> int:
        images: list[int] = []
        for length in lengths:
            images += [len(images) + (step + 1) % length for step in range(length)]
        # By size: the multisets of hyperedges that are made of whole orbits.
        multisets = [1] + [0] * size
        for orbit in _orbits(_on_sets(images)):
            for total in range(len(orbit), size + 1):
                multisets[total] += multisets[total - len(orbit)]
        return multisets[size]

    return count_classes(order, count_unchanged)


def _on_sets(images: Sequence[int]) -> list[int]:
    """What a permutation of the vertices does to each set of them."""
    sets = [0]
    for image in images:
        sets += [smaller | 1 << image for smaller in sets]
    return sets


def _orbits(on_sets: list[int]) -> set[frozenset[int]]:
    orbits = set()
    for start in range(1, len(on_sets)):
        orbit = [start]
        while on_sets[orbit[-1]] != start:
            orbit.append(on_sets[orbit[-1]])
        orbits.add(frozenset(orbit))
    return orbits
