"""Splitting: color a bipartite graph from lists that are three times as long as is needed.

A *part* is a set of edges with an interval of the palette. Each level halves the intervals, and balancing sends every
edge to a half in which its list is still long beside its degree. An edge for which that fails is *set aside*, which
happens only at a small degree. So the edges that are set aside can be colored greedily, from the deepest level up.
"""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array, rank_among_equals
from reducer.errors import BrokenGuarantee
from reducer.kernel import kernel
from reducer.local.polylog.balancing import Auction, balance

_ROUNDS_TO_TELL_DEGREES = 2
_ROUNDS_OF_A_TURN = 2


class Splitting(NamedTuple):
    """What all vertices know in advance."""

    levels: int
    """k, with all colors below 2^k."""
    auction: Auction

    @classmethod
    def of(cls, palette: int, max_degree: int) -> "Splitting":
        levels = max((palette - 1).bit_length(), 1)
        return cls(levels, Auction.of(5 * levels, max_degree))

    @property
    def threshold(self) -> int:
        """No edge whose ends have this many edges together is set aside."""
        return 35 * self.levels + 5

    @property
    def rounds_beside_balancing(self) -> int:
        """For each level, the rounds in which degrees are told and the edges that were set aside are colored."""
        return _ROUNDS_TO_TELL_DEGREES + _ROUNDS_OF_A_TURN * self.threshold

    @property
    def rounds(self) -> int:
        return self.levels * (self.auction.rounds + self.rounds_beside_balancing)

    def has_slack(self, depth: int, degree_sums: Array, list_sizes: Array) -> Array:
        """Test 3kⁱ(D−1) ≤ (k+1)ⁱℓ for each edge, where i is the depth. The powers can pass 64 bits."""
        k = self.levels
        sums, position = np.unique(degree_sums, return_inverse=True)
        needed = [-(-3 * k**depth * (own - 1) // (k + 1) ** depth) for own in sums.tolist()]
        return list_sizes >= np.array(needed, np.int64)[position]


class Split(NamedTuple):
    colors: Array
    depths: Array
    """The level at which each edge was set aside, from 0."""
    most_moves: int
    """The most times that an edge changed hands in one balancing."""
    rounds: int

    @property
    def levels_passed(self) -> int:
        return int(self.depths.max())


def color_with_slack(ends: Array, is_listed: Array, splitting: Splitting) -> Split:
    """Color the edges from their lists. The first column of `ends` is the left side, and the second the right.

    `is_listed` has a row for each edge and a column for each of the 2^k colors, which count from 0. An edge whose ends
    have D edges together must list 3(D−1) of them.
    """
    count, levels = len(ends), splitting.levels
    # The pair of an edge e and a color c is the number e·2^k + c, so that the part of a list in an interval is a slice.
    pairs = np.flatnonzero(is_listed)
    lowest = np.zeros(count, np.int64)  # The least color of each edge's interval.

    def listed_in(edges: Array, first: Array, width: int) -> Array:
        start = (edges << levels) + first
        sizes: Array = pairs.searchsorted(start + width) - pairs.searchsorted(start)
        return sizes

    edges = np.arange(count)
    if not splitting.has_slack(0, degree_sums_in(ends, lowest), is_listed.sum(axis=1)).all():
        raise BrokenGuarantee("splitting was given a list that is too short for its edge's degree")
    depths, most_moves = np.zeros(count, np.int64), 0
    rounds = depth = 0
    while len(edges):
        half, nodes = 1 << (levels - depth - 1), _nodes(ends[edges], lowest[edges])
        degrees = _degrees_in(nodes)
        sizes = listed_in(edges, lowest[edges], half), listed_in(edges, lowest[edges] + half, half)
        balanced = balance(nodes, _offsets(degrees, *sizes, splitting.auction), splitting.auction)
        most_moves = max(most_moves, int(balanced.moves.max()))
        rounds += balanced.rounds + splitting.rounds_beside_balancing

        # The edges that the left ends hold go to the lower half.
        next_lowest = lowest[edges] + half * balanced.holders
        next_sums = degree_sums_in(ends[edges], next_lowest)
        goes_on = splitting.has_slack(depth + 1, next_sums, np.choose(balanced.holders, sizes))
        if (degrees[~goes_on].sum(axis=1) >= splitting.threshold).any():
            raise BrokenGuarantee(f"splitting set aside an edge whose ends have {splitting.threshold} edges or more")
        edges, depth = edges[goes_on], depth + 1
        lowest[edges], depths[edges] = next_lowest[goes_on], depth
    rounds += (levels - depth) * (splitting.auction.rounds + splitting.rounds_beside_balancing)
    return Split(_color_what_was_set_aside(ends, is_listed, lowest, depths, splitting), depths, most_moves, rounds)


def degree_sums_in(ends: Array, parts: Array) -> Array:
    """Return for each edge how many edges of its own part its two ends have together."""
    sums: Array = _degrees_in(_nodes(ends, parts)).sum(axis=1)
    return sums


def _nodes(ends: Array, parts: Array) -> Array:
    """Return the ends of the edges in the disjoint union of the parts, in which each vertex has a copy in each."""
    return np.unique(parts[:, None] << 32 | ends, return_inverse=True)[1].reshape(-1, 2)


def _degrees_in(nodes: Array) -> Array:
    return np.bincount(nodes.ravel())[nodes]


def _offsets(degrees: Array, below: Array, above: Array, auction: Auction) -> Array:
    """Return offsets at which an edge's neighbors divide between the halves as its list does."""
    left, right = degrees.T
    forth, back = auction.tolerance(left, right), auction.tolerance(right, left)
    offsets: Array = (left + right + forth + back) * below // (below + above) - forth - right
    return offsets


def _color_what_was_set_aside(
    ends: Array, is_listed: Array, lowest: Array, depths: Array, splitting: Splitting
) -> Array:
    """In turn j of a level, each left vertex offers the j-th edge that it set aside in each part."""
    turns = rank_among_equals(_nodes(ends, depths << splitting.levels | lowest)[:, 0])
    order = np.lexsort((turns, -depths))
    vertices = _nodes(ends, np.zeros(len(ends), np.int64))
    is_taken = np.zeros((vertices.max() + 1, is_listed.shape[1]), np.bool_)
    colors: Array = _take_first_free(
        order, vertices, is_listed, lowest, lowest + (1 << (splitting.levels - depths)), is_taken
    )
    if turns.max() >= splitting.threshold or (colors < 0).any():
        raise BrokenGuarantee("an edge that splitting set aside found no free color in its turns")
    return colors


@kernel
def _take_first_free(order: Array, ends: Array, is_listed: Array, first: Array, stop: Array, is_taken: Array) -> Array:
    """Give each edge in turn the least color of its list and its interval that neither end has, or −1."""
    colors = np.full(len(order), -1, np.int64)
    for edge in order:
        left = ends[edge, 0]
        right = ends[edge, 1]
        for color in range(first[edge], stop[edge]):
            if is_listed[edge, color] and not is_taken[left, color] and not is_taken[right, color]:
                is_taken[left, color] = True
                is_taken[right, color] = True
                colors[edge] = color
                break
    return colors
