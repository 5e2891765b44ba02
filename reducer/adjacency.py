"""Adjacency arrays, apart from `graph` so that reading a file does not import Numba."""

from typing import Any

import numpy as np
import numpy.typing as npt

from reducer.kernel import kernel

Array = npt.NDArray[Any]


def build_adjacency(edges: Array, degrees: Array) -> tuple[Array, Array, Array]:
    offsets = np.zeros(len(degrees) + 1, np.int32)
    np.cumsum(degrees, out=offsets[1:])
    adjacency = offsets, np.empty(2 * len(edges), np.int32), np.empty(2 * len(edges), np.int32)
    _fill(edges, offsets.copy(), *adjacency[1:])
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


@kernel
def _fill(edges: Array, next_slot: Array, neighbors: Array, slot_edges: Array) -> None:
    for edge in range(len(edges)):
        for end in range(2):
            vertex = edges[edge, end]
            slot = next_slot[vertex]
            neighbors[slot] = edges[edge, 1 - end]
            slot_edges[slot] = edge
            next_slot[vertex] = slot + 1
