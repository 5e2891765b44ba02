"""These kernels list the colors that edges may still take, and test Hall's condition on them at each vertex."""

from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import push
from verifier.engines.quick.blossoms import OUTER, cover

_STEPS_AT_A_VERTEX = 30


class FreeColors(NamedTuple):
    """Edge e has the colors from `offsets[e]` up to `offsets[e + 1]`, if it is listed. Otherwise it has none here."""

    is_listed: Array
    offsets: Array
    colors: Array


@kernel
def free_colors_of(
    adjacency: Adjacency, ends: Array, precoloring: Array, palette: int, lists: FreeColors, is_wanted: Array, room: int
) -> FreeColors:
    """Return for each wanted edge the colors of its list, or of the palette, that show at neither end."""
    offsets = np.zeros(len(ends) + 1, np.int64)
    colors = np.empty(room, np.int32)
    # For each color, one more than the last edge at which it was seen to show.
    shown_at = np.zeros(palette + 1, np.int32)
    size = 0
    for edge in range(len(ends)):
        if is_wanted[edge]:
            for vertex in (ends[edge, 0], ends[edge, 1]):
                for slot in range(adjacency.offsets[vertex], adjacency.offsets[vertex + 1]):
                    shown_at[precoloring[adjacency.edges[slot]]] = edge + 1
            start = lists.offsets[edge]
            count = lists.offsets[edge + 1] - start if lists.is_listed[edge] else palette
            for position in range(count):
                color = lists.colors[start + position] if lists.is_listed[edge] else position + 1
                if shown_at[color] <= edge:
                    size = push(colors, size, color)
        offsets[edge + 1] = size
    return FreeColors(is_wanted, offsets, colors[:size])


@kernel
def hall_violator(adjacency: Adjacency, free: FreeColors, palette: int, vertex: int, steps: int) -> tuple[int, Array]:
    """Go on from `vertex` for so many steps. Return where it stopped, and any edges there with too few colors.

    They are a minimal such set.
    """
    # The node that stands for a color in the present vertex's bipartite graph, or 0. The edges' nodes come first.
    node_of = np.zeros(palette + 1, np.int32)
    while vertex < len(adjacency.offsets) - 1 and steps > 0:
        edges = adjacency.edges[adjacency.offsets[vertex] : adjacency.offsets[vertex + 1]]
        edges = edges[free.is_listed[edges]]
        counts = free.offsets[edges + 1] - free.offsets[edges]
        steps -= _STEPS_AT_A_VERTEX + counts.sum()
        # If each edge has as many colors as there are edges, they cannot run short.
        if (counts < len(edges)).any():
            stranded = _stranded(free, edges, counts.sum(), node_of)
            if len(stranded):
                return vertex, stranded
        vertex += 1
    return vertex, np.empty(0, np.int32)


@kernel
def _stranded(free: FreeColors, edges: Array, count: int, node_of: Array) -> Array:
    """Match edges, which have `count` free colors in all, to their colors. Return the first tree that fails, if any."""
    pairs = np.empty((count, 2), np.int32)
    nodes = len(edges)
    size = 0
    for position, edge in enumerate(edges):
        for color in free.colors[free.offsets[edge] : free.offsets[edge + 1]]:
            if not node_of[color]:
                node_of[color] = nodes
                nodes += 1
            pairs[size, 0] = position
            pairs[size, 1] = node_of[color]
            size += 1

    # The table of nodes serves the next vertex too.
    for edge in edges:
        for color in free.colors[free.offsets[edge] : free.offsets[edge + 1]]:
            node_of[color] = 0

    is_an_edge = np.arange(nodes) < len(edges)
    stranded: Array = edges[cover(pairs, is_an_edge, 1).label[: len(edges)] == OUTER]
    return stranded
