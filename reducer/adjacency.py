"""The neighbors of each vertex, as arrays."""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.kernel import borrowing_kernel, kernel
from reducer.primitives import prefetch


class Adjacency(NamedTuple):
    """Slots offsets[v] … offsets[v+1]−1 hold v's neighbors, in increasing order, and the edges to them."""

    offsets: Array
    neighbors: Array
    edges: Array


def build_adjacency(edges: Array, degrees: Array) -> Adjacency:
    offsets = np.zeros(len(degrees) + 1, np.int32)
    np.cumsum(degrees, out=offsets[1:])
    adjacency = Adjacency(offsets, np.empty(2 * len(edges), np.int32), np.empty(2 * len(edges), np.int32))
    _fill(edges, offsets.copy(), adjacency.neighbors, adjacency.edges)
    for array in adjacency:
        array.flags.writeable = False
    return adjacency


@kernel
def sort_pins(n: int, vertices: Array, hyperedges: Array, edges: Array, degrees: Array) -> None:
    """Fill in the edges and the degrees of an incidence graph. The pins come in the order of their hyperedges."""
    for pin in range(len(vertices)):
        degrees[vertices[pin]] += 1
        degrees[n + hyperedges[pin]] += 1
    next_row = np.zeros(n, np.int32)
    for vertex in range(1, n):
        next_row[vertex] = next_row[vertex - 1] + degrees[vertex - 1]
    for pin in range(len(vertices)):
        row = next_row[vertices[pin]]
        edges[row, 0] = vertices[pin]
        edges[row, 1] = n + hyperedges[pin]
        next_row[vertices[pin]] += 1


@borrowing_kernel
def _fill(edges: Array, next_slot: Array, neighbors: Array, slot_edges: Array) -> None:
    last = len(edges) - 1
    for edge in range(len(edges)):
        # The first ends come in order, and the second ones anywhere.
        prefetch(next_slot, edges[min(edge + 32, last), 1])
        soon = next_slot[edges[min(edge + 16, last), 1]]
        prefetch(neighbors, soon)
        prefetch(slot_edges, soon)
        for end in range(2):
            vertex = edges[edge, end]
            slot = next_slot[vertex]
            neighbors[slot] = edges[edge, 1 - end]
            slot_edges[slot] = edge
            next_slot[vertex] = slot + 1
