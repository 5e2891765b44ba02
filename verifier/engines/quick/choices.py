"""The colors that edges may still take, and Hall's condition on them at each vertex."""

from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import push
from verifier.engines.quick.blossoms import OUTER, cover

_STEPS_AT_A_VERTEX = 30


class Choices(NamedTuple):
    """Edge e has the colors from `offsets[e]` up to `offsets[e + 1]`, if it is listed. Otherwise it has none here."""

    is_listed: Array
    offsets: Array
    colors: Array


@kernel
def choices_left(
    adjacency: Adjacency, ends: Array, partial: Array, palette: int, lists: Choices, is_wanted: Array, room: int
) -> Choices:
    """For the wanted edges: the colors of their list, or of the palette, that show at neither end."""
    offsets = np.zeros(len(ends) + 1, np.int64)
    colors = np.empty(room, np.int32)
    # For each color, one more than the last edge at which it was seen to show.
    shown_at = np.zeros(palette + 1, np.int32)
    size = 0
    for edge in range(len(ends)):
        if is_wanted[edge]:
            for vertex in (ends[edge, 0], ends[edge, 1]):
                for slot in range(adjacency.offsets[vertex], adjacency.offsets[vertex + 1]):
                    shown_at[partial[adjacency.edges[slot]]] = edge + 1
            start = lists.offsets[edge]
            count = lists.offsets[edge + 1] - start if lists.is_listed[edge] else palette
            for position in range(count):
                color = lists.colors[start + position] if lists.is_listed[edge] else position + 1
                if shown_at[color] <= edge:
                    size = push(colors, size, color)
        offsets[edge + 1] = size
    return Choices(is_wanted, offsets, colors[:size])


@kernel
def hall_violator(adjacency: Adjacency, choices: Choices, palette: int, vertex: int, steps: int) -> tuple[int, Array]:
    """Go on from `vertex` for so many steps. Returns where it stopped, and any edges there with too few colors.

    They are a minimal such set.
    """
    # The node that stands for a color in the present vertex's bipartite graph, or 0. The edges' nodes come first.
    node_of = np.zeros(palette + 1, np.int32)
    while vertex < len(adjacency.offsets) - 1 and steps > 0:
        edges = adjacency.edges[adjacency.offsets[vertex] : adjacency.offsets[vertex + 1]]
        edges = edges[choices.is_listed[edges]]
        counts = choices.offsets[edges + 1] - choices.offsets[edges]
        steps -= _STEPS_AT_A_VERTEX + counts.sum()
        # If each edge has as many colors as there are edges, they cannot run short.
        if (counts < len(edges)).any():
            stranded = _stranded(choices, edges, counts.sum(), node_of)
            if len(stranded):
                return vertex, stranded
        vertex += 1
    return vertex, np.empty(0, np.int32)


@kernel
def _stranded(choices: Choices, edges: Array, count: int, node_of: Array) -> Array:
    """Match edges, which have `count` choices in all, to their colors. Returns the first tree that fails, if any."""
    pairs = np.empty((count, 2), np.int32)
    nodes = len(edges)
    size = 0
    for position, edge in enumerate(edges):
        for color in choices.colors[choices.offsets[edge] : choices.offsets[edge + 1]]:
            if not node_of[color]:
                node_of[color] = nodes
                nodes += 1
            pairs[size, 0] = position
            pairs[size, 1] = node_of[color]
            size += 1

    # The table of nodes serves the next vertex too.
    for edge in edges:
        for color in choices.colors[choices.offsets[edge] : choices.offsets[edge + 1]]:
            node_of[color] = 0

    is_an_edge = np.arange(nodes) < len(edges)
    stranded: Array = edges[cover(pairs, is_an_edge, 1).label[: len(edges)] == OUTER]
    return stranded
