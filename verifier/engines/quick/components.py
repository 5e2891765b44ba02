"""Connected components, by union and find."""

import numpy as np

from reducer.graph import Array
from reducer.kernel import inlined, kernel


@inlined
def find(leader: Array, vertex: int) -> int:
    while leader[vertex] != vertex:
        leader[vertex] = leader[leader[vertex]]
        vertex = leader[vertex]
    return vertex


@kernel
def components(order: int, ends: Array, is_present: Array) -> Array:
    """For each vertex, the least one that the present edges connect it to."""
    leader = np.arange(order)
    for edge in range(len(ends)):
        if is_present[edge]:
            one, other = find(leader, int(ends[edge, 0])), find(leader, int(ends[edge, 1]))
            leader[max(one, other)] = min(one, other)
    for vertex in range(order):
        leader[vertex] = leader[leader[vertex]]
    return leader
