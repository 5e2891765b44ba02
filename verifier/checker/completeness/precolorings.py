"""A list of the precolorings of some hosts, up to renaming colors: each must be in the family, and come once.

The count that the list must reach goes through the sets of edges, and works out how many colorings each one has.
It makes no use of symmetries. Where those shorten the list, a case counts for each set in the orbit of its own.
"""

import itertools
from collections import Counter
from functools import lru_cache

import numpy as np

from verifier.checker.certificate import Array, require
from verifier.checker.completeness.edge_sets import EdgeSets, PrecoloringFamily, Span
from verifier.checker.completeness.rows import compare_rows
from verifier.checker.completeness.symmetries import Symmetries


class PrecoloringList:
    """The cases must come in increasing order: by host, then by set of edges, then by colors."""

    def __init__(self, family: PrecoloringFamily, symmetries: Symmetries | None, span: Span) -> None:
        require(symmetries is None or len(family.sizes) == 1, "one group of symmetries is used on several hosts")
        self._family = family
        self._sets = EdgeSets(family)
        self._symmetries = symmetries
        self._span = span
        self._starts = family.sizes.cumsum() - family.sizes
        self._last: tuple[int, list[int], list[int]] = (0, list(span.first), [-1])
        self.listed = np.zeros(len(family.sizes), np.int64)
        """For each host, how many cases those in the list stand for."""

    def add(self, hosts: Array, sizes: Array, pairs: Array, palettes: Array, partial: Array) -> None:
        """Case i is on `hosts[i]`. It has the next `sizes[i]` pairs and their colors in `partial`, 0 for none."""
        self._require_hosts(hosts, sizes, pairs, palettes)
        require(len(partial) == len(pairs), "a listed case does not have one entry for each edge")
        chosen, colors = _colored_edges(sizes, partial)
        self._require_increasing(hosts, chosen, colors)
        self._require_proper(hosts, chosen, colors)

        begins_a_set = np.append(True, (hosts[1:] != hosts[:-1]) | (chosen[1:] != chosen[:-1]).any(axis=1))
        hosts, chosen = hosts[begins_a_set], chosen[begins_a_set]
        self._sets.require_members(hosts, chosen)
        colorings = np.diff(np.flatnonzero(begins_a_set), append=len(begins_a_set))
        np.add.at(self.listed, hosts, colorings * self._orbit_sizes(chosen))

    def count(self, span: Span) -> list[int]:
        """For each host, how many cases there are on the sets of edges in this span."""
        counts, palettes = [0] * len(self.listed), self._family.palettes.tolist()
        for hosts, chosen in self._sets.all_in(span):
            size = chosen.shape[1]
            pairs = [] if self._family.distance else list(itertools.combinations(range(size), 2))
            # A key is the host, followed by one bit for each pair of chosen edges: whether they meet.
            keys = hosts.astype(np.int64 if len(counts).bit_length() + len(pairs) < 63 else object)
            u, v = self._sets.ends_of(hosts, chosen)
            for i, j in reversed(pairs):
                keys = 2 * keys + ((u[i] == u[j]) | (u[i] == v[j]) | (v[i] == u[j]) | (v[i] == v[j]))
            distinct, sets = np.unique(keys, return_counts=True)
            for key, alike in zip(distinct.tolist(), sets.tolist(), strict=True):
                host, meetings = divmod(key, 1 << len(pairs))
                counts[host] += alike * _count_colorings(size, meetings, palettes[host])
        return counts

    def _require_hosts(self, hosts: Array, sizes: Array, pairs: Array, palettes: Array) -> None:
        family = self._family
        require(hosts.min() >= 0 and hosts.max() < len(family.sizes), "a listed case has no host")
        require(np.array_equal(palettes, family.palettes[hosts]), "a listed case has another palette than its host")
        require(np.array_equal(sizes, family.sizes[hosts]), "a listed case has another size than its host")
        rows = np.arange(sizes.sum()) + (self._starts[hosts] - (sizes.cumsum() - sizes)).repeat(sizes)
        require(np.array_equal(pairs, family.pairs.take(rows, axis=0)), "a listed case has other edges than its host")

    def _require_increasing(self, hosts: Array, chosen: Array, colors: Array) -> None:
        def case(row: int) -> tuple[int, list[int], list[int]]:
            is_real = chosen[row] >= 0
            return int(hosts[row]), chosen[row, is_real].tolist(), [*colors[row, is_real].tolist(), 0]

        rows = np.column_stack([hosts, chosen, colors])
        increases = case(0) > self._last and (compare_rows(rows[1:], rows[:-1]) > 0).all()
        require(increases, "a precoloring is listed twice, or out of its order")
        self._last = case(-1)
        require(self._span.stop is None or self._last[1] < list(self._span.stop), "a listed case is another shard's")

    def _require_proper(self, hosts: Array, chosen: Array, colors: Array) -> None:
        highest = np.maximum.accumulate(colors, axis=1)
        is_in_palette = (colors >= 0).all() and (highest <= self._family.palettes[hosts, None]).all()
        require(is_in_palette, "a listed case has a color outside its palette")
        require((np.diff(highest, prepend=0) <= 1).all(), "a listed case does not number its colors as they appear")
        if not self._family.distance:  # Else no two chosen edges meet.
            vertices = self._sets.ends_of(hosts, chosen).astype(np.int64)
            taken = np.sort(np.concatenate(colors.T * (self._family.order + 1) + vertices).T)
            is_repeated = (taken[:, 1:] == taken[:, :-1]) & (taken[:, 1:] > self._family.order)
            require(not is_repeated.any(), "a listed precoloring is not proper")

    def _orbit_sizes(self, chosen: Array) -> Array:
        sizes = np.ones(len(chosen), np.int64)
        if self._symmetries is None:
            return sizes
        for row, padded in enumerate(chosen.tolist()):
            edges = [edge for edge in padded if edge >= 0]
            first, sizes[row] = self._symmetries.orbit(edges)
            require(first == edges, "a listed set of edges is not the first of its orbit")
        return sizes


def _colored_edges(sizes: Array, partial: Array) -> tuple[Array, Array]:
    """For each case a row of its colored edges, padded with −1, and a row of their colors, padded with 0."""
    colored, ends = np.flatnonzero(partial), sizes.cumsum()
    counts = np.diff(colored.searchsorted(ends), prepend=0)
    is_real = np.arange(counts.max()) < counts[:, None]
    chosen, colors = np.full(is_real.shape, -1), np.zeros(is_real.shape, np.int64)
    chosen[is_real] = colored - (ends - sizes).repeat(counts)
    colors[is_real] = partial[colored]
    return chosen, colors


@lru_cache(maxsize=1 << 16)
def _count_colorings(size: int, meetings: int, palette: int) -> int:
    """The ways to split some edges into at most `palette` matchings. Bit p says that their p-th pair meets."""
    later_neighbors = [0] * size
    for bit, (edge, later) in enumerate(itertools.combinations(range(size), 2) if meetings else ()):
        later_neighbors[edge] |= (meetings >> bit & 1) << later

    # All that matters of a matching is which edges it can no longer take.
    ways: Counter[tuple[int, ...]] = Counter({(): 1})
    for edge in range(size):
        earlier = ways
        ways = Counter()
        still_to_come = -(2 << edge)
        for matchings, so_far in earlier.items():
            offered = [*matchings, 0] if len(matchings) < palette else list(matchings)
            for index, barred in enumerate(offered):
                if not barred >> edge & 1:
                    grown = [*matchings[:index], barred | later_neighbors[edge], *matchings[index + 1 :]]
                    ways[tuple(sorted(own & still_to_come for own in grown))] += so_far
    return ways.total()
