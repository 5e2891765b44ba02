"""Is the first row of an edge list an edge, or does it count the vertices and the edges below it?"""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array, distinct
from verifier.checker.limits import MAX_VERTICES
from verifier.formats.refusal import Refusal
from verifier.formats.source import Source
from verifier.formats.table import Row

_COUNT_OR_EDGE = [{"header": True}, {"header": False}]


class MayBeCounts(Refusal):
    """The table is an edge list, if only its first row were clear."""


class Counts(NamedTuple):
    vertices: int
    first_name: int | None
    """0 or 1, if the vertices are numbered in a row from there. Then those that no edge mentions are known too."""


@dataclass(frozen=True)
class Below:
    """The edges under a row that may count them."""

    pairs: Array
    are_integers: bool
    width: int

    @cached_property
    def span(self) -> tuple[int, int]:
        """The least and the greatest name. Names that are no integers could have been numbered from 1."""
        if not len(self.pairs):
            return 1, 0
        return (int(self.pairs.min()), int(self.pairs.max())) if self.are_integers else (1, self.used)

    @cached_property
    def used(self) -> int:
        return len(distinct(self.pairs))

    def first_name(self, n: int) -> int | None:
        return next((first for first in (1, 0) if first <= self.span[0] and self.span[1] < first + n), None)

    def could_have(self, n: int) -> bool:
        return self.first_name(n) is not None or self.used == n > 3

    def fill(self, n: int) -> bool:
        return self.used == n or (n - 1 <= self.span[1] and 5 * self.used >= 4 * n)

    def number(self, m: int) -> bool:
        if 2 * m != len(self.pairs):
            return m == len(self.pairs)
        return np.array_equal(np.unique(self.pairs, axis=0), np.unique(self.pairs[:, ::-1], axis=0))

    def have(self, u: int, v: int) -> bool:
        return self.are_integers and bool((np.sort(self.pairs) == sorted([u, v])).all(axis=1).any())

    def are_far_from(self, n: int, m: int) -> bool:
        """Whether a vertex named m would stand oddly apart from all the others."""
        return not self.are_integers or (m > max(n, self.span[1]) + 1 and self.fill(n))


def is_closed_off(row: Row, source: Source, rows_below: int) -> bool:
    """Programming contests end a list with `0 0` or `-1 -1`, which the first row does not count."""
    has_closing_row = re.search(rb"\n *(0|-1)([ \t,;]+\1)+\s*\Z", source.data[-4096:])
    return bool(has_closing_row) and int(row.fields[1]) == rows_below - 1 > 1


def counts_in(source: Source, row: Row, below: Below, is_like_an_edge: bool, bipartite: bool) -> Counts | None:
    """It is an error if the row could as well be an edge."""
    n, m, *third = map(int, row.fields)
    if third == [len(below.pairs)] and 0 < below.span[1] <= max(n, m):
        # The size of a matrix. As an edge, that of a square one would be a loop.
        if n != m and is_like_an_edge and (len(below.pairs) < 3 or below.pairs.max(axis=0).tolist() != [n, m]):
            return None
        if n != m and is_like_an_edge and not bipartite:
            ways = [{"header": True, "bipartite": True}, *_COUNT_OR_EDGE]
            raise MayBeCounts("it could be an edge, or the size of a matrix", source.name, row.line, ways)
        return _counts(source, row, below, max(n, m), are_named=n == m)
    if third or (n, m) == (1, 0):
        return None
    if below.number(m) and below.could_have(n):
        is_no_new_edge = (n == m or below.have(n, m)) and below.fill(n)
        if is_like_an_edge and not below.are_far_from(n, m) and not is_no_new_edge:
            cause = f"it could be an edge, or count {n:,} vertices and {m:,} edges"
            raise MayBeCounts(cause, source.name, row.line, _COUNT_OR_EDGE)
        return _counts(source, row, below, n)
    if below.width == 2 and below.number(n) and below.could_have(m) and below.fill(m) and below.are_far_from(m, n):
        return _counts(source, row, below, m)
    first_few = replace(below, pairs=below.pairs[:m])
    if (
        is_like_an_edge
        and below.are_integers
        and len(first_few.pairs) > 2
        and n + 1 < m <= n * n
        and first_few.could_have(n)
        and first_few.are_far_from(n, m)
    ):
        cause = f"it could count {m:,} edges, but {len(below.pairs):,} follow; is it cut short, or several?"
        raise MayBeCounts(cause, source.name, row.line, last_resorts=_COUNT_OR_EDGE)
    return None


def _counts(source: Source, row: Row, below: Below, n: int, are_named: bool = True) -> Counts:
    if n > MAX_VERTICES:
        raise source.error(row.line, f"it declares {n:,} vertices, past the limit of {MAX_VERTICES:,}")
    return Counts(n, below.first_name(n) if are_named and below.are_integers else None)
