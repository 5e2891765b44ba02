"""Small cuts in a network, by flows from one node after another to all that came before."""

from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import far_end, push


class Flow(NamedTuple):
    ends: Array
    capacity: Array
    amount: Array
    """On each edge, from its first end to its second."""
    is_sink: Array
    reached_by: Array
    """The edge by which the present search came to a node, or −1."""
    queue: Array
    """The nodes that the present search has reached, in order."""


class Joined(NamedTuple):
    sources: int
    """How many have become sinks."""
    sent: int
    """What the next one has sent so far."""
    side: Array
    """If that one can send no more, its side of a least cut. Otherwise nothing."""


def no_flow(nodes: int, ends: Array, capacity: Array) -> Flow:
    amount = np.zeros(len(ends), np.int64)
    return Flow(ends, capacity, amount, np.zeros(nodes, bool), np.full(nodes, -1), np.empty(nodes, np.int64))


@kernel
def join_sinks(adjacency: Adjacency, flow: Flow, sources: Array, sent: int, needed: int, steps: int) -> Joined:
    """Send `needed` units from each source in turn to the sinks, and then make it one. The first has `sent` already.

    The flow can stay, as it then runs between sinks. So most searches are short: they find a sink close by.
    """
    done = 0
    while done < len(sources) and steps > 0:
        source = sources[done]
        reached, looked_at = _search(adjacency, flow, source)
        steps -= looked_at
        last = flow.queue[reached - 1]
        if flow.is_sink[last]:
            sent += _augment(flow, source, last, needed - sent)
        flow.reached_by[flow.queue[:reached]] = -1
        if not flow.is_sink[last]:
            return Joined(done, sent, flow.queue[:reached].copy())
        if sent == needed:
            flow.is_sink[source] = True
            done += 1
            sent = 0
    return Joined(done, sent, flow.queue[:0].copy())


def _room(flow: Flow, edge: int, start: int) -> int:
    """How much more the edge can carry away from its end `start`."""
    forward = flow.amount[edge] if flow.ends[edge, 0] == start else -flow.amount[edge]
    return int(flow.capacity[edge] - forward)


@kernel
def _search(adjacency: Adjacency, flow: Flow, source: int) -> tuple[int, int]:
    """Breadth first, along edges with room, up to the first sink. Returns the length of the queue, and its work."""
    head = 0
    tail = push(flow.queue, 0, source)
    looked_at = 1
    while head < tail:
        node = flow.queue[head]
        head += 1
        for slot in range(adjacency.offsets[node], adjacency.offsets[node + 1]):
            looked_at += 1
            other, edge = adjacency.neighbors[slot], adjacency.edges[slot]
            if other != source and flow.reached_by[other] < 0 and _room(flow, edge, node) > 0:
                flow.reached_by[other] = edge
                tail = push(flow.queue, tail, other)
                if flow.is_sink[other]:
                    return tail, looked_at
    return tail, looked_at


@kernel
def _augment(flow: Flow, source: int, sink: int, most: int) -> int:
    """Send as much as fits along the path that the search found."""
    node = sink
    while node != source:
        edge = flow.reached_by[node]
        node = far_end(flow.ends, edge, node)
        most = min(most, _room(flow, edge, node))
    node = sink
    while node != source:
        edge = flow.reached_by[node]
        flow.amount[edge] += most if flow.ends[edge, 1] == node else -most
        node = far_end(flow.ends, edge, node)
    return most
