"""The picture of a counterexample. It draws the keys of a choice that it knows, and passes over the others."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from reducer.graph import Graph
from verifier.report import scene as s
from verifier.report.scene import Mark, Pen, Scene
from verifier.report.views import part_view
from verifier.report.wording import vertex_rows

_ARROW, _SQUARE = Pen(s.INK, 1.3, arrow_from=0), Mark("", square=True)


@dataclass(frozen=True)
class Fault:
    """Where in a counterexample the conclusion fails."""

    legend: str
    sentence: str
    vertices: Collection[int] = ()
    edges: Collection[Sequence[int]] = ()
    part: Sequence[Sequence[int]] | None = None
    """The edges to draw, if the whole graph is too large."""
    labels: Mapping[int, str] = field(default_factory=dict)
    """In place of the vertices' names."""


def counterexample_scene(record: dict[str, Any], fault: Fault | None = None) -> Scene | None:
    n, hyperedges = record["vertices"], record.get("hyperedges", [])
    pins = [[vertex, n + position] for position, members in enumerate(hyperedges) for vertex in members]
    graph = Graph.from_pairs(n + len(hyperedges), record["edges"] + pins, keep_repeats=True)
    part = np.unique(graph.find_edges(np.array(fault.part))) if fault and fault.part else None
    if not n or (view := part_view(graph, part)) is None:
        return None
    case = _Case(record, graph, set(view.vertices))
    if fault is None:
        return view.scene(case.mark, case.pen, case.legend())
    at_fault = set(map(frozenset, fault.edges))

    def mark(vertex: int) -> Mark:
        own = case.mark(vertex)
        return own._replace(name=fault.labels.get(vertex, own.name), is_at_fault=vertex in fault.vertices)

    def pen(index: int) -> Pen:
        return case.pen(index)._replace(is_at_fault=frozenset(graph.edges[index].tolist()) in at_fault)

    legend = [(s.HALO if at_fault else Mark("", is_at_fault=True), fault.legend), *case.legend()]
    if part is not None:
        legend.append((Pen(s.WHITE), f"drawn: {len(part):,} of the graph's {graph.m:,} edges"))
    return view.scene(mark, pen, legend)


class _Case:
    def __init__(self, record: dict[str, Any], graph: Graph, drawn: set[int]) -> None:
        self.record = record
        self.graph = graph
        self.choice = record.get("choice", {})
        self.n = record["vertices"]
        self.roots = drawn.intersection(self._vertices("roots"))
        coloring = record.get("coloring", self.choice.get("coloring"))
        self.has_colors = coloring is not None
        self.keys, self.colors = graph.keys(), defaultdict(list)
        for row in vertex_rows(coloring, self.n, columns=2):
            self.colors[frozenset(row[:2])].append(row[-1])
        self.forest, self.matching, self.moved = (
            set(map(frozenset, self._rows(key))) for key in ("forest", "matching", "moved")
        )
        routes = self._rows("routes") + self._rows("proposal_routes") + self._proposal_hops()
        self.hops = {frozenset(route[i : i + 2]): route[i] for route in routes for i in range(len(route) - 1)}
        groups = {
            "the level": self._vertices("level"),
            "wins an edge": [route[0] for route in self._rows("routes")] + self._vertices("winners"),
            "may propose to the one edge": self._vertices("proposers"),
            **{f"leaf of hard cluster {number}": tips for number, tips in enumerate(self._rows("hard"), 1)},
        }
        shown = [(text, members) for text, members in groups.items() if members]
        self.groups = [(text, members, s.tint(s.hue(number))) for number, (text, members) in enumerate(shown, 3)]

    def _rows(self, key: str) -> list[list[int]]:
        return vertex_rows(self.choice.get(key), self.n)

    def _vertices(self, key: str) -> list[int]:
        return [vertex for row in vertex_rows([self.choice.get(key)], self.n) for vertex in row]

    def _proposal_hops(self) -> list[list[int]]:
        """`proposals` maps each leaf, as a JSON key, to its edge."""
        proposals = self.choice.get("proposals")
        arcs = [arc for u, v in self.record["edges"] for arc in ([u, v], [v, u])] if isinstance(proposals, dict) else []
        targets = [proposals.get(str(leaf)) for leaf, _ in arcs]
        return [
            arc
            for arc, edge in zip(arcs, targets, strict=True)
            if isinstance(edge, list) and arc[1] in edge and arc[0] not in edge
        ]

    def mark(self, vertex: int) -> Mark:
        if vertex >= self.n:
            return _SQUARE
        fill = next((fill for _, members, fill in self.groups if vertex in members), s.WHITE)
        return Mark(str(self.record.get("names", range(self.n))[vertex]), fill, square=vertex in self.roots)

    def pen(self, index: int) -> Pen:
        edge = frozenset(self.graph.edges[index].tolist())
        if self.has_colors:
            return s.colored([*self.colors[edge][self.keys[index] :], 0][0], is_stressed=edge in self.moved)
        if edge in self.moved:
            pen = s.MOVED._replace(dashed=edge in self.forest)
        elif edge in self.matching or edge in self.forest:
            pen = s.MATCHED if edge in self.matching else s.TREE
        else:
            pen = Pen() if self.choice else Pen(s.INK, 1.6)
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
