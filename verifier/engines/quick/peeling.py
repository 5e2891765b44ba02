"""Overfull sets: an odd set S with more than palette · ⌊|S|/2⌋ edges inside."""

import numpy as np

from reducer.graph import Array
from reducer.kernel import kernel


@kernel
def overfull_by_peeling(order: int, ends: Array, palette: int) -> Array:
    """Its vertices, or none. It deletes a vertex of least degree again and again, and so may miss one."""
    degree, first_end, next_end = np.zeros(order, np.int64), np.full(order, -1), np.empty(2 * len(ends), np.int64)
    for end in range(2 * len(ends)):
        vertex = ends[end >> 1, end & 1]
        next_end[end], first_end[vertex], degree[vertex] = first_end[vertex], end, degree[vertex] + 1
    members, is_seen, is_gone = np.empty(order, np.int64), np.zeros(order, np.bool_), np.zeros(order, np.bool_)
    # A stack of vertices for each degree. An entry that is out of date is skipped.
    top, below, entry = (
        np.full(degree.max() + 1, -1),
        np.empty(order + len(ends), np.int64),
        np.empty(order + len(ends), np.int64),
    )
    for start in range(order):
        if is_seen[start]:
            continue
        members[0], is_seen[start], size, entries, inside, highest = start, True, 1, 0, 0, 0
        while entries < size:
            vertex = members[entries]
            entry[entries], below[entries], top[degree[vertex]] = vertex, top[degree[vertex]], entries
            entries, inside, end = entries + 1, inside + degree[vertex], first_end[vertex]
            highest = max(highest, degree[vertex])
            while end >= 0:
                other = ends[end >> 1, 1 - (end & 1)]
                if not is_seen[other]:
                    members[size], is_seen[other], size = other, True, size + 1
                end = next_end[end]
        left, inside, least = size, inside // 2, 0
        while inside:
            if left % 2 and inside > palette * (left // 2):
                return np.flatnonzero(is_seen & ~is_gone)
            while top[least] < 0:
                least += 1
            vertex, top[least] = entry[top[least]], below[top[least]]
            if not is_gone[vertex]:
                is_gone[vertex], left, end = True, left - 1, first_end[vertex]
                while end >= 0:
                    other = ends[end >> 1, 1 - (end & 1)]
                    if not is_gone[other]:
                        degree[other], inside = degree[other] - 1, inside - 1
                        entry[entries], below[entries], top[degree[other]] = other, top[degree[other]], entries
                        entries, least = entries + 1, min(least, degree[other])
                    end = next_end[end]
        for position in range(size):
            is_gone[members[position]] = True
        for position in range(highest + 1):
            top[position] = -1
    return np.flatnonzero(is_seen & ~is_gone)
