"""Which part of a graph to draw, and where: all of a small one, or one cluster of any."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.report.layout import spread_out, tree_slots
from verifier.report.scene import Mark, Pen, Scene

MOST_VERTICES, MOST_EDGES = 130, 260
_MOST_TIPS = 60
_MOST_STUBS_AT_A_VERTEX = 6
_MOST_RINGS = 9


@dataclass(frozen=True)
class View:
    vertices: list[int]
    """The graph's vertex at each point, or −1 for the far end of an edge that leaves the picture."""
    points: Array
    edges: list[tuple[int, int, int]]
    """Two points, and the graph's edge between them."""
    is_partial: bool = False

    def scene(
        self, mark: Callable[[int], Mark], pen: Callable[[int], Pen], legend: list[tuple[Pen | Mark, str]]
    ) -> Scene:
        """A pen's `arrow_from` is given as a vertex of the graph."""
        edges = []
        for a, b, edge in self.edges:
            own = pen(edge)
            if own.arrow_from is not None:
                own = own._replace(arrow_from=a if self.vertices[a] == own.arrow_from else b)
            edges.append((a, b, own))
        return Scene(self.points, [mark(vertex) if vertex >= 0 else None for vertex in self.vertices], edges, legend)


def part_view(graph: Graph, edges: Array | None = None) -> View | None:
    """The whole graph or the given edges, if that is few enough to read."""
    vertices = np.arange(graph.n) if edges is None else np.unique(graph.edges[edges])
    edges = np.arange(graph.m) if edges is None else edges
    if len(vertices) > MOST_VERTICES or len(edges) > MOST_EDGES:
        return None
    ends = np.searchsorted(vertices, graph.edges[edges])
    rows = [(a, b, edge) for (a, b), edge in zip(ends.tolist(), edges.tolist(), strict=True)]
    return View(vertices.tolist(), spread_out(len(vertices), ends), rows)


def _children(graph: Graph, parent_edge: Array, vertices: Sequence[int]) -> dict[int, list[int]]:
    children = defaultdict(list)
    for vertex in sorted(vertices):
        if parent_edge[vertex] >= 0:
            children[int(graph.edges[parent_edge[vertex]].sum()) - vertex].append(vertex)
    return children


def facing_view(graph: Graph, parent_edge: Array, roots: Array) -> View:
    """Two trees with their leaves toward each other."""
    children, points = _children(graph, parent_edge, range(graph.n)), np.zeros((graph.n, 2))
    height = 27 * max(graph.n - len(children), 16) / 2
    for root, side in zip(roots.tolist(), (-1, 1), strict=True):
        slots = tree_slots(children, root)
        radius = max(depth for depth, _ in slots.values())
        for vertex, (depth, place) in slots.items():
            points[vertex] = side * (130 + 85 * (radius - depth)), height * place
    return View(list(range(graph.n)), points, [(u, v, edge) for edge, (u, v) in enumerate(graph.edges.tolist())])


def cluster_view(graph: Graph, parent_edge: Array, depth: Array, members: Array, wanted: Sequence[int] = ()) -> View:
    """A tree in rings round its root, with a stub for each other edge. Of a large one, a sample of branches."""
    offsets, _, slot_edges = graph.adjacency
    shallow = members[depth[members] <= max([_MOST_RINGS, *depth[list(wanted)].tolist()])]
    tips = np.setdiff1d(
        shallow, graph.edges[parent_edge[shallow[depth[shallow] > 0]]].sum(axis=1) - shallow[depth[shallow] > 0]
    )
    most = _MOST_TIPS // max(min(int(graph.degrees[tips].max()) - 1, _MOST_STUBS_AT_A_VERTEX), 1)
    shown: set[int] = set()
    for vertex in [*wanted, *tips[np.linspace(0, len(tips) - 1, min(most, len(tips))).astype(int)].tolist()]:
        while vertex not in shown:
            shown.add(vertex)
            vertex = int(graph.edges[parent_edge[vertex]].sum()) - vertex if depth[vertex] else vertex

    children, is_partial = _children(graph, parent_edge, list(shown)), len(shown) < len(members)
    stubs: dict[int, int] = {}
    for vertex in sorted(shown):
        own = slot_edges[offsets[vertex] : offsets[vertex + 1]]
        outside = own[(parent_edge[graph.edges[own]] != own[:, None]).all(axis=1)]
        room = _MOST_STUBS_AT_A_VERTEX if len(stubs) < 2 * _MOST_TIPS else 0
        is_partial |= len(outside) > room
        for edge in outside[:room].tolist():
            children[vertex].append(-1 - len(stubs))
            stubs[children[vertex][-1]] = edge
    slots = tree_slots(children, int(members[depth[members].argmin()]))
    rings = max(max(level for level, _ in slots.values()), 1)
    ring = max(56, 3.6 * sum(not children.get(vertex) for vertex in slots) / rings * 1.3)
    index = {vertex: position for position, vertex in enumerate(slots)}
    points = [
        (ring * level - ring * 0.3 * (vertex < 0)) * np.array([np.sin(2 * np.pi * place), -np.cos(2 * np.pi * place)])
        for vertex, (level, place) in slots.items()
    ]
    edges = [
        (index[parent], index[child], stubs[child] if child < 0 else int(parent_edge[child]))
        for parent, own in children.items()
        for child in own
    ]
    return View([max(vertex, -1) for vertex in slots], np.array(points), edges, is_partial)
