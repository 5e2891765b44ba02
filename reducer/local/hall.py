"""Hypergraph sinkless orientation by Hall graphs, reconstructed after Brandt, Maus, Narayanan, Schager and Uitto.

A Hall graph is a set of vertices, each matched to its own hyperedge lying wholly inside the set. If every
vertex follows the first Hall graph that holds it, two vertices never take one hyperedge: they would both lie
in both Hall graphs, and so follow the same one.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reducer.graph import Adjacency, Array
from reducer.hypergraph import Hypergraph
from reducer.kernel import borrowing_kernel, kernel
from reducer.local.bfs import spanning_forest
from reducer.local.network import scramble

# With no Hall radius, a vertex whose ball outgrows these gathers its whole component, and pays the rounds for that.
# Without them, a long cycle would take quadratic time.
MAX_BALL_VERTICES = 512
MAX_BALL_PINS = 1 << 15
# Short of the Hall radius, a ball with more than MAX_BALL_VERTICES waiting vertices is searched by about this many of
# them, as each Hall graph serves most of its ball. From the Hall radius on, nobody leaves the search to others.
_SEARCHERS_IN_A_BALL = 16


def radii() -> Iterator[int]:
    """Of the stages. A stage gathers the ball and the hyperedges that leave it, and tells its members: 2r+1 rounds."""
    radius = 0
    while True:
        yield radius
        radius += 1 + radius // 3


def rounds_up_to(enough: int) -> int:
    """Of all stages up to the first that reaches this radius."""
    rounds, stages, radius = 0, radii(), -1
    while radius < enough:
        radius = next(stages)
        rounds += 2 * radius + 1
    return rounds


def hall_orientation(hypergraph: Hypergraph) -> tuple[Array, int]:
    """Each vertex's outgoing hyperedge, and the rounds. In a component with no solution, some get −1."""
    n, adjacency = hypergraph.n, hypergraph.incidence.adjacency
    component, depth, _ = spanning_forest(hypergraph.incidence)
    outgoing = np.full(n, -1, np.int32)
    hopeless = np.zeros(hypergraph.incidence.n, bool)
    growing = np.arange(n, dtype=np.int32)
    rounds, stages = 0, radii()
    # Where δ ≥ r, Hall's condition holds. No ball can then show a violator, and the simulation need not look for one.
    may_be_blocked = hypergraph.min_degree < max(hypergraph.max_rank, 1)
    while len(growing):
        radius = next(stages)
        limits = _limits(hypergraph, growing, radius, outgoing < 0)
        fits = _grow_balls(adjacency, growing, radius, limits, component, may_be_blocked, hopeless, outgoing)
        keeps_growing = fits | (hypergraph.hall_radius is not None)
        growing = growing[keeps_growing & (outgoing[growing] < 0) & ~hopeless[component[growing]]]
        rounds += 2 * radius + 1

    gathering = np.isin(component, component[:n][outgoing < 0]) & ~hopeless[component]
    if gathering.any():
        members = np.flatnonzero(gathering[:n])
        outgoing[members] = np.where(outgoing[members] < 0, _match_all(hypergraph, members)[0], outgoing[members])
        # The depth in the incidence graph is twice the leader's eccentricity, which bounds everyone's.
        rounds += int(depth[gathering].max()) + 1
    return outgoing, rounds


class _Limits(NamedTuple):
    """A center gives up a ball that holds more than its `most` of the `counted` vertices, or more than `pins`."""

    counted: Array
    most: Array
    pins: int


def _limits(hypergraph: Hypergraph, centers: Array, radius: int, waiting: Array) -> _Limits:
    most = np.full(len(centers), MAX_BALL_VERTICES, np.int64)
    if hypergraph.hall_radius is None:
        return _Limits(np.ones_like(waiting), most, MAX_BALL_PINS)
    if radius >= hypergraph.hall_radius:
        most[:] = hypergraph.n
    else:
        offsets, neighbors, _ = hypergraph.incidence.adjacency
        first = neighbors.take(offsets[centers], mode="clip") - hypergraph.n
        ticket = (scramble(hypergraph.random_bits.take(first, mode="clip"), radius) >> np.uint64(32)).astype(np.int64)
        most = np.maximum(most, (_SEARCHERS_IN_A_BALL << 32) // (ticket + 1))
    return _Limits(waiting, most, hypergraph.incidence.m)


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
    adjacency: Adjacency,
    centers: Array,
    radius: int,
    limits: _Limits,
    component: Array,
    may_be_blocked: bool,
    hopeless: Array,
    outgoing: Array,
) -> Array:
    """Let each center look for a Hall graph in its ball. Returns whose balls were within their limits."""
    size, n = len(component), len(outgoing)
    scratch = np.empty((5, size), np.int32)
    seen, ball = np.full(size, -1, np.int32), np.empty(n, np.int32)
    inside, everything = np.zeros(size, np.bool_), np.ones(size, np.bool_)
    pins_inside = np.zeros(size, np.int32)
    fits, waiting_in = np.zeros(len(centers), np.bool_), np.zeros(size, np.int32)
    for vertex in range(n):
        waiting_in[component[vertex]] += outgoing[vertex] < 0
    for index, center in enumerate(centers):
        if hopeless[component[center]] or waiting_in[component[center]] == 0:
            continue  # No Hall graph could change an answer.
        count = _gather_ball(adjacency, center, radius, limits, limits.most[index], seen, ball)
        if count == 0:
            continue
        fits[index] = True
        members = ball[:count]
        if not may_be_blocked and not _is_anyone_waiting(members, outgoing):
            continue
        has_a_hall_graph = _mark_inside(adjacency, members, pins_inside, inside)
        if has_a_hall_graph:
            _match(adjacency, members, inside, scratch)
            has_a_hall_graph = scratch[1, center] < 0
        if has_a_hall_graph:
            for vertex in members:
                if scratch[1, vertex] < 0 and outgoing[vertex] < 0:
                    outgoing[vertex] = scratch[0, vertex] - n
                    waiting_in[component[center]] -= 1
        elif may_be_blocked and not _match(adjacency, members, everything, scratch):
            hopeless[component[center]] = True
    return fits


@borrowing_kernel
def _is_anyone_waiting(members: Array, outgoing: Array) -> bool:
    position = 0
    while position < len(members) and outgoing[members[position]] >= 0:
        position += 1
    return position < len(members)


@borrowing_kernel
def _mark_inside(adjacency: Adjacency, members: Array, pins_inside: Array, inside: Array) -> bool:
    """Mark the hyperedges that lie wholly in a ball. False if they form a tree, in which there is no Hall graph."""
    offsets, neighbors, _ = adjacency
    # A tree is connected with no pin to spare. A hyperedge of one vertex is a Hall graph by itself.
    spare_pins = 1 - len(members)
    for vertex in members:
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            hyperedge = neighbors[slot]
            rank = offsets[hyperedge + 1] - offsets[hyperedge]
            pins_inside[hyperedge] += 1
            inside[hyperedge] = pins_inside[hyperedge] == rank
            spare_pins += inside[hyperedge] * max(rank - 1, 1)
    for vertex in members:
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            pins_inside[neighbors[slot]] = 0
    return spare_pins > 0


@borrowing_kernel
def _gather_ball(
    adjacency: Adjacency, center: int, radius: int, limits: _Limits, most: int, seen: Array, ball: Array
) -> int:
    """Write the vertices within `radius` hops to `ball`. Returns their number, or 0 if they are too many."""
    offsets, neighbors, _ = adjacency
    seen[center] = ball[0] = center
    head, tail, pins = 0, 1, offsets[center + 1] - offsets[center]
    counted = 1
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
                        counted += limits.counted[vertex]
                        if counted > most or pins > limits.pins:
                            return 0
                        seen[vertex], ball[tail] = center, vertex
                        tail += 1
        head = layer_end
    return tail
