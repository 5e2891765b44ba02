"""Adjacency arrays, apart from `graph` so that reading a file does not import Numba."""

import numpy as np

from reducer.graph import Adjacency, Array, Graph
from reducer.kernel import kernel


def build_adjacency(graph: Graph) -> Adjacency:
    offsets = np.zeros(graph.n + 1, np.int32)
    np.cumsum(graph.degrees, out=offsets[1:])
    adjacency = Adjacency(offsets, np.empty(2 * graph.m, np.int32), np.empty(2 * graph.m, np.int32))
    _fill(graph.edges, offsets.copy(), adjacency.neighbors, adjacency.edges)
    for array in adjacency:
        array.flags.writeable = False
    return adjacency


@kernel
def _fill(edges: Array, next_slot: Array, neighbors: Array, slot_edges: Array) -> None:
    for edge in range(len(edges)):
        for end in range(2):
            vertex = edges[edge, end]
            slot = next_slot[vertex]
            neighbors[slot] = edges[edge, 1 - end]
            slot_edges[slot] = edge
            next_slot[vertex] = slot + 1
