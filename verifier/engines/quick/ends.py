"""The edges at each vertex, as linked lists. Unlike adjacency arrays, they are built in one pass over the edges.

End 2e + i is side i of edge e. `first_end` has one entry for each vertex, `next_end` one for each end,
and −1 closes a list.
"""

from reducer.arrays import Array


def link_ends(order: int, ends: Array, first_end: Array, next_end: Array) -> None:
    for vertex in range(order):
        first_end[vertex] = -1
    for end in range(2 * len(ends)):
        vertex = ends[end >> 1, end & 1]
        next_end[end] = first_end[vertex]
        first_end[vertex] = end


def vertex_across(ends: Array, end: int) -> int:
    """The vertex at the other end of the same edge."""
    return int(ends[end >> 1, 1 - (end & 1)])
