"""Immutable graphs on the vertices 0 … n−1, as arrays."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import numpy.typing as npt

from reducer.adjacency import Adjacency, build_adjacency
from reducer.arrays import Array, without_repeats

if TYPE_CHECKING:
    import networkx as nx

_PAST_ALL_KEYS = np.array([np.iinfo(np.int64).max])


def _pair_keys(pairs: Array) -> Array:
    keys: Array = np.minimum(pairs[:, 0], pairs[:, 1], dtype=np.int64)
    keys <<= 32
    keys |= np.maximum(pairs[:, 0], pairs[:, 1])
    return keys


@dataclass(frozen=True, eq=False)
class Graph:
    """`edges` has rows u < v in lexicographic order.

    Only a multigraph, which the reduction never gets, repeats a row.
    Comparing two edge indices compares vertex numbers, which a LOCAL algorithm may do to break ties.
    """

    n: int
    edges: Array

    def __post_init__(self) -> None:
        self.edges.flags.writeable = False

    @classmethod
    def from_pairs(cls, n: int, pairs: npt.ArrayLike, keep_repeats: bool = False) -> Graph:
        """Build a graph from pairs in any order, dropping loops, and by default merging repeats."""
        rows = np.asarray(pairs, dtype=np.int32).reshape(-1, 2)
        loops = rows[:, 0] == rows[:, 1]
        keys = _pair_keys(rows[~loops] if np.count_nonzero(loops) else rows)
        if np.count_nonzero(keys[1:] < keys[:-1]):
            keys.sort()
        keys = keys if keep_repeats else without_repeats(keys)
        edges = np.empty((len(keys), 2), np.int32)
        edges[:, 1] = keys  # The cast keeps the lower half.
        edges[:, 0] = np.right_shift(keys, 32, out=keys)
        return cls(n, edges)

    @classmethod
    def with_degrees(cls, edges: Array, degrees: Array) -> Graph:
        """For a caller that has counted the degrees already."""
        graph = cls(len(degrees), edges)
        vars(graph)["degrees"] = degrees
        return graph

    def to_networkx(self, multigraph: bool = False) -> nx.Graph:
        import networkx as nx

        graph = nx.empty_graph(self.n, nx.MultiGraph if multigraph else nx.Graph)
        graph.add_edges_from(self.edges.tolist())
        return graph

    @property
    def m(self) -> int:
        return len(self.edges)

    @cached_property
    def degrees(self) -> Array:
        degrees = np.zeros(self.n, np.int32)
        np.add.at(degrees, self.edges.ravel(), np.int32(1))
        return degrees

    @cached_property
    def max_degree(self) -> int:
        return int(self.degrees.max(initial=0))

    @cached_property
    def is_simple(self) -> bool:
        return not (np.diff(_pair_keys(self.edges)) == 0).any()

    @cached_property
    def adjacency(self) -> Adjacency:
        return build_adjacency(self.edges, self.degrees)

    def subgraph(self, edge_indices: Array) -> Graph:
        """The same vertices with only the given edges, whose indices must increase."""
        return Graph(self.n, self.edges.take(edge_indices, axis=0))

    def find_edges(self, pairs: Array) -> Array:
        """The index of each pair's first edge, in either direction, or −1."""
        keys = np.concatenate([_pair_keys(self.edges), _PAST_ALL_KEYS])
        wanted = _pair_keys(pairs)
        found = keys.searchsorted(wanted)
        return np.where(keys[found] == wanted, found, -1)

    def keys(self) -> Array:
        """For each edge, how many parallel ones come before it."""
        pairs = _pair_keys(self.edges)
        return np.arange(self.m) - pairs.searchsorted(pairs)

    def has_just(self, pairs: Array) -> bool:
        return np.array_equal(Graph.from_pairs(self.n, pairs, keep_repeats=True).edges, self.edges)

    def find_clash(self, colors: Array) -> tuple[int, int] | None:
        """Two adjacent edges of one color, if there are any. Color 0 means uncolored."""
        colored = np.flatnonzero(colors)
        keys = (self.edges[colored].astype(np.int64) << 32 | colors[colored, None]).ravel()
        ordered = np.sort(keys)
        repeated = ordered[1:][ordered[1:] == ordered[:-1]]
        if not len(repeated):
            return None
        first, second = colored[np.flatnonzero(keys == repeated[0])[:2] // 2]
        return int(first), int(second)
