"""What the vertices of a LOCAL network know before the first round."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.kernel import borrowing_kernel
from reducer.primitives import wrapping_product


def scramble(words: Array, salt: int = 0) -> Array:
    """SplitMix64's output function: a bijection that turns counters into random-looking words."""
    mixed = words.astype(np.uint64)
    mixed += np.uint64((salt + 1) * 0x9E3779B97F4A7C15 % 2**64)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        mixed ^= mixed >> np.uint64(shift)
        mixed *= np.uint64(factor)
    mixed ^= mixed >> np.uint64(31)
    return mixed


def seeded_bits(ids: Array, seed: int, purpose: int) -> Array:
    """One random word for each identifier, a function of it, the seed and the purpose alone."""
    return scramble(ids, int(scramble(np.array([seed % 2**64], np.uint64), purpose)[0]))


def priority_order(bits: Array) -> Array:
    """The indices, sorted by the upper half of their random word and then by index. Overwrites `bits`."""
    bits &= np.uint64(0xFFFFFFFF00000000)
    bits |= np.arange(len(bits), dtype=np.uint64)
    bits.sort()
    return bits.astype(np.uint32).view(np.int32)


@borrowing_kernel
def _combine(bits: Array, ends: Array, combined: Array) -> None:
    for edge in range(len(ends)):
        combined[edge] = wrapping_product(bits[ends[edge, 0]], int(bits[ends[edge, 1]] | 1), 0)


@dataclass(frozen=True, eq=False)
class Network:
    """A graph, with the identifiers, bounds and random bits that its vertices may use.

    Identifiers increase with the vertex number inside each component, and may repeat between components.
    That lets a disjoint union of small graphs behave exactly as each does alone.
    """

    graph: Graph
    ids: Array
    id_bound: int
    max_degree: int
    seed: int

    @classmethod
    def of(cls, graph: Graph, seed: int = 0) -> Network:
        return cls(graph, np.arange(graph.n), graph.n, graph.max_degree, seed)

    @property
    def most_edges(self) -> int:
        return self.id_bound * self.max_degree // 2

    def restricted(self, edge_indices: Array, max_degree: int) -> Network:
        return replace(self, graph=self.graph.subgraph(edge_indices), max_degree=max_degree)

    def random_bits(self, purpose: int) -> Array:
        """One random word for each vertex. Different purposes give independent words."""
        if self.id_bound < len(self.ids):  # In a union of small graphs, the identifiers repeat.
            return seeded_bits(np.arange(self.id_bound), self.seed, purpose).take(self.ids)
        return seeded_bits(self.ids, self.seed, purpose)

    def edge_bits(self, purpose: int) -> Array:
        """One random word for each edge, which its two ends derive from their own."""
        combined = np.empty(self.graph.m, np.int64)
        _combine(self.random_bits(purpose).view(np.int64), self.graph.edges, combined)
        return combined.view(np.uint64)

    def power_degree(self, power: int) -> int:
        """A bound on the maximum degree of the power graph."""
        reached, frontier = 0, self.max_degree
        for _ in range(power):
            reached += frontier
            frontier *= self.max_degree - 1
            if reached >= self.id_bound:
                break
        return min(reached, max(self.id_bound - 1, 0))
