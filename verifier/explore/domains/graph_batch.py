"""Many small graphs of one order, as arrays."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import networkx as nx
import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph


@dataclass(frozen=True, eq=False)
class GraphBatch:
    """Graph i has `sizes[i]` edges. They are consecutive rows of `pairs`, sorted as in `Graph`."""

    order: int
    sizes: Array
    pairs: Array
    names: list[str] | None = None
    is_multigraph: bool = False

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
    def joined(cls, batches: Sequence[GraphBatch]) -> GraphBatch:
        """One after another. They must differ in their graphs alone."""
        sizes = np.concatenate([batch.sizes for batch in batches])
        return replace(batches[0], sizes=sizes, pairs=np.concatenate([batch.pairs for batch in batches]))

    @classmethod
    def from_bits(cls, bits: Array, order: int) -> GraphBatch:
        """From `decode_block`, with the fewest edges first."""
        sizes = np.count_nonzero(bits, axis=1)
        by_size = np.argsort(sizes.astype(np.uint16), kind="stable")  # NumPy sorts these in linear time.
        slots = np.flatnonzero(bits.take(by_size, axis=0))
        slots -= (np.arange(len(bits)) * bits.shape[1]).repeat(sizes[by_size])
        all_pairs = np.column_stack(np.triu_indices(order, 1)).astype(np.int32)
        return cls(order, sizes[by_size], all_pairs.take(slots, axis=0))

    @classmethod
    def from_text(cls, lines: Sequence[bytes], order: int) -> GraphBatch | None:
        """From multig's lines: the order, a number of pairs, and each pair with its multiplicity."""
        try:
            rows = [list(map(int, line.split())) for line in lines]
        except ValueError:
            return None
        if not all(row[:1] == [order] and row[1:2] == [(len(row) - 2) / 3] for row in rows):
            return None
        triples = np.array([number for row in rows for number in row[2:]], np.int32).reshape(-1, 3)
        owners = np.arange(len(rows)).repeat([row[1] for row in rows]).repeat(triples[:, 2])
        pairs = np.sort(triples[:, :2].repeat(triples[:, 2], axis=0))
        in_order = pairs[np.lexsort((pairs[:, 1], pairs[:, 0], owners))]
        return cls(order, np.bincount(owners, minlength=len(rows)), in_order, is_multigraph=True)

    def __len__(self) -> int:
        return len(self.sizes)

    @cached_property
    def _ends(self) -> Array:
        return self.sizes.cumsum()

    def arrays(self, index: int) -> Graph:
        return Graph(self.order, self.pairs[self._ends[index] - self.sizes[index] : self._ends[index]])

    def __getitem__(self, index: int) -> nx.Graph:
        """Frozen, as the hypotheses and the conclusion all get the same object."""
        graph = self.arrays(index).to_networkx(self.is_multigraph)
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
        return replace(self, sizes=self.sizes[mask], pairs=self.pairs.compress(mask.repeat(self.sizes), axis=0))

    @property
    def multiplicity(self) -> Array:
        """The most edges between two vertices of each graph."""
        most = np.minimum(self.sizes, 1)
        if self.is_multigraph:
            np.maximum.at(most, np.arange(len(self)).repeat(self.sizes), self.union.keys() + 1)
        return most

    def has_cyclic_cut(self, most_edges: int) -> Array:
        """Whether deleting so many edges at most can leave two components with cycles."""
        from verifier.engines.quick.coloring import read_only
        from verifier.engines.quick.cyclic_cuts import has_cyclic_cut

        return has_cyclic_cut(self.order, self.sizes.astype(np.int64), read_only(self.pairs), most_edges)

    def lines(self, indices: Sequence[int]) -> str:
        """In graph6, or in sparse6 if they are multigraphs or large."""
        if self.is_multigraph or self.order > 62:
            return "".join(nx.to_sparse6_bytes(self[index], header=False).decode() for index in indices)
        chosen = self.select(np.isin(np.arange(len(self)), indices))
        (u, v), width = chosen.pairs.T, (self.order * (self.order - 1) // 2 + 5) // 6
        bits = np.zeros((len(chosen), width, 6), np.uint8)
        bits.reshape(len(chosen), 6 * width)[np.arange(len(chosen)).repeat(chosen.sizes), v * (v - 1) // 2 + u] = 1
        rows = np.full((len(chosen), width + 2), ord("\n"), np.uint8)
        rows[:, 0], rows[:, 1:-1] = self.order + 63, (np.packbits(bits, axis=2)[..., 0] >> 2) + 63
        return rows.tobytes().decode()
