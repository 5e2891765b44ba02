"""The evidence puts weights on the uncolored edges, and bounds the heaviest matching of each color.

The edges of one color are a matching. So if all weights together exceed the sum of the bounds, there is no completion.
A bound is a solution to the dual of Edmonds' linear program for matchings (J. Res. Nat. Bur. Standards 69B, 1965).
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from verifier.checker.certificate import Array, Certificate, Invalid, forbid, require
from verifier.checker.constraints import Constraints, Lists
from verifier.checker.evidence.kind import Evidence, Figures
from verifier.checker.instance import Instance
from verifier.checker.limits import MAX_CHECKING_STEPS

_MOST_WEIGHT = 1 << 20
SHARED = 0
"""This number stands in place of a color, for the bound of all colors that have none of their own."""


class _Bound(NamedTuple):
    """A matching has one edge at most at a vertex, and ⌊|S|/2⌋ at most inside a set S. Each such place has a value."""

    vertices: Array
    vertex_values: Array
    sets: list[tuple[Array, int]]

    def cover(self, n: int, ends: Array) -> Array:
        """Return for each edge the sum of the values of its two ends, and of the sets that hold both."""
        value_at = np.zeros(n, np.int64)
        np.add.at(value_at, self.vertices, self.vertex_values)
        covered: Array = value_at[ends].sum(axis=1)
        sets_at = defaultdict(set)
        for number, (members, _) in enumerate(self.sets):
            for vertex in members.tolist():
                sets_at[vertex].add(number)
        for edge, (u, v) in enumerate(ends.tolist() if self.sets else ()):
            covered[edge] += sum(self.sets[number][1] for number in sets_at[u] & sets_at[v])
        return covered

    def heaviest_matching(self, is_reached: Array) -> int:
        """Bound a matching of edges that weigh no more than their cover, and whose ends are all in the mask."""
        at_vertices = int(self.vertex_values[is_reached[self.vertices]].sum())
        return at_vertices + sum(value * (int(is_reached[members].sum()) // 2) for members, value in self.sets)


def check(certificate: Certificate, constraints: Constraints) -> Figures:
    """Return the `weight` of all edges together, and the `capacity` that all colors together can carry."""
    graph, precoloring, palette, lists = constraints
    all_weights = certificate.integers("weights", (graph.m,), 0, _MOST_WEIGHT)
    forbid((all_weights > 0) & (precoloring > 0), lambda e: f"weights: the precolored {graph.edge(e)} has a weight")
    weighted = np.flatnonzero(all_weights)
    weights, ends = all_weights[weighted], graph.ends(weighted)
    bounds = _bounds(certificate, graph, palette)
    free_colors = _FreeColors(graph, precoloring, lists, weighted)

    # All colors that neither the question nor the bounds mention are alike, so one of them stands for the rest.
    copies = dict.fromkeys(sorted({*free_colors.colors, *bounds} - {SHARED}), 1)
    if others := palette - len(copies):
        copies[next(color for color in range(1, palette + 1) if color not in copies)] = others
    size = graph.n + len(weighted) + len(certificate.arrays["set_members"]) + len(bounds[SHARED].vertices)
    require(len(copies) * size <= MAX_CHECKING_STEPS, "weights: they are past the limit of what is checked")

    shared_cover, capacity = bounds[SHARED].cover(graph.n, ends), 0
    for color, count in copies.items():
        may_take = free_colors.may_take(color)
        bound = bounds.get(color, bounds[SHARED])
        cover = bound.cover(graph.n, ends) if color in bounds else shared_cover
        if len(heavy := weighted[may_take & (weights > cover)]):
            raise Invalid(f"weights: {graph.edge(heavy[0])} weighs more than the bound for color {color} covers")
        is_reached = np.zeros(graph.n, bool)
        is_reached[ends[may_take]] = True
        capacity += count * bound.heaviest_matching(is_reached)
    weight = int(weights.sum(dtype=np.int64))
    require(weight > capacity, f"weights: the edges weigh {weight}, and the colors could carry {capacity}")
    return {"weight": weight, "capacity": capacity}


def _bounds(certificate: Certificate, graph: Instance, palette: int) -> dict[int, _Bound]:
    vertices = certificate.integers("valued_vertices", (None,), 0, graph.n - 1)
    vertex_colors = certificate.integers("vertex_colors", vertices.shape, SHARED, palette)
    vertex_values = certificate.integers("vertex_values", vertices.shape, 0, _MOST_WEIGHT).astype(np.int64)
    sets = certificate.vertex_sets(graph.n)
    set_colors = certificate.integers("set_colors", (len(sets),), SHARED, palette).tolist()
    set_values = certificate.integers("set_values", (len(sets),), 0, _MOST_WEIGHT).tolist()

    rows_of, sets_of = defaultdict(list), defaultdict(list)
    for row, color in enumerate(vertex_colors.tolist()):
        rows_of[color].append(row)
    for members, color, value in zip(sets, set_colors, set_values, strict=True):
        sets_of[color].append((members, value))
    return {
        color: _Bound(vertices[rows_of[color]], vertex_values[rows_of[color]], sets_of[color])
        for color in {SHARED, *rows_of, *sets_of}
    }


class _FreeColors:
    """An edge may take a color that is in its list, if it has one, and that shows at neither of its ends."""

    def __init__(self, graph: Instance, precoloring: Array, lists: Lists, edges: Array) -> None:
        self._n, self._ends = graph.n, graph.ends(edges)
        self._showing: dict[int, list[int]] = defaultdict(list)
        is_an_end = np.zeros(graph.n, bool)
        is_an_end[self._ends] = True
        is_near = (is_an_end[graph.u] | is_an_end[graph.v]) & (precoloring > 0)
        for ends, color in zip(graph.edges[is_near].tolist(), precoloring[is_near].tolist(), strict=True):
            self._showing[color] += ends
        self._has_no_list = np.array([edge not in lists for edge in edges.tolist()], bool)
        self._listing: dict[int, list[int]] = defaultdict(list)
        for position, edge in enumerate(edges.tolist()):
            for color in lists.get(edge, ()):
                self._listing[color].append(position)
        self.colors = {*self._showing, *self._listing}

    def may_take(self, color: int) -> Array:
        may_take = self._has_no_list.copy()
        if color in self._listing:
            may_take[self._listing[color]] = True
        if color in self._showing:
            shows = np.zeros(self._n, bool)
            shows[self._showing[color]] = True
            may_take &= ~(shows[self._ends[:, 0]] | shows[self._ends[:, 1]])
        return may_take


EVIDENCE = Evidence(name="weights", format_version=3, about=Constraints, verdict="blocked", check=check)
