"""Immutable multihypergraphs, stored as their incidence graphs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from reducer.graph import Array, Graph


@dataclass(frozen=True, eq=False)
class Hypergraph:
    """Vertices 0 … n−1 and hyperedges 0 … m−1. In `incidence`, hyperedge e is the node n + e."""

    n: int
    incidence: Graph
    random_bits: Array
    """One word for each hyperedge, drawn by a vertex of the underlying network."""

    @classmethod
    def from_pins(cls, n: int, vertices: Array, hyperedges: Array, random_bits: Array) -> Hypergraph:
        pins = np.column_stack([vertices, hyperedges + n])
        return cls(n, Graph.from_pairs(n + len(random_bits), pins), random_bits)

    @property
    def m(self) -> int:
        return self.incidence.n - self.n

    @property
    def pins(self) -> tuple[Array, Array]:
        """The vertex and the hyperedge of every incidence, sorted by vertex."""
        return self.incidence.edges[:, 0], self.incidence.edges[:, 1] - self.n

    @property
    def degrees(self) -> Array:
        return self.incidence.degrees[: self.n]

    @property
    def ranks(self) -> Array:
        return self.incidence.degrees[self.n :]

    @property
    def min_degree(self) -> int:
        return int(self.degrees.min()) if self.n else 0

    @property
    def max_rank(self) -> int:
        return int(self.ranks.max(initial=0))

    def restricted(self, kept: Array, usable: Array | None = None) -> Hypergraph:
        """The part on the vertices in the mask `kept`, renumbered. Hyperedges keep their numbers."""
        vertices, hyperedges = self.pins
        chosen = kept[vertices] if usable is None else kept[vertices] & usable[hyperedges]
        renumbered = np.cumsum(kept)[vertices[chosen]] - 1
        return Hypergraph.from_pins(int(kept.sum()), renumbered, hyperedges[chosen], self.random_bits)
