"""Give each vertex its demand of hyperedges: a maximum matching, after Hopcroft and Karp (SIAM J. Comput. 2, 1973).

This is a central algorithm, with no rounds. A phase takes linear time, and there are O(√n) at most.
"""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import prefetch, push

_AHEAD = 24


class _Matching(NamedTuple):
    offsets: Array
    hyperedges: Array
    """Those of vertex v are from `offsets[v]` up to `offsets[v + 1]`."""
    owners: Array
    """Of each hyperedge, or −1."""
    lacking: Array
    """How many more hyperedges each vertex needs."""
    layer: Array
    """The distance from a vertex that lacks some, or −1 outside the present phase."""
    queue: Array
    """The vertices of the present phase, layer by layer."""


@kernel
def assign(offsets: Array, hyperedges: Array, count: int, demand: int) -> tuple[Array, Array]:
    """An owner for each of `count` hyperedges, and nothing. Or else something useless, and a Hall violator."""
    order = len(offsets) - 1
    owners = np.full(count, -1, np.int32)
    lacking = np.full(order, demand, np.int32)
    matching = _Matching(offsets, hyperedges, owners, lacking, np.full(order, -1, np.int32), np.empty(order, np.int32))
    # For each vertex, the first of its pins that the present phase has not tried.
    next_pin = np.empty(order, np.int32)
    # The vertices of an augmenting path. It has one from each layer.
    path = np.empty(order, np.int32)

    _take_greedily(matching)
    short: Array = np.flatnonzero(lacking)
    while len(short):
        # A phase lays out the shortest augmenting paths, and then follows as many as it can.
        reached, has_found = _make_layers(matching, short)
        if not has_found:
            # All hyperedges at the vertices that one of them reaches are theirs already, and they need more.
            matching.layer[:] = -1
            return owners, np.sort(matching.queue[: _make_layers(matching, short[:1])[0]])
        for vertex in matching.queue[:reached]:
            next_pin[vertex] = offsets[vertex]
        for root in short:
            while lacking[root] and _augment(matching, root, next_pin, path):
                lacking[root] -= 1
        for vertex in matching.queue[:reached]:
            matching.layer[vertex] = -1
        short = short[lacking[short] > 0]
    _give_away_the_rest(matching)
    return owners, matching.queue[:0]


@kernel
def _take_greedily(matching: _Matching) -> None:
    offsets, hyperedges, owners, lacking, _, _ = matching
    for vertex in range(len(lacking)):
        for pin in range(offsets[vertex], offsets[vertex + 1]):
            prefetch(owners, hyperedges[min(pin + _AHEAD, len(hyperedges) - 1)])
            if lacking[vertex] and owners[hyperedges[pin]] < 0:
                owners[hyperedges[pin]] = vertex
                lacking[vertex] -= 1


@kernel
def _give_away_the_rest(matching: _Matching) -> None:
    """A hyperedge that nobody needs is outgoing for one of its vertices all the same."""
    offsets, hyperedges, owners, lacking, _, _ = matching
    for vertex in range(len(lacking)):
        for pin in range(offsets[vertex], offsets[vertex + 1]):
            prefetch(owners, hyperedges[min(pin + _AHEAD, len(hyperedges) - 1)])
            if owners[hyperedges[pin]] < 0:
                owners[hyperedges[pin]] = vertex


@kernel
def _make_layers(matching: _Matching, roots: Array) -> tuple[int, bool]:
    """Breadth first, from a vertex to the owners of its hyperedges, up to the first layer with a free hyperedge.

    Returns how many vertices it has put in the queue, and whether there is such a layer.
    """
    offsets, hyperedges, owners, _, layer, queue = matching
    head = tail = 0
    for root in roots:
        layer[root] = 0
        tail = push(queue, tail, root)
    last_layer = len(layer)  # Beyond all, until a free hyperedge turns up.
    while head < tail and layer[queue[head]] <= last_layer:
        vertex = queue[head]
        head += 1
        for pin in range(offsets[vertex], offsets[vertex + 1]):
            owner = owners[hyperedges[pin]]
            if owner < 0:
                last_layer = layer[vertex]
            elif layer[owner] < 0:
                layer[owner] = layer[vertex] + 1
                tail = push(queue, tail, owner)
    return tail, last_layer < len(layer)


@kernel
def _augment(matching: _Matching, root: int, next_pin: Array, path: Array) -> bool:
    """Depth first through the layers. No pin is tried twice in a phase."""
    offsets, hyperedges, owners, _, layer, _ = matching
    path[0] = root
    depth = 0
    while depth >= 0:
        vertex = path[depth]
        if next_pin[vertex] == offsets[vertex + 1]:
            depth -= 1
            continue
        owner = owners[hyperedges[next_pin[vertex]]]
        next_pin[vertex] += 1
        if owner < 0:
            for taker in path[: depth + 1]:
                owners[hyperedges[next_pin[taker] - 1]] = taker
            return True
        if layer[owner] == depth + 1:
            depth += 1
            path[depth] = owner
    return False
