"""Breadth-first search from many sources at once: one round for each layer."""

from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.graph import Graph
from reducer.kernel import borrowing_kernel, kernel
from reducer.primitives import far_end, look_ahead, prefetch, push

_NOTHING_AVOIDED = np.zeros(0, bool)


class Forest(NamedTuple):
    """For each vertex: its source, its distance from it, and the edge that reached it; −1 for none."""

    source: Array
    depth: Array
    parent_edge: Array


def grow_forest(graph: Graph, sources: Array, limit: int | None = None, avoid: Array | None = None) -> Forest:
    """Each vertex within `limit` joins a nearest source, by an edge outside the mask `avoid` if it can."""
    forest = _unreached(graph.n)
    avoided = _NOTHING_AVOIDED if avoid is None else avoid
    _grow_from(graph.adjacency, sources.astype(np.int32), graph.n if limit is None else limit, avoided, forest)
    return forest


def grow_stars(graph: Graph, is_source: Array) -> Forest:
    """As `grow_forest` with the limit 1, from the sources in increasing order. It needs no adjacency arrays."""
    forest = _unreached(graph.n)
    _grow_stars(graph.edges, is_source, forest)
    return forest


def spanning_forest(graph: Graph) -> Forest:
    """One tree for each component, rooted at its first vertex."""
    forest = _unreached(graph.n)
    _grow_everywhere(graph.adjacency, _NOTHING_AVOIDED, forest)
    return forest


def parents(graph: Graph, parent_edge: Array, vertices: Array) -> Array:
    """The other end of each given vertex's parent edge."""
    other_ends: Array = graph.edges[parent_edge[vertices]].sum(axis=1) - vertices
    return other_ends


def _unreached(n: int) -> Forest:
    return Forest(*np.full((len(Forest._fields), n), -1, np.int32))


@kernel
def _grow_from(adjacency: Adjacency, sources: Array, limit: int, avoid: Array, forest: Forest) -> None:
    # Each vertex enters the queue once.
    queue = np.empty(len(forest.depth), np.int32)
    tail = 0
    for vertex in sources:
        tail = _plant(forest, queue, tail, vertex)
    _grow(adjacency, limit, avoid, forest, queue, tail)


@kernel
def _grow_everywhere(adjacency: Adjacency, avoid: Array, forest: Forest) -> None:
    queue = np.empty(len(forest.depth), np.int32)
    for vertex in range(len(queue)):
        if forest.depth[vertex] < 0:
            _grow(adjacency, len(queue), avoid, forest, queue, _plant(forest, queue, 0, vertex))


@borrowing_kernel
def _grow_stars(ends: Array, is_source: Array, forest: Forest) -> None:
    # Backward through the edges, a vertex meets its least neighbor last, and so keeps the least source.
    for edge in range(len(ends) - 1, -1, -1):
        u, v = ends[edge, 0], ends[edge, 1]
        if is_source[u] != is_source[v]:
            source = u if is_source[u] else v
            leaf = far_end(ends, edge, source)
            forest.source[leaf] = source
            forest.depth[leaf] = 1
            forest.parent_edge[leaf] = edge
    for vertex in range(len(is_source)):
        if is_source[vertex]:
            forest.source[vertex] = vertex
            forest.depth[vertex] = 0


def _plant(forest: Forest, queue: Array, tail: int, vertex: int) -> int:
    """Make the vertex a source. Returns the new length of the queue."""
    forest.source[vertex] = vertex
    forest.depth[vertex] = 0
    return push(queue, tail, vertex)


def _grow(adjacency: Adjacency, limit: int, avoid: Array, forest: Forest, queue: Array, tail: int) -> None:
    """From the sources in the queue, one layer after another."""
    head = 0
    for _depth in range(limit):
        layer = queue[head:tail]
        head = tail
        if len(avoid):
            tail = _reach_out(adjacency, layer, avoid, forest, queue, tail)
        # Whoever is still unreached takes any edge.
        tail = _reach_out(adjacency, layer, avoid[:0], forest, queue, tail)
        if head == tail:
            return


def _reach_out(adjacency: Adjacency, layer: Array, avoid: Array, forest: Forest, queue: Array, tail: int) -> int:
    """Queue the unreached neighbors of a layer. An empty `avoid` allows all edges. Returns the queue's new length."""
    offsets, neighbors, edges = adjacency
    source, depth, parent_edge = forest
    for position, vertex in enumerate(layer):
        look_ahead(offsets, neighbors, layer, position, len(layer))
        soon = layer[min(position + 4, len(layer) - 1)]
        prefetch(edges, offsets[soon])
        for slot in range(offsets[soon], offsets[soon + 1]):
            prefetch(depth, neighbors[slot])

        for slot in range(offsets[vertex], offsets[vertex + 1]):
            neighbor = neighbors[slot]
            if depth[neighbor] < 0 and not (len(avoid) and avoid[edges[slot]]):
                source[neighbor] = source[vertex]
                depth[neighbor] = depth[vertex] + 1
                parent_edge[neighbor] = edges[slot]
                tail = push(queue, tail, neighbor)
    return tail
