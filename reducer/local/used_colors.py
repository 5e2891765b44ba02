"""The colors in use at each vertex, in memory linear in the graph whatever the palette."""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.kernel import borrowing_kernel
from reducer.primitives import next_random, prefetch, trailing_zeros

_ONE = np.uint64(1)
_FULL = np.uint64(2**64 - 1)


class _Tables(NamedTuple):
    """A vertex of degree d has bits for the colors below 2d, and lists any higher ones."""

    word_starts: Array
    words: Array
    """Vertex v has those from `word_starts[v]` up to `word_starts[v + 1]`, with bit c set for color c."""
    list_starts: Array
    list_sizes: Array
    lists: Array
    """Vertex v has room for d colors from `list_starts[v]` on, of which `list_sizes[v]` are in use."""


class UsedColors:
    """A partial edge coloring that grows. It writes to `colors`, where 0 means uncolored."""

    def __init__(self, graph: Graph, colors: Array) -> None:
        self.graph, self.colors = graph, colors
        word_starts, list_starts = np.zeros((2, graph.n + 1), np.int32)
        np.cumsum((graph.degrees + 31) >> 5, out=word_starts[1:])
        np.cumsum(graph.degrees, out=list_starts[1:])
        words, lists = np.zeros(word_starts[-1], np.uint64), np.empty(2 * graph.m, np.int32)
        self._tables = _Tables(word_starts, words, list_starts, np.zeros(graph.n, np.int32), lists)
        _record(self._tables, graph.edges, colors)

    def assign(self, edges: Array, colors: Array) -> None:
        self.colors[edges] = colors
        _record(self._tables, self.graph.subgraph(edges).edges, self.colors[edges])

    def color_greedily(self, order: Array) -> int:
        """Give each edge in turn its least free color. Returns the longest chain of edges that waited."""
        colors = np.empty(len(order), np.int32)
        # For each vertex: the round in which its latest edge was colored, and how many of its first words are full.
        clock, full_words = np.zeros((2, self.graph.n), np.int32)
        chain = _color_greedily(self._tables, self.graph.subgraph(order).edges, clock, full_words, colors)
        self.colors[order] = colors
        return int(chain)

    def draw(self, edges: Array, bits: Array) -> Array:
        """For each edge uv, a random free color below deg(u) + deg(v). Assigns nothing."""
        colors = np.empty(len(edges), np.int32)
        _draw(self._tables, self.graph.subgraph(edges).edges, bits.view(np.int64), colors)
        return colors

    def at(self, vertex: int) -> set[int]:
        offsets, _, edges = self.graph.adjacency
        return set(self.colors[edges[offsets[vertex] : offsets[vertex + 1]]].tolist()) - {0}

    def bit_rows(self, vertices: Array) -> Array:
        """One row of words for each vertex, with bit c set for color c. All must have maximum degree."""
        width = (self.graph.max_degree + 31) >> 5
        rows: Array = self._tables.words[self._tables.word_starts[vertices][:, None] + np.arange(width)]
        return rows


def _add(tables: _Tables, vertex: int, color: int) -> None:
    word = tables.word_starts[vertex] + (color >> 6)
    if word < tables.word_starts[vertex + 1]:
        tables.words[word] |= _ONE << np.uint64(color & 63)
    else:
        tables.lists[tables.list_starts[vertex] + tables.list_sizes[vertex]] = color
        tables.list_sizes[vertex] += 1


def _word(tables: _Tables, vertex: int, index: int) -> np.uint64:
    """The bits of the colors 64·index … 64·index + 63 at `vertex`."""
    bits = np.uint64(0)
    if tables.word_starts[vertex] + index < tables.word_starts[vertex + 1]:
        bits = tables.words[tables.word_starts[vertex] + index]
    else:
        for slot in range(tables.list_starts[vertex], tables.list_starts[vertex] + tables.list_sizes[vertex]):
            if tables.lists[slot] >> 6 == index:
                bits |= _ONE << np.uint64(tables.lists[slot] & 63)
    return bits | np.uint64(index == 0)


@borrowing_kernel
def _record(tables: _Tables, ends: Array, colors: Array) -> None:
    for edge in range(len(ends)):
        if colors[edge]:
            for end in range(2):
                _add(tables, ends[edge, end], colors[edge])


@borrowing_kernel
def _color_greedily(tables: _Tables, ends: Array, clock: Array, full_words: Array, colors: Array) -> int:
    longest = 0
    for edge in range(len(ends)):
        for end in range(2):
            later = ends[min(edge + 12, len(ends) - 1), end]
            sooner = ends[min(edge + 6, len(ends) - 1), end]
            prefetch(tables.word_starts, later)
            prefetch(clock, later)
            prefetch(full_words, later)
            prefetch(tables.list_starts, later)
            prefetch(tables.list_sizes, later)
            prefetch(tables.words, tables.word_starts[sooner])

        # Find the first word with a color that is free at both ends.
        u, v = ends[edge, 0], ends[edge, 1]
        index = max(full_words[u], full_words[v])
        while True:
            at_u, at_v = _word(tables, u, index), _word(tables, v, index)
            if at_u | at_v != _FULL:
                break
            # Skipping a hub's full words keeps its edges from costing time quadratic in its degree.
            full_words[u] += at_u == _FULL and full_words[u] == index
            full_words[v] += at_v == _FULL and full_words[v] == index
            index += 1

        color = 64 * index + trailing_zeros(~(at_u | at_v))
        colors[edge] = color
        _add(tables, u, color)
        _add(tables, v, color)
        clock[u] = clock[v] = max(clock[u], clock[v]) + 1
        longest = max(longest, clock[u])
    return longest


@borrowing_kernel
def _draw(tables: _Tables, ends: Array, bits: Array, colors: Array) -> None:
    starts = tables.list_starts
    for edge in range(len(ends)):
        u, v = ends[edge, 0], ends[edge, 1]
        choices = int(starts[u + 1] - starts[u]) + int(starts[v + 1] - starts[v]) - 1
        random = bits[edge]
        # Draw until the color is free at both ends.
        while True:
            random = next_random(random)
            color = 1 + ((random >> 32 & 0xFFFFFFFF) * choices >> 32)
            taken = _word(tables, u, color >> 6) | _word(tables, v, color >> 6)
            if not taken >> np.uint64(color & 63) & _ONE:
                break
        colors[edge] = color
