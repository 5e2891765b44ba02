"""The methods work on parts of a question, which also keep the tables that several methods need."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reducer.arrays import Array, distinct
from reducer.graph import Graph
from verifier.engines.quick.free_colors import FreeColors, free_colors_of
from verifier.model.named import NamedGraph
from verifier.model.question import Question

_MOST_CHOICES = 100_000_000


@dataclass(frozen=True, eq=False, kw_only=True)
class Part(Question):
    """A part is a question with renumbered vertices and edges. Refuting it refutes the whole.

    Its vertices are named by the numbers that they have in the whole.
    """

    whole: Graph
    edges: Array
    """Its edges have these increasing numbers in the whole."""
    attempt: Array
    """The walk along Kempe chains works on this coloring, which is proper and keeps the precoloring."""

    @classmethod
    def of(cls, question: Question) -> Part:
        """Return the part that is all of the question."""
        graph = question.graph
        named = NamedGraph(np.arange(graph.n, dtype=np.int32), None, graph)
        precoloring = question.precoloring.astype(np.int32, copy=False)
        edges = np.arange(graph.m, dtype=np.int32)
        return cls(
            named, precoloring, question.palette, question.lists, whole=graph, edges=edges, attempt=precoloring.copy()
        )

    @property
    def vertices(self) -> Array:
        """Its vertices have these increasing numbers in the whole."""
        return np.asarray(self.named.names)

    @cached_property
    def uncolored(self) -> Array:
        return np.flatnonzero(self.precoloring == 0)

    @cached_property
    def uncolored_graph(self) -> Graph:
        return self.graph if len(self.uncolored) == self.graph.m else self.graph.subgraph(self.uncolored)

    @property
    def is_unconstrained(self) -> bool:
        """With no lists and nothing precolored, all colors are alike."""
        return not self.lists and len(self.uncolored) == self.graph.m

    def edges_at(self, vertices: Array) -> Array:
        """Return the edges at these vertices, in time that does not grow with the rest of the graph."""
        offsets, _, slot_edges = self.graph.adjacency
        degrees = self.graph.degrees[vertices]
        slots = np.arange(degrees.sum()) + (offsets[vertices] - degrees.cumsum() + degrees).repeat(degrees)
        return distinct(slot_edges[slots])

    def only(self, edges: Array) -> Part:
        """Return the part with the uncolored ones among these edges, and with the precolored edges that touch those."""
        uncolored = edges[self.precoloring[edges] == 0]
        near = self.edges_at(distinct(self.graph.edges[uncolored]))
        return self.exactly(distinct(np.concatenate([uncolored, near[self.precoloring[near] > 0]])))

    def exactly(self, edges: Array) -> Part:
        """Return the part with just these edges."""
        vertices = distinct(self.graph.edges[edges])
        graph = Graph(len(vertices), vertices.searchsorted(self.graph.edges[edges]).astype(np.int32))
        numbered = enumerate(edges.tolist() if self.lists else ())
        lists = {position: self.lists[edge] for position, edge in numbered if edge in self.lists}
        return Part(
            NamedGraph(self.vertices[vertices], None, graph),
            self.precoloring[edges],
            self.palette,
            lists,
            whole=self.whole,
            edges=self.edges[edges],
            attempt=self.attempt[edges],
        )

    @cached_property
    def list_sizes(self) -> Array:
        """The whole palette counts as the list of an edge that has none."""
        sizes = np.full(self.graph.m, self.palette)
        sizes[list(self.lists)] = list(map(len, self.lists.values()))
        return sizes

    @cached_property
    def size(self) -> int:
        """The size is the number of pairs of an uncolored edge and a color."""
        return int(self.list_sizes[self.uncolored].sum())

    @cached_property
    def _is_scarce(self) -> Array:
        """An edge with more colors than neighbors can be colored last, and so is in no reason."""
        u, v = self.graph.edges.T
        has_few = self.list_sizes < self.graph.degrees[u] + self.graph.degrees[v]
        is_scarce: Array = (self.precoloring == 0) & has_few
        return is_scarce

    @cached_property
    def _scarce_choices(self) -> int:
        return int(self.list_sizes[self._is_scarce].sum())

    @cached_property
    def price_of_free_colors(self) -> int | None:
        """There is no price if counting colors has nothing to find, or if they would not fit in memory."""
        if self.is_unconstrained:
            return None
        return self._scarce_choices if self._scarce_choices <= _MOST_CHOICES and self._is_scarce.any() else None

    @cached_property
    def free_colors(self) -> FreeColors:
        """This table has the colors that an uncolored edge may still take, for each edge that may run short."""
        is_listed = np.zeros(self.graph.m, bool)
        is_listed[list(self.lists)] = True
        offsets = np.zeros(self.graph.m + 1, np.int64)
        np.cumsum(self.list_sizes * is_listed, out=offsets[1:])
        colors = np.array([color for edge in sorted(self.lists) for color in self.lists[edge]], np.int32)
        lists = FreeColors(is_listed, offsets, colors)
        room = self._scarce_choices
        precoloring = self.precoloring.copy()  # So that a read-only one needs no kernel of its own.
        return free_colors_of(
            self.graph.adjacency, self.graph.edges, precoloring, self.palette, lists, self._is_scarce, room
        )

    @cached_property
    def edges_by_color(self) -> dict[int, Array]:
        """This table has for each color the edges of `free_colors` that may take it."""
        _, offsets, colors = self.free_colors
        narrow = colors.astype(np.uint16) if self.palette < 1 << 16 else colors  # NumPy sorts these in linear time.
        order = np.argsort(narrow, kind="stable")
        edges = np.arange(self.graph.m, dtype=np.int32).repeat(np.diff(offsets))[order]
        starts = np.flatnonzero(np.diff(colors[order], prepend=0))
        return dict(zip(colors[order[starts]].tolist(), np.split(edges, starts)[1:], strict=True))
