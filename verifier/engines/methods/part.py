"""A question, or a part of one, on vertices and edges of its own."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reducer.arrays import Array, distinct
from reducer.graph import Graph
from solver_models.extension import Extension
from verifier.checker.refutation import Lists
from verifier.engines.problems import extension_problem
from verifier.engines.quick.choices import Choices, choices_left

_MOST_CHOICES = 100_000_000


@dataclass(frozen=True, eq=False)
class Part:
    """If it is blocked, so is the whole."""

    graph: Graph
    partial: Array
    palette: int
    lists: Lists
    whole: Graph
    vertices: Array
    edges: Array
    """The numbers that its vertices and edges have in the whole. Both increase."""
    attempt: Array
    """A proper coloring that keeps `partial`. The walk along Kempe chains works on it."""

    @classmethod
    def of(cls, graph: Graph, partial: Array, palette: int, lists: Lists) -> Part:
        partial = partial.astype(np.int32, copy=False)
        vertices, edges = np.arange(graph.n, dtype=np.int32), np.arange(graph.m, dtype=np.int32)
        return cls(graph, partial, palette, lists, graph, vertices, edges, partial.copy())

    @cached_property
    def uncolored(self) -> Array:
        return np.flatnonzero(self.partial == 0)

    @cached_property
    def uncolored_graph(self) -> Graph:
        return self.graph if len(self.uncolored) == self.graph.m else self.graph.subgraph(self.uncolored)

    @property
    def is_unconstrained(self) -> bool:
        """Whether all colors are alike."""
        return not self.lists and len(self.uncolored) == self.graph.m

    def edges_at(self, vertices: Array) -> Array:
        """In time that does not grow with the rest of the graph."""
        offsets, _, slot_edges = self.graph.adjacency
        degrees = self.graph.degrees[vertices]
        slots = np.arange(degrees.sum()) + (offsets[vertices] - degrees.cumsum() + degrees).repeat(degrees)
        return distinct(slot_edges[slots])

    def only(self, edges: Array) -> Part:
        """The uncolored ones among these edges, and the precolored edges that touch those."""
        uncolored = edges[self.partial[edges] == 0]
        near = self.edges_at(distinct(self.graph.edges[uncolored]))
        return self.exactly(distinct(np.concatenate([uncolored, near[self.partial[near] > 0]])))

    def exactly(self, edges: Array) -> Part:
        vertices = distinct(self.graph.edges[edges])
        graph = Graph(len(vertices), vertices.searchsorted(self.graph.edges[edges]).astype(np.int32))
        numbered = enumerate(edges.tolist() if self.lists else ())
        lists = {position: self.lists[edge] for position, edge in numbered if edge in self.lists}
        numbers = self.vertices[vertices], self.edges[edges]
        return Part(graph, self.partial[edges], self.palette, lists, self.whole, *numbers, self.attempt[edges])

    def for_a_solver(self) -> Extension:
        """With its own numbers for vertices and edges."""
        return extension_problem(self.graph, self.partial, self.palette, self.lists)

    @cached_property
    def list_sizes(self) -> Array:
        """The whole palette counts as the list of an edge that has none."""
        sizes = np.full(self.graph.m, self.palette)
        sizes[list(self.lists)] = list(map(len, self.lists.values()))
        return sizes

    @cached_property
    def size(self) -> int:
        """How many pairs of an uncolored edge and a color there are."""
        return int(self.list_sizes[self.uncolored].sum())

    @cached_property
    def _is_scarce(self) -> Array:
        """An edge with more colors than neighbors can be colored last, and so is in no reason."""
        u, v = self.graph.edges.T
        has_few = self.list_sizes < self.graph.degrees[u] + self.graph.degrees[v]
        is_scarce: Array = (self.partial == 0) & has_few
        return is_scarce

    @cached_property
    def _scarce_choices(self) -> int:
        return int(self.list_sizes[self._is_scarce].sum())

    @cached_property
    def price_of_choices(self) -> int | None:
        """None if counting colors has nothing to find, or if they would not fit in memory."""
        if self.is_unconstrained:
            return None
        return self._scarce_choices if self._scarce_choices <= _MOST_CHOICES and self._is_scarce.any() else None

    @cached_property
    def choices(self) -> Choices:
        """The colors that each uncolored edge may still take, for those that may run short."""
        is_listed = np.zeros(self.graph.m, bool)
        is_listed[list(self.lists)] = True
        offsets = np.zeros(self.graph.m + 1, np.int64)
        np.cumsum(self.list_sizes * is_listed, out=offsets[1:])
        colors = np.array([color for edge in sorted(self.lists) for color in self.lists[edge]], np.int32)
        lists = Choices(is_listed, offsets, colors)
        room = self._scarce_choices
        partial = self.partial.copy()  # So that a read-only one needs no kernel of its own.
        return choices_left(self.graph.adjacency, self.graph.edges, partial, self.palette, lists, self._is_scarce, room)

    @cached_property
    def edges_by_color(self) -> dict[int, Array]:
        """The same the other way round."""
        _, offsets, colors = self.choices
        narrow = colors.astype(np.uint16) if self.palette < 1 << 16 else colors  # NumPy sorts these in linear time.
        order = np.argsort(narrow, kind="stable")
        edges = np.arange(self.graph.m, dtype=np.int32).repeat(np.diff(offsets))[order]
        starts = np.flatnonzero(np.diff(colors[order], prepend=0))
        return dict(zip(colors[order[starts]].tolist(), np.split(edges, starts)[1:], strict=True))
