"""Graphs and hypergraphs carry the names that the user gave their vertices."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.hypergraph import Hypergraph
from verifier.checker.limits import MAX_EDGES, MAX_MULTIPLICITY
from verifier.errors import InputError
from verifier.model.keyed import KeyedColoring
from verifier.model.readings import Reading
from verifier.model.records import EdgeRecords

_NOT_READ = Reading()
Names = Array | list[Any]
"""Names are increasing integers, or any distinct values."""


@dataclass(frozen=True, eq=False)
class Named:
    names: Names
    source: str | None

    @cached_property
    def labels(self) -> list[Any]:
        return self.names if isinstance(self.names, list) else list(self.names.tolist())

    @cached_property
    def index_of(self) -> dict[Any, int]:
        """This table finds a vertex by its name, or by that name as a file would spell it."""
        spelled = {str(name): index for index, name in enumerate(self.labels)}
        return spelled | {name: index for index, name in enumerate(self.labels)}

    def positions_of(self, names: Iterable[Any]) -> Array | None:
        """Return where each name stands here, or None unless they are exactly this instance's names."""
        position = np.array([self.index_of.get(str(name), -1) for name in names], np.int32)
        return position if np.array_equal(np.sort(position), np.arange(len(self.names))) else None


@dataclass(frozen=True, eq=False)
class NamedGraph(Named):
    graph: Graph
    loops: int = 0
    repeats: int = 0
    reading: Reading = _NOT_READ
    multiplicities: Array | None = None
    """They say how often the input has each edge. They are None if it has each just once."""
    is_multigraph: bool = False
    keys: list[Any] | None = None
    """Each edge of a multigraph has a key. They are None if they simply count from 0."""
    records: EdgeRecords | None = None
    """They keep the edges as the file lists them, if its format can have data on them and is no table."""
    edge_at: dict[int, tuple[Any, Any]] | None = None
    """It maps each edge's index to its ends, if the graph came from rustworkx."""
    first_pair: tuple[Any, Any] | None = None
    """These are the ends of the edge that the input lists first."""

    @property
    def order_of_square(self) -> int | None:
        """A graph may stand for a partial Latin square of this order, whose cells are then its records."""
        return self.graph.n // 2 if self.reading.format == "latin" and self.records else None

    def as_multigraph(self) -> NamedGraph:
        counts = self.multiplicities
        if counts is None:
            return replace(self, is_multigraph=True, repeats=0)
        if ((counts < 0) | (counts % 1 != 0)).any():
            raise InputError("as a multigraph, each entry counts edges, so it must be a whole number", self.source)
        if counts.max(initial=0) > MAX_MULTIPLICITY or counts.sum() > MAX_EDGES:
            limits = f"{MAX_MULTIPLICITY:,} parallel edges, or of {MAX_EDGES:,} edges"
            raise InputError(f"it is past the limit of {limits}", self.source)
        graph = Graph(self.graph.n, self.graph.edges.repeat(counts.astype(np.int64), axis=0))
        return replace(self, graph=graph, repeats=0, multiplicities=None, is_multigraph=True)

    def pairs(self, edges: Array | slice = slice(None)) -> list[tuple[Any, Any]]:
        labels = self.labels
        return [(labels[u], labels[v]) for u, v in self.graph.edges[edges].tolist()]

    def pairs_by_side(self, edges: Array) -> list[tuple[Any, Any]]:
        """Return `pairs` with the left end first, if the graph was read as two sides named L… and R…."""
        pairs = self.pairs(edges)
        if not self.reading.bipartite:
            return pairs
        return [(v, u) if str(u).startswith("R") else (u, v) for u, v in pairs]

    def edge_names(self, edges: Array) -> list[tuple[Any, ...]]:
        """Return the edges as networkx names them: by u and v, and in a multigraph also by the key."""
        if not self.is_multigraph:
            return list(self.pairs(edges))
        keys = self.keys or self.graph.keys().tolist()
        return [(*pair, keys[edge]) for pair, edge in zip(self.pairs(edges), edges.tolist(), strict=True)]

    def is_same_as(self, names: Iterable[Any], edges: Array) -> bool:
        """Return whether these edges, between positions in `names`, are this graph in another order."""
        position = self.positions_of(names)
        return position is not None and self.graph.has_just(position[edges])

    def coloring(self, colors: Array, name_of: Callable[[int], Any] = int) -> dict[tuple[Any, ...], Any]:
        colored = np.flatnonzero(colors)
        items = zip(self.edge_names(colored), map(name_of, colors[colored].tolist()), strict=True)
        return KeyedColoring(items) if self.is_multigraph else dict(items)


@dataclass(frozen=True, eq=False)
class NamedHypergraph(Named):
    hypergraph: Hypergraph
    format: str | None = None
    ignored: tuple[str, ...] = ()

    def members_of(self, hyperedge: int) -> list[Any]:
        pins = self.hypergraph.incidence.edges
        return [self.names[vertex] for vertex in pins[pins[:, 1] == len(self.names) + hyperedge, 0].tolist()]

    def is_same_as(self, names: Iterable[Any], vertices: Array, hyperedges: Array) -> bool:
        position = self.positions_of(names)
        return position is not None and self.hypergraph.incidence.has_just(
            np.column_stack([position[vertices], hyperedges + len(position)])
        )


def numbered(graph: Graph, is_multigraph: bool = False) -> NamedGraph:
    """Return the graph with the names 0 … n−1."""
    return NamedGraph(np.arange(graph.n), None, graph, is_multigraph=is_multigraph)
