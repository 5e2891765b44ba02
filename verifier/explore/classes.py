"""Which graphs of a batch are of class 1, and which are critical. The checker accepts every answer."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.checker import batches
from verifier.engines.extension.index import exact_index
from verifier.engines.verification import our_own_result
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.model.named import numbered

_MOST_EDGES_AT_ONCE = 1_000_000


class Classes:
    def __init__(self, graphs: GraphBatch) -> None:
        self._graphs = graphs
        self._indices: dict[int, int] = {}

    @cached_property
    def is_overfull(self) -> Array:
        graphs = self._graphs
        is_overfull: Array = graphs.sizes > graphs.max_degree * (graphs.order // 2)
        overfull = graphs.select(is_overfull)
        with our_own_result():
            batches.check_overfull(graphs.order, overfull.sizes, overfull.pairs)
        return is_overfull

    @cached_property
    def is_class_1(self) -> Array:
        rest = self._graphs.select(~self.is_overfull) if self.is_overfull.any() else self._graphs
        is_colored, colors = _try(rest, rest.max_degree)
        colored = rest.select(is_colored)
        with our_own_result():
            batches.check_class_1(rest.order, colored.sizes, colored.pairs, colors)
        is_class_1: Array = ~self.is_overfull
        for position in np.flatnonzero(is_class_1)[~is_colored].tolist():
            is_class_1[position] = self._index_of(position) == self._graphs.max_degree[position]
        return is_class_1

    @cached_property
    def is_critical(self) -> Array:
        """Of class 2, with no isolated vertex, and with a smaller chromatic index if any edge is deleted."""
        is_critical: Array = ~self.is_class_1 & self._graphs.degrees.all(axis=1)
        candidates = np.flatnonzero(is_critical)
        work = (self._graphs.sizes[candidates] ** 2).cumsum()
        for some in np.split(candidates, np.flatnonzero(np.diff(work // _MOST_EDGES_AT_ONCE)) + 1):
            for position, edge in self._deletions_left_uncolored(some):
                if is_critical[position]:
                    graph = self._graphs.arrays(position)
                    without = Graph(graph.n, np.delete(graph.edges, edge, axis=0))
                    is_critical[position] = self._chromatic_index(without) < self._index_of(position)
        return is_critical

    def _deletions_left_uncolored(self, positions: Array) -> Iterator[tuple[int, int]]:
        """Each other edge of these graphs can be deleted so that a checked coloring with Δ colors remains."""
        graphs = self._graphs.select(np.isin(np.arange(len(self._graphs)), positions))
        # Row r stands for the graph that has edge r, without that edge.
        sizes, firsts = graphs.sizes.repeat(graphs.sizes), (graphs.sizes.cumsum() - graphs.sizes).repeat(graphs.sizes)
        edges = np.arange(sizes.sum()) + (firsts - sizes.cumsum() + sizes).repeat(sizes)
        edges = edges[edges != np.arange(len(sizes)).repeat(sizes)]
        deletions = GraphBatch(graphs.order, sizes - 1, graphs.pairs.take(edges, axis=0))
        is_colored, colors = _try(deletions, graphs.max_degree.repeat(graphs.sizes))
        with our_own_result():
            batches.check_deletions(graphs.order, graphs.sizes, graphs.pairs, is_colored, colors)
        owners, own_edges = positions.repeat(graphs.sizes), np.arange(len(sizes)) - firsts
        return zip(owners[~is_colored].tolist(), own_edges[~is_colored].tolist(), strict=True)

    def _index_of(self, position: int) -> int:
        if position not in self._indices:
            self._indices[position] = self._chromatic_index(self._graphs.arrays(position))
        return self._indices[position]

    def _chromatic_index(self, graph: Graph) -> int:
        return exact_index(numbered(graph, self._graphs.is_multigraph))


def _try(graphs: GraphBatch, palettes: Array) -> tuple[Array, Array]:
    """Which of them the batch engine colors, and the colors of those."""
    from verifier.engines.quick.coloring import try_batch

    blank = np.zeros(len(graphs.pairs), np.int32)
    is_colored, colors = try_batch(graphs.order, graphs.sizes, graphs.pairs, palettes, blank)
    return is_colored, colors.compress(is_colored.repeat(graphs.sizes))
