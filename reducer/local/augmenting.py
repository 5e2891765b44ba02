"""Match vertices of a hypergraph to hyperedges of their own, by one augmenting path after another."""

from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.kernel import borrowing_kernel
from reducer.primitives import push


class Matching(NamedTuple):
    """Each array has an entry for each node of the incidence graph. `match` resets those that it uses."""

    mate: Array
    discarded_by: Array
    """For a vertex, the start of the failed search that reached it, or −1."""
    searched_by: Array
    reached_from: Array
    """For a hyperedge, the start of the last search that reached it, and the vertex that this came from."""
    queue: Array


def empty_matching(nodes: int) -> Matching:
    return Matching(*np.empty((len(Matching._fields), nodes), np.int32))


@borrowing_kernel
def match(adjacency: Adjacency, members: Array, usable: Array, matching: Matching) -> bool:
    """Match the members to usable hyperedges, and say whether all were matched."""
    offsets, neighbors, _ = adjacency
    mate = matching.mate
    for vertex in members:
        mate[vertex] = matching.discarded_by[vertex] = -1
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            mate[neighbors[slot]] = matching.searched_by[neighbors[slot]] = -1

    is_complete = True
    for start in members:
        free = _search(adjacency, start, usable, matching)
        if free < 0:
            is_complete = False
        # Back along the path, each vertex takes the hyperedge that it reached, and frees its own.
        while free >= 0:
            taken = free
            vertex = matching.reached_from[taken]
            free = mate[vertex]
            mate[vertex] = taken
            mate[taken] = vertex
    return is_complete


def _search(adjacency: Adjacency, start: int, usable: Array, matching: Matching) -> int:
    """The nearest free hyperedge along alternating paths, or −1.

    A search that fails discards all that it reached: no later path can pass through them.
    """
    offsets, neighbors, _ = adjacency
    mate, discarded_by, searched_by, reached_from, queue = matching
    head = 0
    tail = push(queue, 0, start)
    while head < tail:
        vertex = queue[head]
        head += 1
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            hyperedge = neighbors[slot]
            if usable[hyperedge] and searched_by[hyperedge] != start:
                searched_by[hyperedge] = start
                reached_from[hyperedge] = vertex
                if mate[hyperedge] < 0:
                    return int(hyperedge)
                if discarded_by[mate[hyperedge]] < 0:
                    tail = push(queue, tail, mate[hyperedge])
    for position in range(tail):
        discarded_by[queue[position]] = start
    return -1
