"""Hypergraph sinkless orientation by Hall graphs, reconstructed after Brandt, Maus, Narayanan, Schager and Uitto.

A Hall graph is a set of vertices, each matched to its own hyperedge lying wholly inside the set. If every
vertex follows the first Hall graph that holds it, two vertices never take one hyperedge: they would both lie
in both Hall graphs, and so follow the same one.

The radii 0, 1, 2, 3, 5, 7, 10, … are tried in turn, at 2r+1 rounds each, up to the first that reaches the Hall radius.
Short of that radius, a ball with over 512 waiting vertices is searched by only some 16 of them, which keeps the
simulation near-linear. From it on all search. The vertices compute that radius from n and Δ.
Where there is no Hall radius, a ball that passes 512 vertices gathers its whole component, and is charged for that.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.hypergraph import Hypergraph, hall_radius
from reducer.kernel import borrowing_kernel, kernel
from reducer.local.augmenting import Matching, empty_matching, match
from reducer.local.bfs import spanning_forest
from reducer.local.network import scramble
from reducer.primitives import push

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
    rounds = 0
    stages = radii()
    radius = -1
    while radius < enough:
        radius = next(stages)
        rounds += 2 * radius + 1
    return rounds


def most_rounds(expansion: Fraction, largest: int, known_radius: int) -> int:
    """Bound the rounds where the true λ is `expansion`, no component is larger, and the vertices know this radius."""
    if largest > MAX_BALL_VERTICES:
        # In such a component, all vertices search only from the radius on that they know.
        return rounds_up_to(known_radius)
    return rounds_up_to(hall_radius(expansion, largest) or known_radius)


def hall_orientation(hypergraph: Hypergraph) -> tuple[Array, int]:
    """Each vertex's outgoing hyperedge, and the rounds. In a component with no solution, some get −1."""
    n, adjacency = hypergraph.n, hypergraph.incidence.adjacency
    component, depth, _ = spanning_forest(hypergraph.incidence)
    outgoing = np.full(n, -1, np.int32)
    hopeless = np.zeros(hypergraph.incidence.n, bool)
    growing = np.arange(n, dtype=np.int32)
    matching = empty_matching(hypergraph.incidence.n)
    rounds, stages = 0, radii()
    # Where δ ≥ r, Hall's condition holds. No ball can then show a violator, and the simulation need not look for one.
    may_be_blocked = hypergraph.min_degree < max(hypergraph.max_rank, 1)
    while len(growing):
        radius = next(stages)
        limits = _limits(hypergraph, growing, radius, outgoing < 0)
        fits = _grow_balls(adjacency, growing, radius, limits, component, may_be_blocked, hopeless, outgoing, matching)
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
    """For each member, its hyperedge or −1, and the failed search that discarded it or −1."""
    size = hypergraph.incidence.n
    matching = empty_matching(size)
    match(hypergraph.incidence.adjacency, members.astype(np.int32), np.ones(size, bool), matching)
    discarded_by = matching.discarded_by[members]
    return np.where(discarded_by < 0, matching.mate[members] - hypergraph.n, -1), discarded_by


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
    matching: Matching,
) -> Array:
    """Let each center look for a Hall graph in its ball. Returns whose balls were within their limits."""
    size, n = len(component), len(outgoing)
    fits = np.zeros(len(centers), np.bool_)
    # The vertices of the present ball, and for each node the last center that reached it.
    ball = np.empty(n, np.int32)
    seen = np.full(size, -1, np.int32)
    # For each hyperedge, how many of its pins are in the ball, and whether that is all of them.
    pins_inside = np.zeros(size, np.int32)
    inside = np.zeros(size, np.bool_)
    everything = np.ones(size, np.bool_)
    # For each component, how many of its vertices have no hyperedge yet.
    waiting_in = np.zeros(size, np.int32)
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

        # What a maximum matching inside the ball does not discard is its largest Hall graph.
        has_a_hall_graph = _mark_inside(adjacency, members, pins_inside, inside)
        if has_a_hall_graph:
            match(adjacency, members, inside, matching)
            has_a_hall_graph = matching.discarded_by[center] < 0
        if has_a_hall_graph:
            for vertex in members:
                if matching.discarded_by[vertex] < 0 and outgoing[vertex] < 0:
                    outgoing[vertex] = matching.mate[vertex] - n
                    waiting_in[component[center]] -= 1
        elif may_be_blocked and not match(adjacency, members, everything, matching):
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
    seen[center] = center
    head = 0
    tail = push(ball, 0, center)
    pins = offsets[center + 1] - offsets[center]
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
                        seen[vertex] = center
                        tail = push(ball, tail, vertex)
        head = layer_end
    return tail
