"""Degree-choosable components: color greedily toward an anchor that can always be finished last.

An anchor is an edge with a color to spare, or an even cycle whose edges keep two colors each.
"""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.local.bfs import Forest, grow_forest
from reducer.local.used_colors import UsedColors
from reducer.primitives import far_end


class EvenCycle(NamedTuple):
    chords: list[int]
    """The one or two of its edges that lie outside the tree."""
    edges: list[int]
    """All its edges, in cyclic order."""


def find_even_cycle(graph: Graph, forest: Forest, chords: Array) -> EvenCycle | None:
    """An even cycle made of one tree of the forest and its `chords`, if there is any.

    Two odd fundamental cycles that share an edge add up to an even one. If none do, every cycle is fundamental.
    """
    odd_cycle_through: dict[int, tuple[int, set[int]]] = {}
    for chord in map(int, chords):
        cycle = {chord}
        u, v = graph.edges[chord].tolist()
        while u != v:
            u, v = (u, v) if forest.depth[u] >= forest.depth[v] else (v, u)
            cycle.add(int(forest.parent_edge[u]))
            u = far_end(graph.edges, forest.parent_edge[u], u)
        if len(cycle) % 2 == 0:
            return EvenCycle([chord], _in_cyclic_order(graph, cycle))
        for edge in sorted(cycle):
            if edge in odd_cycle_through:
                other_chord, other_cycle = odd_cycle_through[edge]
                return EvenCycle([other_chord, chord], _in_cyclic_order(graph, cycle ^ other_cycle))
            odd_cycle_through[edge] = chord, cycle
    return None


def _in_cyclic_order(graph: Graph, edges: set[int]) -> list[int]:
    at_vertex: dict[int, list[int]] = {}
    for edge in edges:
        for end in graph.edges[edge].tolist():
            at_vertex.setdefault(end, []).append(edge)
    order, vertex = [min(edges)], int(graph.edges[min(edges), 0])
    while len(order) < len(edges):
        order.append(sum(at_vertex[vertex]) - order[-1])
        vertex = far_end(graph.edges, order[-1], vertex)
    return order


def color_toward_anchors(used: UsedColors, palette: int, slack_edges: Array, cycles: list[EvenCycle]) -> Array:
    """Color the uncolored components that hold an anchor. Returns each edge's layer, from 1, or 0."""
    graph = used.graph
    anchors = np.array([*slack_edges, *(edge for cycle in cycles for edge in cycle.edges)], np.int64)
    uncolored = np.flatnonzero(used.colors == 0)
    depth = grow_forest(graph.subgraph(uncolored), np.unique(graph.edges[anchors])).depth
    distance = depth[graph.edges[uncolored]].min(axis=1)
    last_layer = int(distance.max(initial=0)) + 2

    layers = np.zeros(graph.m, np.int32)
    layers[uncolored[distance >= 0]] = last_layer - 1 - distance[distance >= 0]
    layers[anchors] = last_layer
    before_anchors = uncolored[(distance >= 0) & (layers[uncolored] < last_layer)]
    used.color_greedily(before_anchors[np.argsort(layers[before_anchors], kind="stable")])
    used.color_greedily(slack_edges)
    for cycle in cycles:
        used.assign(np.array(cycle.edges), np.array(_color_even_cycle(used, palette, cycle.edges)))
    return layers


def _color_even_cycle(used: UsedColors, palette: int, edges: list[int]) -> list[int]:
    every_color = set(range(1, palette + 1))
    lists = [every_color - used.at(u) - used.at(v) for u, v in used.graph.edges[edges].tolist()]
    # Start with a color that the edge colored last cannot use. If all lists are equal, two colors alternate.
    start = next((i for i in range(len(edges)) if lists[i] - lists[i - 1]), 0)
    colors = [0] * len(edges)
    colors[start] = min(lists[start] - lists[start - 1] or lists[start])
    for step in range(1, len(edges)):
        i = (start + step) % len(edges)
        colors[i] = min(lists[i] - {colors[i - 1], colors[(i + 1) % len(edges)]})
    return colors
