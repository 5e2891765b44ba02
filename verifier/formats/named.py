"""Graphs and hypergraphs together with the names that the user gave their vertices."""

from __future__ import annotations

import logging
import numbers
import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from reducer.graph import Array, Graph, distinct
from reducer.hypergraph import Hypergraph
from reducer.local.network import seeded_bits
from verifier.checker.limits import MAX_EDGES, MAX_VERTICES
from verifier.errors import InputError, located

Names = Array | list[Any]
"""Increasing integers, or any distinct values."""

_PLAIN_INTEGER = re.compile(r"0|[1-9][0-9]{0,17}")


@dataclass(frozen=True, eq=False)
class Named:
    names: Names
    source: str | None

    @cached_property
    def labels(self) -> list[Any]:
        return self.names if isinstance(self.names, list) else list(self.names.tolist())

    @cached_property
    def index_of(self) -> dict[Any, int]:
        """Finds a vertex by its name, or by that name as a file would spell it."""
        spelled = {str(name): index for index, name in enumerate(self.labels)}
        return spelled | {name: index for index, name in enumerate(self.labels)}

    def positions_of(self, names: Iterable[Any]) -> Array | None:
        """Where each name stands here, if they are exactly this instance's names."""
        position = np.array([self.index_of.get(str(name), -1) for name in names], np.int32)
        return position if np.array_equal(np.sort(position), np.arange(len(self.names))) else None


@dataclass(frozen=True, eq=False)
class NamedGraph(Named):
    graph: Graph
    loops: int = 0
    repeats: int = 0

    def pairs(self, edges: Array | slice = slice(None)) -> list[tuple[Any, Any]]:
        labels = self.labels
        return [(labels[u], labels[v]) for u, v in self.graph.edges[edges].tolist()]

    def is_same_as(self, names: Iterable[Any], edges: Array) -> bool:
        """Whether these distinct edges, between positions in `names`, are this graph in another order."""
        position = self.positions_of(names)
        return position is not None and self.graph.has_just(position[edges])

    def coloring(self, colors: Array) -> dict[tuple[Any, Any], int]:
        colored = np.flatnonzero(colors)
        return dict(zip(self.pairs(colored), colors[colored].tolist(), strict=True))


@dataclass(frozen=True, eq=False)
class NamedHypergraph(Named):
    hypergraph: Hypergraph

    def is_same_as(self, names: Iterable[Any], vertices: Array, hyperedges: Array) -> bool:
        position = self.positions_of(names)
        return position is not None and self.hypergraph.incidence.has_just(
            np.column_stack([position[vertices], hyperedges + len(position)])
        )


def named_graph(names: Names, pairs: Array, source: str | None = None, line: int | None = None) -> NamedGraph:
    """Build the simple graph from pairs of positions in `names`, and report what that drops."""
    if len(names) > MAX_VERTICES or len(pairs) > MAX_EDGES:
        raise InputError(f"past the limit of {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges", source, line)
    if isinstance(names, list) and "" in names:
        raise InputError("a vertex has an empty name, which no output could show", source, line)
    pairs = pairs.reshape(-1, 2)
    graph = Graph.from_pairs(len(names), pairs)
    loops = int(np.count_nonzero(pairs[:, 0] == pairs[:, 1]))
    repeats = len(pairs) - loops - graph.m
    changes = [f"dropped {counted(loops, 'loop')}"] * bool(loops)
    changes += [f"merged {counted(repeats, 'repeated edge')}"] * bool(repeats)
    if changes:
        logging.getLogger("edgecert").warning("%s", located(source, line, " and ".join(changes)))
    return NamedGraph(names, source, graph, loops, repeats)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def from_integers(values: Array, source: str | None = None) -> NamedGraph:
    """The vertices are the integers that occur, however large."""
    top = int(values.max(initial=-1))
    if values.min(initial=0) < 0 or top > 4 * values.size:
        names = distinct(values).astype(np.int64)
        return named_graph(names, np.searchsorted(names, values), source)
    present = np.zeros(top + 1, bool)
    present[values] = True
    if not present.all():
        values = (np.cumsum(present, dtype=np.int32) - 1).take(values)
    return named_graph(np.flatnonzero(present), values, source)


def from_text(ends: Sequence[str], source: str, declared: Iterable[str] = ()) -> NamedGraph:
    """`ends` lists the two names of each edge in turn. Names that are all plain integers are sorted."""
    order = list(dict.fromkeys([*declared, *ends]))
    names: Names = order
    if all(map(_PLAIN_INTEGER.fullmatch, order)):
        order.sort(key=int)
        names = np.array(order, dtype=np.int64)
    elif doubt := _doubt_about(order):
        logging.getLogger("edgecert").warning("%s", located(source, None, doubt))
    position = {name: index for index, name in enumerate(order)}
    return named_graph(names, np.fromiter(map(position.__getitem__, ends), np.int32, len(ends)), source)


def _doubt_about(names: list[str]) -> str | None:
    """Names are kept as typed. This points out the first that was probably meant as something else."""
    seen: dict[object, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name).casefold().strip(" .")
        if plain in ("nan", "n/a", "null", "-"):
            return f"{name!r} looks like a missing value, and is read as a vertex"
        key = float(plain) if re.fullmatch(r"\d{1,15}(\.0*)?(e\+?\d\d?)?", plain) else plain
        if seen.setdefault(key, name) != name:
            return f"{seen[key]!a:.40} and {name!a:.40} look alike, and are read as two vertices"
    return None


def _names_for(vertices: Iterable[Hashable]) -> tuple[Names, dict[Any, int]]:
    order: list[Any] = list(dict.fromkeys(vertices))
    if all(isinstance(name, numbers.Integral) and abs(int(name)) < 2**63 for name in order):
        order.sort()
        return np.array(order, dtype=np.int64), {name: index for index, name in enumerate(order)}
    if len(set(map(str, order))) < len(order):
        raise InputError("two vertices have names that print alike, so a certificate could not tell them apart")
    return order, {name: index for index, name in enumerate(order)}


def as_named_graph(graph: Any) -> NamedGraph:
    """Accept a networkx graph or an m × 2 array of integers."""
    if isinstance(graph, NamedGraph):
        return graph
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        names, position = _names_for(graph.nodes)
        return named_graph(names, np.array([(position[u], position[v]) for u, v in graph.edges()], np.int32))
    try:
        array = np.asarray(graph)
    except ValueError:
        array = np.zeros(1)
    if array.shape in ((0,), (0, 2)):
        return from_integers(np.zeros((0, 2), np.int32))
    if array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind not in "iu" or array.max() >= 2**63:
        raise InputError("a graph must be a networkx graph, or an m × 2 array of integers")
    return from_integers(array)


def as_named_hypergraph(hyperedges: Iterable[Iterable[Hashable]], vertices: Iterable[Hashable] = ()) -> NamedHypergraph:
    members = [list(hyperedge) for hyperedge in hyperedges]
    if not all(members):
        raise InputError(f"hyperedge {members.index([]) + 1} is empty, so it cannot be oriented")
    names, position = _names_for([*vertices, *(vertex for hyperedge in members for vertex in hyperedge)])
    pins = np.array([(position[v], e) for e, hyperedge in enumerate(members) for v in hyperedge], np.int32)
    return hypergraph_from_pins(names, len(members), pins, None)


def hypergraph_from_pins(names: Names, hyperedges: int, pins: Array, source: str | None) -> NamedHypergraph:
    vertices, owners = pins.reshape(-1, 2).T
    bits = seeded_bits(np.arange(hyperedges), seed=0, purpose=6)
    return NamedHypergraph(names, source, Hypergraph.from_pins(len(names), vertices, owners, bits))
