"""Connected components, by union and find."""

import numpy as np

from reducer.arrays import Array
from reducer.kernel import borrowing_kernel


def find(leader: Array, vertex: int) -> int:
    """The vertex that stands for this one's set. It halves the path there as it goes."""
    while leader[vertex] != vertex:
        leader[vertex] = leader[leader[vertex]]
        vertex = leader[vertex]
    return vertex


def components(order: int, ends: Array, is_present: Array) -> Array:
    """For each vertex, the least one that the present edges connect it to."""
    leader = np.arange(order)
    _unite(leader, ends, is_present)
    return leader


@borrowing_kernel
def _unite(leader: Array, ends: Array, is_present: Array) -> None:
    for edge in range(len(ends)):
        if is_present[edge]:
            one = find(leader, ends[edge, 0])
            other = find(leader, ends[edge, 1])
            leader[max(one, other)] = min(one, other)
    # A leader comes before its followers, so one pass points each vertex straight at its own.
    for vertex in range(len(leader)):
        leader[vertex] = leader[leader[vertex]]
