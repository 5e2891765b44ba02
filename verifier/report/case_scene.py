"""This module draws a counterexample, as its domain has described it."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from reducer.graph import Graph
from verifier.report import scene as s
from verifier.report.case import Case, Marks
from verifier.report.scene import Mark, Pen, Scene
from verifier.report.views import part_view

_ARROW, _SQUARE = Pen(s.INK, 1.3, arrow_from=0), Mark("", square=True)
_NO_MARKS = Marks((), (), (), (), (), {})


@dataclass(frozen=True)
class Fault:
    """A fault is the place in a counterexample where the conclusion fails."""

    legend: str
    sentence: str
    vertices: Collection[int] = ()
    edges: Collection[Sequence[int]] = ()
    part: Sequence[Sequence[int]] | None = None
    """If the whole graph is too large, just these edges are drawn."""
    labels: Mapping[int, str] = field(default_factory=dict)
    """These labels take the place of the vertices' names."""


def counterexample_scene(case: Case, fault: Fault | None = None) -> Scene | None:
    """Return the picture of a case, or None if it is too large. A hypergraph is drawn as its incidence graph."""
    n = len(case.names)
    pins = [[vertex, n + position] for position, members in enumerate(case.hyperedges) for vertex in members]
    graph = Graph.from_pairs(n + len(case.hyperedges), [*case.edges, *pins], keep_repeats=True)
    part = np.unique(graph.find_edges(np.array(fault.part))) if fault and fault.part else None
    if not n or (view := part_view(graph, part)) is None:
        return None
    style = _Style(case, graph, set(view.vertices))
    if fault is None:
        return view.scene(style.mark, style.pen, style.legend())
    at_fault = set(map(frozenset, fault.edges))

    def mark(vertex: int) -> Mark:
        own = style.mark(vertex)
        return own._replace(name=fault.labels.get(vertex, own.name), is_at_fault=vertex in fault.vertices)

    def pen(index: int) -> Pen:
        return style.pen(index)._replace(is_at_fault=frozenset(graph.edges[index].tolist()) in at_fault)

    legend = [(s.HALO if at_fault else Mark("", is_at_fault=True), fault.legend), *style.legend()]
    if part is not None:
        legend.append((Pen(s.WHITE), f"drawn: {len(part):,} of the graph's {graph.m:,} edges"))
    return view.scene(mark, pen, legend)


class _Style:
    """The style says how each vertex and each edge of a case is drawn."""

    def __init__(self, case: Case, graph: Graph, drawn: set[int]) -> None:
        self.case = case
        self.graph = graph
        self.n = len(case.names)
        self.has_colors = case.coloring is not None
        self.keys = graph.keys()
        self.colors = defaultdict(list)
        for row in case.coloring or ():
            self.colors[frozenset(row[:2])].append(row[-1])

        marks = case.marks or _NO_MARKS
        self.roots = drawn.intersection(marks.roots)
        self.forest = set(map(frozenset, marks.forest))
        self.matching = set(map(frozenset, marks.matching))
        self.moved = set(map(frozenset, marks.moved))
        self.hops = {frozenset(hop): hop[0] for route in marks.routes for hop in itertools.pairwise(route)}
        numbered = enumerate(marks.groups.items(), 3)
        self.groups = [(text, members, s.tint(s.hue(number))) for number, (text, members) in numbered]

    def mark(self, vertex: int) -> Mark:
        if vertex >= self.n:
            return _SQUARE
        fill = next((fill for _, members, fill in self.groups if vertex in members), s.WHITE)
        return Mark(str(self.case.names[vertex]), fill, square=vertex in self.roots)

    def pen(self, index: int) -> Pen:
        edge = frozenset(self.graph.edges[index].tolist())
        if self.has_colors:
            return s.colored([*self.colors[edge][self.keys[index] :], 0][0], is_stressed=edge in self.moved)
        if edge in self.moved:
            pen = s.MOVED._replace(dashed=edge in self.forest)
        elif edge in self.matching or edge in self.forest:
            pen = s.MATCHED if edge in self.matching else s.TREE
        else:
            pen = Pen() if self.case.marks else Pen(s.INK, 1.6)
        return pen._replace(arrow_from=self.hops.get(edge))

    def legend(self) -> list[tuple[Pen | Mark, str]]:
        in_the_tree = "; dashed if that is in the tree" * bool(self.moved & self.forest)
        entries: list[tuple[object, Pen | Mark, str]] = [
            (self.roots, _SQUARE, "root"),
            (self.graph.n > self.n, _SQUARE, "hyperedge"),
            *((True, Mark("", fill), text) for text, _, fill in self.groups),
            (self.has_colors, s.UNCOLORED, "uncolored; a number on an edge is its color"),
            (self.has_colors and self.moved, Pen(s.FAINT, 6), "thick: may be recolored"),
            (not self.has_colors and self.forest, s.TREE, "tree edge"),
            (self.matching, s.MATCHED, "matching edge"),
            (not self.has_colors and self.moved, s.MOVED, f"where a won edge ends up{in_the_tree}"),
            (self.hops, _ARROW, "a proposal's hop"),
        ]
        return [(sample, text) for is_shown, sample, text in entries if is_shown]
