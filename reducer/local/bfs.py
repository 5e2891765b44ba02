"""Breadth-first search from many sources at once: one round for each layer."""

from typing import NamedTuple

import numpy as np

from reducer.graph import Adjacency, Array, Graph
from reducer.kernel import kernel, look_ahead, prefetch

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
    _grow(graph.adjacency, sources.astype(np.int32), graph.n if limit is None else limit, avoided, False, *forest)
    return forest


def spanning_forest(graph: Graph) -> Forest:
    """One tree for each component, rooted at its first vertex."""
    forest = _unreached(graph.n)
    _grow(graph.adjacency, np.zeros(0, np.int32), graph.n, _NOTHING_AVOIDED, True, *forest)
    return forest


def parents(graph: Graph, parent_edge: Array, vertices: Array) -> Array:
    """The other end of each given vertex's parent edge."""
    other_ends: Array = graph.edges[parent_edge[vertices]].sum(axis=1) - vertices
    return other_ends


def _unreached(n: int) -> Forest:
    return Forest(*np.full((len(Forest._fields), n), -1, np.int32))


@kernel
def _grow(
    adjacency: Adjacency,
    sources: Array,
    limit: int,
    avoid: Array,
    restart: bool,
    source: Array,
    depth: Array,
    parent_edge: Array,
) -> None:
    offsets, neighbors, edges = adjacency
    queue = np.empty(len(depth), np.int32)
    head = tail = candidate = 0
    for vertex in sources:
        source[vertex], depth[vertex], queue[tail] = vertex, 0, vertex
        tail += 1
    while True:
        while restart and head == tail and candidate < len(depth):
            if depth[candidate] < 0:
                source[candidate], depth[candidate], queue[tail] = candidate, 0, candidate
                tail += 1
            candidate += 1
        if head == tail or depth[queue[head]] == limit:
            return
        layer_end, next_depth = tail, depth[queue[head]] + 1
        for attempt in range(0 if len(avoid) else 1, 2):
            for position in range(head, layer_end):
                look_ahead(offsets, neighbors, queue, position, tail)
                soon = queue[min(position + 4, tail - 1)]
                prefetch(edges, offsets[soon])
                for slot in range(offsets[soon], offsets[soon + 1]):
                    prefetch(depth, neighbors[slot])
                vertex = queue[position]
                for slot in range(offsets[vertex], offsets[vertex + 1]):
                    neighbor = neighbors[slot]
                    if depth[neighbor] < 0 and (attempt == 1 or not avoid[edges[slot]]):
                        source[neighbor], depth[neighbor] = source[vertex], next_depth
                        parent_edge[neighbor], queue[tail] = edges[slot], neighbor
                        tail += 1
        head = layer_end
