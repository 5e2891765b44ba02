"""Neighborhoods in a power graph, gathered on demand."""

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.graph import Graph
from reducer.kernel import kernel
from reducer.primitives import push


@kernel
def members_near(
    adjacency: Adjacency, center: int, power: int, member: Array, most: int, seen: Array, queue: Array, out: Array
) -> int:
    """Write to `out` up to `most` other members within `power` of `center`, and return their number.

    `seen` is scratch space that starts at −1 and serves each center once.
    """
    offsets, neighbors, _ = adjacency
    seen[center] = center
    head = found = 0
    tail = push(queue, 0, center)
    for _hop in range(power):
        layer_end = tail
        for position in range(head, layer_end):
            for slot in range(offsets[queue[position]], offsets[queue[position] + 1]):
                neighbor = neighbors[slot]
                if seen[neighbor] != center:
                    seen[neighbor] = center
                    tail = push(queue, tail, neighbor)
                    if member[neighbor]:
                        found = push(out, found, neighbor)
                        if found == most:
                            return found
        head = layer_end
        if head == tail:
            break
    return found


def power_graph_edges(graph: Graph, power: int, limit: int) -> Array | None:
    """The rows u < v of the vertices within `power` of each other, or None if there are more than `limit`."""
    # The system provides only the pages that are written to.
    edges = np.empty((min(limit, graph.n * graph.n // 2), 2), np.int32)
    count = _list_pairs(graph.adjacency, power, edges)
    return None if count < 0 else edges[:count]


@kernel
def _list_pairs(adjacency: Adjacency, power: int, edges: Array) -> int:
    """Fill `edges` from the start. Returns the number of rows, or −1 if they do not fit."""
    n = len(adjacency.offsets) - 1
    everyone = np.ones(n, np.bool_)
    seen = np.full(n, -1, np.int32)
    queue = np.empty(n, np.int32)
    near = np.empty(n, np.int32)
    count = 0
    for vertex in range(n):
        for other in near[: members_near(adjacency, vertex, power, everyone, n, seen, queue, near)]:
            if other > vertex:
                if count == len(edges):
                    return -1
                edges[count, 0] = vertex
                edges[count, 1] = other
                count += 1
    return count
