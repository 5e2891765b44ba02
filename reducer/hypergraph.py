"""Immutable multihypergraphs, stored as their incidence graphs."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from reducer.adjacency import sort_pins
from reducer.arrays import Array
from reducer.graph import Graph
from reducer.quota import Quota

_PINS_WORTH_A_KERNEL = 1 << 18


def hall_radius(expansion: Fraction, vertices: int) -> int | None:
    """The least x ≥ 1 with λˣ ≥ N, if λ > 1. See `hall_radius` in `solver_models/coq/Statements.v`."""
    if expansion <= 1:
        return None
    estimate = math.log(vertices) / math.log1p(expansion - 1)
    nearest = round(estimate)
    # Exact powers are slow for a λ near 1, so they decide only where a float could be wrong.
    is_short = expansion**nearest < vertices if math.isclose(estimate, nearest, rel_tol=1e-11) else estimate > nearest
    return max(nearest + is_short, 1)


def _incidence_multigraph(n: int, m: int, vertices: Array, hyperedges: Array) -> Graph:
    if len(vertices) < _PINS_WORTH_A_KERNEL or (hyperedges[:-1] > hyperedges[1:]).any():
        return Graph.from_pairs(n + m, np.column_stack([vertices, hyperedges + n]), keep_repeats=True)
    edges, degrees = np.empty((len(vertices), 2), np.int32), np.zeros(n + m, np.int32)
    sort_pins(n, vertices, hyperedges, edges, degrees)
    return Graph.with_degrees(edges, degrees)


def _merge_repeats(multigraph: Graph) -> tuple[Graph, Array | None]:
    """Also returns each edge's multiplicity, unless all are 1."""
    rows_as_words = multigraph.edges.view(np.int64).ravel()
    is_new = rows_as_words[1:] != rows_as_words[:-1]
    if is_new.all():
        return multigraph, None
    firsts = np.flatnonzero(np.append(True, is_new))
    return multigraph.subgraph(firsts), np.diff(firsts, append=multigraph.m).astype(np.int32)


def _expansion(n: int, incidence: Graph) -> Fraction:
    return Fraction(int(incidence.degrees[:n].min()), int(incidence.degrees[n:].max()))


class Host(NamedTuple):
    """From the network that simulates a hypergraph: identifiers for the nodes of `incidence`, and the seed."""

    ids: Array
    id_bound: int
    seed: int


@dataclass(frozen=True, eq=False)
class Hypergraph:
    """Vertices 0 … n−1 and hyperedges 0 … m−1. In `incidence`, hyperedge e is the node n + e."""

    n: int
    incidence: Graph
    random_bits: Array
    """One word for each hyperedge, drawn by a vertex of the underlying network."""
    hall_radius: int | None = None
    """Every vertex has a Hall graph this near, where that is guaranteed. All vertices know it, as they know n."""
    host: Host | None = None
    quota: Quota | None = None
    multiplicities: Array | None = None
    """How often each pin was given, if some were repeated."""

    @classmethod
    def from_pins(
        cls,
        n: int,
        vertices: Array,
        hyperedges: Array,
        random_bits: Array,
        host: Host | None = None,
        quota: Quota | None = None,
    ) -> Hypergraph:
        """A pin may be repeated, as a half may send several proposals to one edge.

        A hypergraph that a network simulates comes with a `quota`, which is all that its vertices know of it. One with
        none is the network itself, and its vertices know its size, its least degree and its rank, as others know Δ.
        """
        with_repeats = _incidence_multigraph(n, len(random_bits), vertices, hyperedges)
        incidence, multiplicities = _merge_repeats(with_repeats)
        radius = None
        if quota:
            radius = hall_radius(quota.expansion, quota.n)
        elif len(vertices):
            radius = hall_radius(max(_expansion(n, with_repeats), _expansion(n, incidence)), n)
        return cls(n, incidence, random_bits, radius, host, quota, multiplicities)

    @property
    def m(self) -> int:
        return self.incidence.n - self.n

    @property
    def pins(self) -> tuple[Array, Array]:
        """The vertex and the hyperedge of every incidence, sorted by vertex."""
        return self.incidence.edges[:, 0], self.incidence.edges[:, 1] - self.n

    @property
    def proposals(self) -> Array:
        """The multiplicity of each pin."""
        return np.ones(self.incidence.m, np.int32) if self.multiplicities is None else self.multiplicities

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

    def restricted(self, kept: Array, pins: Array | None = None) -> Hypergraph:
        """The part on the vertices in the mask `kept`, renumbered, without multiplicities.

        `pins` is a mask of those pins of theirs that stay. Hyperedges keep their numbers.
        """
        vertices, hyperedges = self.pins
        chosen = kept[vertices] if pins is None else pins
        renumbered = np.cumsum(kept)[vertices[chosen]] - 1
        return Hypergraph.from_pins(int(kept.sum()), renumbered, hyperedges[chosen], self.random_bits)

    def with_pins(self, pins: Array) -> Hypergraph:
        """With only the pins at these positions, while the vertices know in advance what they knew before."""
        multiplicities = None if self.multiplicities is None else self.multiplicities[pins]
        return replace(self, incidence=self.incidence.subgraph(pins), multiplicities=multiplicities)
