"""Many small graphs of one order, as arrays."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import networkx as nx
import numpy as np

from reducer.graph import Array, Graph


@dataclass(frozen=True, eq=False)
class GraphBatch:
    """Graph i has `sizes[i]` edges. They are consecutive rows of `pairs`, sorted as in `Graph`."""

    order: int
    sizes: Array
    pairs: Array
    names: list[str] | None = None

    @classmethod
    def of(cls, graphs: Iterable[Graph], order: int, names: list[str] | None = None) -> GraphBatch:
        edges = [graph.edges for graph in graphs]
        return cls(
            order,
            np.array([len(own) for own in edges], int),
            np.concatenate([np.zeros((0, 2), np.int32), *edges]),
            names,
        )

    @classmethod
    def from_bits(cls, bits: Array, order: int) -> GraphBatch:
        """From `decode_block`, with the fewest edges first."""
        sizes = np.count_nonzero(bits, axis=1)
        by_size = np.argsort(sizes, kind="stable")
        slots = np.flatnonzero(bits[by_size]).astype(np.int32) % np.int32(max(bits.shape[1], 1))
        return cls(
            order, sizes[by_size], np.column_stack(np.triu_indices(order, 1)).astype(np.int32).take(slots, axis=0)
        )

    def __len__(self) -> int:
        return len(self.sizes)

    @cached_property
    def _ends(self) -> Array:
        return self.sizes.cumsum()

    def __getitem__(self, index: int) -> nx.Graph:
        """Frozen, as the hypotheses and the conclusion all get the same object."""
        graph = Graph(self.order, self.pairs[self._ends[index] - self.sizes[index] : self._ends[index]]).to_networkx()
        graph.graph.update({"names": self.names} if self.names else {})
        return nx.freeze(graph)

    @cached_property
    def union(self) -> Graph:
        """The disjoint union, in which vertex v of graph i is i·order + v."""
        starts = (np.arange(len(self), dtype=np.int32) * np.int32(self.order)).repeat(2 * self.sizes)
        return Graph(len(self) * self.order, self.pairs + starts.reshape(-1, 2))

    @property
    def degrees(self) -> Array:
        return self.union.degrees.reshape(len(self), self.order)

    @cached_property
    def max_degree(self) -> Array:
        degrees: Array = np.ascontiguousarray(self.degrees.T).max(axis=0, initial=0)
        return degrees

    def select(self, mask: Array) -> GraphBatch:
        return GraphBatch(
            self.order, self.sizes[mask], self.pairs.compress(mask.repeat(self.sizes), axis=0), self.names
        )
