"""A partial coloring, kept so that the edge of a color at a vertex is found at once, and Kempe chains in it."""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.kernel import borrowing_kernel
from reducer.primitives import far_end, push, trailing_zeros
from verifier.engines.quick.ends import link_ends

MOST_COLORS_IN_A_WORD = 62

# A vertex of degree d gets a row if there are at most 8d + 16 colors. So all rows take linear room.
_COLORS_FOR_AN_EDGE = 8
_COLORS_FOR_A_VERTEX = 16


class Tables(NamedTuple):
    """A vertex has a row with the edge of each color, or, if that would be mostly empty, it looks through its edges."""

    row: Array
    """For each vertex, where its row starts in `edge_of_color`, or −1 if it has none."""
    edge_of_color: Array
    """The rows, one after another. A missing color has −1."""
    used: Array
    """For each vertex, bit c is set for color c, if the palette fits in a word."""
    first_end: Array
    next_end: Array
    """The edges at each vertex, as `ends.py` describes, if some vertex has no row."""
    chain: Array
    """Room for the edges of one Kempe chain."""
    last_trouble: Array
    """When a walk last failed to color an edge at the vertex, counted in edges that it had colored; or −1."""


def tables_for(vertices: int, edges: int, palette: int) -> Tables:
    """They serve any graph up to this size, once `fill` has been called."""
    room = min(vertices * (palette + 1), 2 * edges * _COLORS_FOR_AN_EDGE + vertices * (_COLORS_FOR_A_VERTEX + 1))
    return Tables(
        row=np.empty(vertices, np.int64),
        edge_of_color=np.empty(room, np.int32),
        used=np.empty(vertices, np.int64),
        first_end=np.empty(vertices, np.int32),
        next_end=np.empty(2 * edges, np.int32),
        chain=np.empty(edges, np.int32),
        last_trouble=np.empty(vertices, np.int32),
    )


@borrowing_kernel
def fill(tables: Tables, order: int, ends: Array, colors: Array, palette: int) -> bool:
    """Enter a graph and its colors. False if some vertex has more edges than there are colors."""
    degree = tables.row  # Until the rows are laid out.
    for vertex in range(order):
        degree[vertex] = 0
        tables.used[vertex] = 0
        tables.last_trouble[vertex] = -1
    for edge in range(len(ends)):
        for side in range(2):
            degree[ends[edge, side]] += 1

    size = 0
    all_have_rows = True
    for vertex in range(order):
        if degree[vertex] > palette:
            return False
        if palette <= _COLORS_FOR_AN_EDGE * degree[vertex] + _COLORS_FOR_A_VERTEX:
            tables.row[vertex] = size
            size += palette + 1
        else:
            tables.row[vertex] = -1
            all_have_rows = False
    for position in range(size):
        tables.edge_of_color[position] = -1
    if not all_have_rows:
        link_ends(order, ends, tables.first_end, tables.next_end)

    for edge in range(len(ends)):
        if colors[edge]:
            _enter(tables, ends, edge, colors[edge], edge)
    return True


def edge_at(tables: Tables, colors: Array, vertex: int, color: int) -> int:
    """The edge of that color at the vertex, or −1."""
    if tables.row[vertex] >= 0:
        return int(tables.edge_of_color[tables.row[vertex] + color])
    end = tables.first_end[vertex]
    while end >= 0 and colors[end >> 1] != color:
        end = tables.next_end[end]
    return int(end >> 1)


def paint(tables: Tables, ends: Array, colors: Array, edge: int, color: int) -> None:
    """Give a color to an edge that has none in the tables."""
    colors[edge] = color
    _enter(tables, ends, edge, color, edge)


def erase(tables: Tables, ends: Array, colors: Array, edge: int) -> None:
    """Take an edge's color out of the tables. It stays in `colors`, for the caller to replace."""
    _enter(tables, ends, edge, colors[edge], -1)


def _enter(tables: Tables, ends: Array, edge: int, color: int, entry: int) -> None:
    for side in range(2):
        vertex = ends[edge, side]
        # Past the colors that fit in a word, `used` is never read.
        tables.used[vertex] ^= 1 << min(int(color), MOST_COLORS_IN_A_WORD)
        if tables.row[vertex] >= 0:
            tables.edge_of_color[tables.row[vertex] + color] = entry


@borrowing_kernel
def missing_at_both(tables: Tables, colors: Array, u: int, v: int, palette: int, start: int) -> int:
    """The first color after `start`, going round, that shows at neither vertex; or 0."""
    if palette <= MOST_COLORS_IN_A_WORD:
        free = ~(tables.used[u] | tables.used[v]) & all_colors(palette)
        later = free >> (start + 1) << (start + 1)
        return trailing_zeros(later if later else free) if free else 0
    if tables.row[u] < 0:
        u, v = v, u  # A vertex with a row answers faster, and so is asked first.
    color = start
    for _ in range(palette):
        color = color + 1 if color < palette else 1
        if edge_at(tables, colors, u, color) < 0 and edge_at(tables, colors, v, color) < 0:
            return color
    return 0


def all_colors(palette: int) -> int:
    """The word with the bits 1 … palette."""
    return ((1 << int(palette)) - 1) << 1


@borrowing_kernel
def swap_chain(
    tables: Tables, ends: Array, fixed: Array, colors: Array, start: int, has: int, lacks: int, avoid: int
) -> int:
    """Swap two colors along their chain from `start`, unless it has a fixed edge or ends at `avoid`.

    Returns its length, with a minus sign if it is left as it was.
    """
    # Follow the chain.
    length = 0
    vertex = start
    color = has
    while True:
        edge = edge_at(tables, colors, vertex, color)
        if edge < 0:
            break
        length = push(tables.chain, length, edge)
        vertex = far_end(ends, edge, vertex)
        color = has + lacks - color
        if fixed[edge] or vertex == avoid:
            return -length

    # All old colors must go before any new one comes, as neighbors trade theirs.
    for position in range(length):
        erase(tables, ends, colors, tables.chain[position])
    for position in range(length):
        edge = tables.chain[position]
        paint(tables, ends, colors, edge, has + lacks - colors[edge])
    return length
