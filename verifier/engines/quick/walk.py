"""A random walk over proper partial colorings, by Kempe chains. It leaves fixed edges alone.

It is a heuristic, except on a bipartite multigraph with no fixed edge, where Kőnig's argument shows that it ends.
"""

from typing import NamedTuple

import numpy as np

from reducer.graph import Array
from reducer.kernel import borrowing_kernel, inlined, trailing_zeros

MOST_COLORS_IN_A_WORD = 62
GAVE_UP, SOLVED, PAUSED = range(3)


class Tables(NamedTuple):
    """A vertex has a row with the edge of each color, or, if that would be mostly empty, it looks through its edges."""

    row: Array
    edge_of_color: Array
    used: Array
    """Bit c is set for color c, if the palette fits in a word."""
    first_end: Array
    next_end: Array
    chain: Array


def tables_for(vertices: int, edges: int, palette: int) -> Tables:
    room = min(vertices * (palette + 1), 16 * edges + 17 * vertices)
    row, used = np.empty((2, vertices), np.int64)
    rest = (np.empty(size, np.int32) for size in (vertices, 2 * edges, edges))
    return Tables(row, np.empty(room, np.int32), used, *rest)


@inlined
def _edge_at(tables: Tables, colors: Array, vertex: int, color: int) -> int:
    if tables.row[vertex] >= 0:
        return np.int64(tables.edge_of_color[tables.row[vertex] + color])  # type: ignore[return-value]
    end = tables.first_end[vertex]
    while end >= 0 and colors[end >> 1] != color:
        end = tables.next_end[end]
    return np.int64(end >> 1)  # type: ignore[return-value]


@inlined
def _enter(tables: Tables, ends: Array, edge: int, color: int, entry: int) -> None:
    """Note `edge` as having the color, or with the entry −1 as having lost it."""
    for side in range(2):
        vertex = ends[edge, side]
        tables.used[vertex] ^= 1 << (color & 63)
        if tables.row[vertex] >= 0:
            tables.edge_of_color[tables.row[vertex] + color] = entry


@borrowing_kernel
def _missing_at_both(tables: Tables, colors: Array, u: int, v: int, palette: int, start: int) -> int:
    """The first such color after `start`, going round, or 0."""
    if palette <= MOST_COLORS_IN_A_WORD:
        free = ~(tables.used[u] | tables.used[v]) & ((2 << palette) - 2)
        later = free >> (start + 1) << (start + 1)
        return trailing_zeros(later if later else free) if free else 0
    u, v = (u, v) if tables.row[u] >= 0 else (v, u)
    for step in range(palette):
        color = start + step + 1 - (palette if start + step >= palette else 0)
        if _edge_at(tables, colors, u, color) < 0 and _edge_at(tables, colors, v, color) < 0:
            return color
    return 0


@borrowing_kernel
def _swap(
    tables: Tables, ends: Array, fixed: Array, colors: Array, start: int, has: int, lacks: int, avoid: int
) -> int:
    """Swap two colors along their chain from `start`, unless it has a fixed edge or ends at `avoid`.

    Returns its length, with a minus sign if it is left as it was.
    """
    length, vertex, color = 0, start, has
    while True:
        edge = _edge_at(tables, colors, vertex, color)
        if edge < 0:
            break
        tables.chain[length], vertex, color = edge, ends[edge, 0] + ends[edge, 1] - vertex, has + lacks - color
        length += 1
        if fixed[edge] or vertex == avoid:
            return -length
    for position in range(length):
        _enter(tables, ends, tables.chain[position], colors[tables.chain[position]], -1)
    for position in range(length):
        edge = tables.chain[position]
        colors[edge] = has + lacks - colors[edge]
        _enter(tables, ends, edge, colors[edge], edge)
    return length


@borrowing_kernel
def _fill(tables: Tables, order: int, ends: Array, colors: Array, palette: int) -> bool:
    """False if some vertex has more edges than there are colors."""
    for vertex in range(order):
        tables.row[vertex], tables.used[vertex], tables.first_end[vertex] = 0, 0, -1
    for end in range(2 * len(ends)):
        vertex = ends[end >> 1, end & 1]
        tables.next_end[end], tables.first_end[vertex] = tables.first_end[vertex], end
        tables.row[vertex] += 1
    size = 0
    for vertex in range(order):
        if tables.row[vertex] > palette:
            return False
        has_a_row = palette <= 8 * tables.row[vertex] + 16
        tables.row[vertex] = size if has_a_row else -1
        size += (palette + 1) * has_a_row
    for position in range(size):
        tables.edge_of_color[position] = -1
    for edge in range(len(ends)):
        if colors[edge]:
            _enter(tables, ends, edge, colors[edge], edge)
    return True


@borrowing_kernel
def walk(
    tables: Tables, order: int, ends: Array, fixed: Array, colors: Array, palette: int, patience: int, steps: int
) -> tuple[int, int]:
    """Go on until `patience` tries have failed or `steps` are used. Returns how it ended, and the patience left."""
    if not _fill(tables, order, ends, colors, palette):
        return GAVE_UP, 0
    state = patience + 1
    for first in range(len(ends)):
        edge = first
        while colors[edge] == 0:
            state = state * 6364136223846793005 + 1442695040888963407
            side, one, other = (
                state >> 20 & 1,
                (state >> 21 & 0xFFFFF) * palette >> 20,
                (state >> 44 & 0xFFFFF) * palette >> 20,
            )
            u, v = ends[edge, side], ends[edge, 1 - side]
            color = _missing_at_both(tables, colors, u, v, palette, 0 if palette <= MOST_COLORS_IN_A_WORD else other)
            if not color:
                if steps < 0:
                    return PAUSED, patience
                color = _missing_at_both(tables, colors, u, u, palette, one)
                lacks = _missing_at_both(tables, colors, v, v, palette, other)
                length = _swap(tables, ends, fixed, colors, v, color, lacks, u)
                steps -= abs(length) + palette
                if length < 0:
                    patience, neighbor = patience - 1, _edge_at(tables, colors, v, color)
                    if patience < 0:
                        return GAVE_UP, 0
                    if state >> 41 & 7 < 3:
                        # Change the color that u lacks.
                        steps -= abs(_swap(tables, ends, fixed, colors, u, other + 1, color, -1))
                    elif not fixed[neighbor]:
                        # Take a neighbor's color, and pass the trouble on to it.
                        _enter(tables, ends, neighbor, color, -1)
                        _enter(tables, ends, edge, color, edge)
                        colors[edge], colors[neighbor], edge = color, 0, neighbor
                    continue
            colors[edge] = color
            _enter(tables, ends, edge, color, edge)
    return SOLVED, patience
