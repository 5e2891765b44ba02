"""Cut the precolorings of one host into pieces of about equal size, at sets of edges that are drawn at random.

Any cuts are right, as the pieces reach from each cut to the next. Good ones only spread the work.
"""

import bisect
import itertools
import math
import random
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verifier.checker.completeness.edge_sets import EdgeSets, PrecoloringFamily, Span
from verifier.checker.completeness.symmetries import Symmetries

_EDGES_IN_A_PIECE = 10_000_000
"""Summed over its cases. That is about a second of work."""
_DRAWS_FOR_AN_ESTIMATE = 30
_DRAWS_FOR_A_PIECE = 3
_MOST_STEPS = 30_000
_LARGEST_ESTIMATE = 1e100


class Piece(NamedTuple):
    listed: Span
    counted: Span
    """The sets whose cases the checker counts. With symmetries, the listed sets crowd at the start."""
    about: float
    """An estimate of its number of cases."""


class _Draw(NamedTuple):
    """Knuth's estimate: a draw stands for the product of the numbers of choices on the way to it."""

    edges: list[int]
    sets: float
    cases: float


def cut(family: PrecoloringFamily, symmetries: Symmetries | None, most_pieces: int) -> list[Piece]:
    """No pieces if the host is not worth cutting."""
    sets, rng = EdgeSets(family), random.Random(0)
    elements = len(symmetries) if symmetries else 1
    _, cases = _sample(sets, _DRAWS_FOR_AN_ESTIMATE, rng)
    wanted = int(min(cases / elements * len(family.pairs) / _EDGES_IN_A_PIECE, most_pieces))
    if wanted < 2:
        return []

    draws, cases = _sample(sets, _DRAWS_FOR_AN_ESTIMATE + _DRAWS_FOR_A_PIECE * wanted, rng)
    as_listed = [(symmetries.orbit(draw.edges)[0] if symmetries else draw.edges, draw.cases) for draw in draws]
    listed = sorted(map(list, set(map(tuple, _quantiles(as_listed, wanted)))))
    counted = _quantiles([(draw.edges, draw.sets) for draw in draws], len(listed) + 1) if symmetries else listed
    about = cases / elements / (len(listed) + 1)
    return [Piece(*spans, about) for spans in zip(_between(listed), _between(counted), strict=True)]


def _between(cuts: list[list[int]]) -> Iterator[Span]:
    return map(Span, [[], *cuts], [*cuts, None])


def _quantiles(weighted: list[tuple[list[int], float]], pieces: int) -> list[list[int]]:
    ordered = sorted(weighted)
    sums = list(itertools.accumulate(weight for _, weight in ordered))
    return [ordered[bisect.bisect_left(sums, sums[-1] * piece / pieces)][0] for piece in range(1, pieces)]


def _sample(sets: EdgeSets, walks: int, rng: random.Random) -> tuple[list[_Draw], float]:
    """The sets that some random walks pass, and an estimate of the number of cases."""
    draws: list[_Draw] = []
    made = 0
    while made < walks and len(draws) < _MOST_STEPS:
        draws += _walk(sets, rng)
        made += 1
    return draws, math.fsum(draw.cases for draw in draws) / made


def _walk(sets: EdgeSets, rng: random.Random) -> Iterator[_Draw]:
    """Add one edge after another, and give each a color."""
    family, host = sets.family, np.zeros(1, np.int64)
    loads = sets.loads(host, np.zeros((1, 0), np.int64))
    colors: dict[int, int] = {}
    taken: set[tuple[int, int]] = set()
    as_sets = as_cases = 1.0
    while True:
        is_open = sets.open_edges(host, loads)[0]
        is_open[list(colors)] = False
        is_open[1:] &= ~(sets.is_parallel_to_last[0, 1:] & is_open[:-1])
        choices = np.flatnonzero(is_open) if len(colors) < sets.most[0] else np.zeros(0, np.int64)
        is_listed = not family.maximal or not len(choices)
        yield _Draw(sorted(colors), as_sets, as_cases * is_listed)
        if not len(choices):
            return

        edge = int(choices[rng.randrange(len(choices))])
        u, v = family.pairs[edge].tolist()
        offered = range(1, min(max(colors.values(), default=0) + 1, int(family.palettes[0])) + 1)
        free = [color for color in offered if (u, color) not in taken and (v, color) not in taken]
        if not free:
            return
        colors[edge] = rng.choice(free)
        taken |= {(u, colors[edge]), (v, colors[edge])}
        loads += sets.loads(host, np.array([[edge]]))
        # A set of k edges is reached in k! orders.
        as_sets = min(as_sets * len(choices) / len(colors), _LARGEST_ESTIMATE)
        as_cases = min(as_cases * len(choices) * len(free) / len(colors), _LARGEST_ESTIMATE)
