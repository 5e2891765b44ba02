"""A partial coloring, kept so that the edge of a color at a vertex is found at once, and Kempe chains in it."""

from typing import NamedTuple

import numpy as np

from reducer.graph import Array
from reducer.kernel import borrowing_kernel, inlined, trailing_zeros

MOST_COLORS_IN_A_WORD = 62


class Tables(NamedTuple):
    """A vertex has a row with the edge of each color, or, if that would be mostly empty, it looks through its edges."""

    row: Array
    edge_of_color: Array
    used: Array
    """Bit c is set for color c, if the palette fits in a word."""
    first_end: Array
    next_end: Array
    chain: Array
    last_trouble: Array
    """When a walk last failed to color an edge at the vertex, counted in edges that it had colored; or −1."""


def tables_for(vertices: int, edges: int, palette: int) -> Tables:
    room = min(vertices * (palette + 1), 16 * edges + 17 * vertices)
    row, used = np.empty((2, vertices), np.int64)
    rest = (np.empty(size, np.int32) for size in (vertices, 2 * edges, edges, vertices))
    return Tables(row, np.empty(room, np.int32), used, *rest)


@inlined
def edge_at(tables: Tables, colors: Array, vertex: int, color: int) -> int:
    if tables.row[vertex] >= 0:
        return np.int64(tables.edge_of_color[tables.row[vertex] + color])  # type: ignore[return-value]
    end = tables.first_end[vertex]
    while end >= 0 and colors[end >> 1] != color:
        end = tables.next_end[end]
    return np.int64(end >> 1)  # type: ignore[return-value]


@inlined
def enter(tables: Tables, ends: Array, edge: int, color: int, entry: int) -> None:
    """Note `edge` as having the color, or with the entry −1 as having lost it."""
    for side in range(2):
        vertex = ends[edge, side]
        tables.used[vertex] ^= 1 << (color & 63)
        if tables.row[vertex] >= 0:
            tables.edge_of_color[tables.row[vertex] + color] = entry


@borrowing_kernel
def missing_at_both(tables: Tables, colors: Array, u: int, v: int, palette: int, start: int) -> int:
    """The first such color after `start`, going round, or 0."""
    if palette <= MOST_COLORS_IN_A_WORD:
        free = ~(tables.used[u] | tables.used[v]) & ((2 << palette) - 2)
        later = free >> (start + 1) << (start + 1)
        return trailing_zeros(later if later else free) if free else 0
    u, v = (u, v) if tables.row[u] >= 0 else (v, u)
    for step in range(palette):
        color = start + step + 1 - (palette if start + step >= palette else 0)
        if edge_at(tables, colors, u, color) < 0 and edge_at(tables, colors, v, color) < 0:
            return color
    return 0


@borrowing_kernel
def swap_chain(
    tables: Tables, ends: Array, fixed: Array, colors: Array, start: int, has: int, lacks: int, avoid: int
) -> int:
    """Swap two colors along their chain from `start`, unless it has a fixed edge or ends at `avoid`.

    Returns its length, with a minus sign if it is left as it was.
    """
    length, vertex, color = 0, start, has
    while True:
        edge = edge_at(tables, colors, vertex, color)
        if edge < 0:
            break
        tables.chain[length], vertex, color = edge, ends[edge, 0] + ends[edge, 1] - vertex, has + lacks - color
        length += 1
        if fixed[edge] or vertex == avoid:
            return -length
    for position in range(length):
        enter(tables, ends, tables.chain[position], colors[tables.chain[position]], -1)
    for position in range(length):
        edge = tables.chain[position]
        colors[edge] = has + lacks - colors[edge]
        enter(tables, ends, edge, colors[edge], edge)
    return length


@borrowing_kernel
def fill(tables: Tables, order: int, ends: Array, colors: Array, palette: int) -> bool:
    """False if some vertex has more edges than there are colors."""
    for vertex in range(order):
        tables.row[vertex] = tables.used[vertex] = 0
        tables.first_end[vertex] = tables.last_trouble[vertex] = -1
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
            enter(tables, ends, edge, colors[edge], edge)
    return True
