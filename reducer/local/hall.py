"""Hypergraph sinkless orientation by Hall graphs, reconstructed after Brandt, Maus, Narayanan, Schager and Uitto.

A Hall graph is a set of vertices, each matched to its own hyperedge lying wholly inside the set. If every
vertex follows the first Hall graph that holds it, two vertices never take one hyperedge: they would both lie
in both Hall graphs, and so follow the same one.
"""

import numpy as np

from reducer.graph import Adjacency, Array
from reducer.hypergraph import Hypergraph
from reducer.kernel import borrowing_kernel, kernel
from reducer.local.bfs import spanning_forest

# A vertex whose ball outgrows these gathers its whole component, and pays the rounds for that.
# Without them, an instance with δ ≤ r would take time quadratic in its size.
MAX_BALL_VERTICES = 512
MAX_BALL_PINS = 1 << 15


def hall_orientation(hypergraph: Hypergraph) -> tuple[Array, int]:
    """Each vertex's outgoing hyperedge, and the rounds. In a component with no solution, some get −1."""
    n, adjacency = hypergraph.n, hypergraph.incidence.adjacency
    component, depth, _ = spanning_forest(hypergraph.incidence)
    outgoing = np.full(n, -1, np.int32)
    hopeless = np.zeros(hypergraph.incidence.n, bool)
    growing = np.arange(n, dtype=np.int32)
    rounds = radius = 0
    while len(growing):
        keeps_growing = _grow_balls(adjacency, growing, radius, component, hopeless, outgoing)
        growing = growing[keeps_growing & (outgoing[growing] < 0) & ~hopeless[component[growing]]]
        # Gather the ball and the hyperedges that leave it, then tell its members.
        rounds += 2 * radius + 1
        radius += 1 + radius // 3

    gathering = np.isin(component, component[:n][outgoing < 0]) & ~hopeless[component]
    if gathering.any():
        members = np.flatnonzero(gathering[:n])
        outgoing[members] = np.where(outgoing[members] < 0, _match_all(hypergraph, members)[0], outgoing[members])
        # The depth in the incidence graph is twice the leader's eccentricity, which bounds everyone's.
        rounds += int(depth[gathering].max()) + 1
    return outgoing, rounds


def hall_violators(hypergraph: Hypergraph) -> Array:
    """Label one minimal Hall violator in each component that has no solution; other vertices get −1.

    This is evidence, computed centrally. It takes no part in any orientation.
    """
    n = hypergraph.n
    _, failed_search = _match_all(hypergraph, np.arange(n))
    component = spanning_forest(hypergraph.incidence).source[:n]
    failed = failed_search >= 0
    first_failure = np.full(n, n)
    np.minimum.at(first_failure, component[failed], failed_search[failed])
    return np.where(failed_search == first_failure[component], failed_search, -1).astype(np.int32)


def _match_all(hypergraph: Hypergraph, members: Array) -> tuple[Array, Array]:
    size = hypergraph.incidence.n
    scratch = np.full((5, size), -1, np.int32)
    _match(hypergraph.incidence.adjacency, members.astype(np.int32), np.ones(size, bool), scratch)
    mate, discarded_by = scratch[0, members], scratch[1, members]
    return np.where(discarded_by < 0, mate - hypergraph.n, -1), discarded_by


@borrowing_kernel
def _match(adjacency: Adjacency, members: Array, usable: Array, scratch: Array) -> bool:
    """Match the members to usable hyperedges by augmenting paths, and say whether all were matched.

    A search that fails discards all that it reached: no later path can pass through them.
    """
    offsets, neighbors, _ = adjacency
    mate, discarded_by, searched_by, reached_from, queue = scratch[0], scratch[1], scratch[2], scratch[3], scratch[4]
    for vertex in members:
        mate[vertex] = discarded_by[vertex] = -1
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            mate[neighbors[slot]] = searched_by[neighbors[slot]] = -1
    complete = True
    for start in members:
        queue[0], head, tail, free = start, 0, 1, -1
        while head < tail and free < 0:
            vertex = queue[head]
            head += 1
            for slot in range(offsets[vertex], offsets[vertex + 1]):
                hyperedge = neighbors[slot]
                if usable[hyperedge] and searched_by[hyperedge] != start:
                    searched_by[hyperedge], reached_from[hyperedge] = start, vertex
                    if mate[hyperedge] < 0:
                        free = hyperedge
                        break
                    if discarded_by[mate[hyperedge]] < 0:
                        queue[tail] = mate[hyperedge]
                        tail += 1
        if free < 0:
            complete = False
            for position in range(tail):
                discarded_by[queue[position]] = start
        while free >= 0:
            vertex, taken = reached_from[free], free
            free = mate[vertex]
            mate[vertex], mate[taken] = taken, vertex
    return complete


@kernel
def _grow_balls(
    adjacency: Adjacency, centers: Array, radius: int, component: Array, hopeless: Array, outgoing: Array
) -> Array:
    """Let each center look for a Hall graph in its ball. Returns which centers may try a larger one."""
    offsets, neighbors, _ = adjacency
    size, n = len(component), len(outgoing)
    scratch = np.empty((5, size), np.int32)
    seen, ball = np.full(size, -1, np.int32), np.empty(n, np.int32)
    inside, everything = np.zeros(size, np.bool_), np.ones(size, np.bool_)
    pins_inside = np.zeros(size, np.int32)
    keeps_growing = np.zeros(len(centers), np.bool_)
    for index, center in enumerate(centers):
        count = 0 if hopeless[component[center]] else _gather_ball(adjacency, center, radius, seen, ball)
        if count == 0:
            continue
        keeps_growing[index] = True
        members = ball[:count]
        for change in (1, -1):
            for vertex in members:
                for slot in range(offsets[vertex], offsets[vertex + 1]):
                    hyperedge = neighbors[slot]
                    pins_inside[hyperedge] += change
                    if change == 1:
                        inside[hyperedge] = pins_inside[hyperedge] == offsets[hyperedge + 1] - offsets[hyperedge]
        _match(adjacency, members, inside, scratch)
        if scratch[1, center] < 0:
            for vertex in members:
                if scratch[1, vertex] < 0 and outgoing[vertex] < 0:
                    outgoing[vertex] = scratch[0, vertex] - n
        elif not _match(adjacency, members, everything, scratch):
            hopeless[component[center]] = True
    return keeps_growing


@borrowing_kernel
def _gather_ball(adjacency: Adjacency, center: int, radius: int, seen: Array, ball: Array) -> int:
    """Write the vertices within `radius` hops to `ball`. Returns their number, or 0 if they are too many."""
    offsets, neighbors, _ = adjacency
    seen[center] = ball[0] = center
    head, tail, pins = 0, 1, offsets[center + 1] - offsets[center]
    for _hop in range(radius):
        layer_end = tail
        for position in range(head, layer_end):
            for slot in range(offsets[ball[position]], offsets[ball[position] + 1]):
                hyperedge = neighbors[slot]
                if seen[hyperedge] == center:
                    continue
                seen[hyperedge] = center
                for pin in range(offsets[hyperedge], offsets[hyperedge + 1]):
                    vertex = neighbors[pin]
                    if seen[vertex] != center:
                        pins += offsets[vertex + 1] - offsets[vertex]
                        if tail == MAX_BALL_VERTICES or pins > MAX_BALL_PINS:
                            return 0
                        seen[vertex], ball[tail] = center, vertex
                        tail += 1
        head = layer_end
    return tail
