"""The priority greedy MIS of a power graph, played round by round. Each round takes a few passes over the graph."""

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.graph import Graph
from reducer.kernel import borrowing_kernel, kernel
from reducer.primitives import look_ahead, prefetch, push

ROUNDS_OF_A_STEP = 2
"""To compare priorities, and to announce the new members."""
_NOBODY = np.iinfo(np.int32).max


def join_in_rounds(graph: Graph, order: Array, power: int) -> tuple[Array, int]:
    """The members, and the rounds on the power graph. `order` has the vertices by priority."""
    rank = np.empty(graph.n, np.int32)
    rank[order] = np.arange(graph.n, dtype=np.int32)

    adjacency = graph.adjacency
    undecided = np.arange(graph.n, dtype=np.int32)
    members = np.zeros(graph.n, bool)
    # One block serves all rounds, and is large enough for the system to give it huge pages.
    least, before, queue, hops_left = np.full((4, graph.n + 1), -1, np.int32)
    rounds = 0
    while len(undecided):
        # A rival within `power` is heard by some vertex halfway to it, so the ranks need to travel only that far.
        ranks = rank[undecided]
        _flood_minimum(adjacency, undecided, ranks, (power + 1) // 2, least, before, queue)
        joining = _unchallenged(adjacency, undecided[least[undecided] == ranks], least, power // 2, queue)
        members[joining] = True
        _announce(adjacency, joining, power, hops_left, queue)
        undecided = undecided[hops_left[undecided] < 0]
        rounds += ROUNDS_OF_A_STEP
    return np.flatnonzero(members), rounds


@borrowing_kernel
def _flood_minimum(
    adjacency: Adjacency, senders: Array, values: Array, hops: int, least: Array, before: Array, changed: Array
) -> None:
    """Write to `least` the least value that each vertex hears within `hops` synchronous rounds.

    `before` has what it had heard a round earlier, and `changed` lists the vertices where the two differed.
    """
    offsets, neighbors, _ = adjacency
    n = len(offsets) - 1
    for vertex in range(n):
        least[vertex] = before[vertex] = _NOBODY
    count = len(senders)
    for position in range(count):
        changed[position] = senders[position]
        least[senders[position]] = before[senders[position]] = values[position]
    for _hop in range(hops):
        # Only a vertex that heard something new has anything to say.
        for position in range(count):
            look_ahead(offsets, neighbors, changed, position, count)
            soon = changed[min(position + 6, count - 1)]
            for slot in range(offsets[soon], offsets[soon + 1]):
                prefetch(least, neighbors[slot])
            vertex = changed[position]
            value = before[vertex]
            for slot in range(offsets[vertex], offsets[vertex + 1]):
                least[neighbors[slot]] = min(least[neighbors[slot]], value)
        count = 0
        for vertex in range(n):
            changed[count] = vertex
            count += least[vertex] != before[vertex]
            before[vertex] = least[vertex]
        if count == 0:
            break


@kernel
def _unchallenged(adjacency: Adjacency, candidates: Array, least: Array, hops: int, queue: Array) -> Array:
    """The candidates within `hops` of which nobody heard a lower rank. The searches never overlap."""
    offsets, neighbors, _ = adjacency
    seen = np.zeros(len(least), np.bool_)
    wins = np.ones(len(candidates), np.bool_)
    for index, candidate in enumerate(candidates):
        look_ahead(offsets, neighbors, candidates, index, len(candidates))
        seen[candidate] = True
        head = 0
        tail = push(queue, 0, candidate)
        for _hop in range(hops):
            layer_end = tail
            while head < layer_end and wins[index]:
                for slot in range(offsets[queue[head]], offsets[queue[head] + 1]):
                    neighbor = neighbors[slot]
                    if least[neighbor] != least[candidate]:
                        wins[index] = False
                    elif not seen[neighbor]:
                        seen[neighbor] = True
                        tail = push(queue, tail, neighbor)
                head += 1
            if head == tail or not wins[index]:
                break
    winners: Array = candidates[wins]
    return winners


@borrowing_kernel
def _announce(adjacency: Adjacency, members: Array, hops: int, hops_left: Array, queue: Array) -> None:
    """Spread the news of the new members, except where earlier news went on at least as far.

    `hops_left` says how many more hops any news travels from each vertex, and is −1 where none has come.
    """
    offsets, neighbors, _ = adjacency
    head = tail = 0
    for member in members:
        hops_left[member] = hops
        tail = push(queue, tail, member)
    while head < tail and hops_left[queue[head]] > 0:
        look_ahead(offsets, neighbors, queue, head, tail)
        onward = hops_left[queue[head]] - 1
        for slot in range(offsets[queue[head]], offsets[queue[head] + 1]):
            queue[tail] = neighbor = neighbors[slot]
            tail += hops_left[neighbor] < onward
            hops_left[neighbor] = max(hops_left[neighbor], onward)
        head += 1
