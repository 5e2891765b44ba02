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
def _fill(edges: Array, next_slot: Array, neighbors: Array, slot_edges: Array) -> None:
    for edge in range(len(edges)):
        for end in range(2):
            vertex = edges[edge, end]
            slot = next_slot[vertex]
            neighbors[slot] = edges[edge, 1 - end]
            slot_edges[slot] = edge
            next_slot[vertex] = slot + 1
