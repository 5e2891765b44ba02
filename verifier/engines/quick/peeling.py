"""Overfull sets: an odd set S with more than palette · ⌊|S|/2⌋ edges inside."""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import push
from verifier.engines.quick.ends import link_ends, vertex_across


class _Remaining(NamedTuple):
    """The graph, less the vertices that have been deleted."""

    ends: Array
    first_end: Array
    next_end: Array
    degree: Array
    is_gone: Array


class _Buckets(NamedTuple):
    """A stack of vertices for each degree. A vertex is filed again when its degree falls, and its old entry stays."""

    top: Array
    """For each degree, the latest entry, or −1."""
    below: Array
    """For each entry, the one under it."""
    vertex: Array
    """For each entry. There is one for each vertex at first, and at most one more for each edge."""


@kernel
def overfull_by_peeling(ends: Array, degrees: Array, palette: int) -> Array:
    """Its vertices, or none. It deletes a vertex of least degree again and again, and so may miss one.

    It takes linear time, as the smallest-last order of Matula and Beck (Journal of the ACM 30, 1983) does.
    """
    order = len(degrees)
    graph = _Remaining(
        ends,
        np.empty(order, np.int32),
        np.empty(2 * len(ends), np.int32),
        degrees.copy(),
        np.zeros(order, np.bool_),
    )
    link_ends(order, ends, graph.first_end, graph.next_end)
    most_entries = order + len(ends)
    buckets = _Buckets(
        np.full(degrees.max() + 1, -1, np.int32), np.empty(most_entries, np.int32), np.empty(most_entries, np.int32)
    )
    is_seen = np.zeros(order, np.bool_)
    members = np.empty(order, np.int32)

    # Each component is peeled on its own, and is deleted whole if nothing turns up.
    for start in range(order):
        if not is_seen[start]:
            size = _gather_component(graph, start, is_seen, members)
            if _peel(graph, buckets, members[:size], palette):
                break
            for vertex in members[:size]:
                graph.is_gone[vertex] = True
    return np.flatnonzero(is_seen & ~graph.is_gone)


def _gather_component(graph: _Remaining, start: int, is_seen: Array, members: Array) -> int:
    """Write its vertices to `members`, and return their number."""
    is_seen[start] = True
    size = push(members, 0, start)
    position = 0
    while position < size:
        end = graph.first_end[members[position]]
        while end >= 0:
            neighbor = vertex_across(graph.ends, end)
            if not is_seen[neighbor]:
                is_seen[neighbor] = True
                size = push(members, size, neighbor)
            end = graph.next_end[end]
        position += 1
    return size


def _peel(graph: _Remaining, buckets: _Buckets, members: Array, palette: int) -> bool:
    """Delete vertices of one component until the rest is overfull, and say whether it came to that."""
    entries = sum_of_degrees = highest = 0
    for vertex in members:
        entries = _file(buckets, entries, graph.degree[vertex], vertex)
        sum_of_degrees += int(graph.degree[vertex])
        highest = max(highest, graph.degree[vertex])

    vertices_left = len(members)
    edges_left = sum_of_degrees // 2
    least = 0
    while edges_left:
        if vertices_left % 2 and edges_left > palette * (vertices_left // 2):
            return True
        while buckets.top[least] < 0:
            least += 1
        vertex = _take(buckets, least)
        if graph.is_gone[vertex]:
            continue
        graph.is_gone[vertex] = True
        vertices_left -= 1

        # Its neighbors each lose an edge, and move to a lower bucket.
        end = graph.first_end[vertex]
        while end >= 0:
            neighbor = vertex_across(graph.ends, end)
            if not graph.is_gone[neighbor]:
                edges_left -= 1
                graph.degree[neighbor] -= 1
                entries = _file(buckets, entries, graph.degree[neighbor], neighbor)
                least = min(least, graph.degree[neighbor])
            end = graph.next_end[end]

    for degree in range(highest + 1):
        buckets.top[degree] = -1
    return False


def _file(buckets: _Buckets, entries: int, degree: int, vertex: int) -> int:
    """Returns the new number of entries."""
    buckets.below[entries] = buckets.top[degree]
    buckets.top[degree] = entries
    return push(buckets.vertex, entries, vertex)


def _take(buckets: _Buckets, degree: int) -> int:
    entry = buckets.top[degree]
    buckets.top[degree] = buckets.below[entry]
    return int(buckets.vertex[entry])
