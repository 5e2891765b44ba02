"""A maximal independent set of a power graph, by priority greedy. A stand-in for the paper's MIS oracle."""

import numpy as np

from reducer.graph import Adjacency, Array
from reducer.kernel import kernel
from reducer.local.network import Network, priority_order

_NOBODY = np.iinfo(np.int32).max


def priority_mis(network: Network, power: int, preference: Array | None = None) -> tuple[Array, int]:
    """The members, and the rounds on the power graph, which is never built.

    An undecided vertex joins when it precedes all undecided vertices within `power`, and those drop out.
    Vertices of higher `preference` come first.
    """
    order = priority_order(network.random_bits(purpose=1))
    if preference is not None:
        order = order[np.argsort(-preference[order], kind="stable")]
    rank = np.empty(network.graph.n, np.int32)
    rank[order] = np.arange(network.graph.n, dtype=np.int32)

    adjacency = network.graph.adjacency
    undecided = np.arange(network.graph.n, dtype=np.int32)
    members = np.zeros(network.graph.n, bool)
    rounds = 0
    while len(undecided):
        ranks = rank[undecided]
        joining = undecided[_flood_minimum(adjacency, undecided, ranks, power)[undecided] == ranks]
        members[joining] = True
        heard = _flood_minimum(adjacency, joining, np.zeros(len(joining), np.int32), power)
        undecided = undecided[heard[undecided] == _NOBODY]
        rounds += 2
    return np.flatnonzero(members), rounds


@kernel
def _flood_minimum(adjacency: Adjacency, senders: Array, values: Array, hops: int) -> Array:
    """The least value that each vertex hears within `hops` synchronous rounds."""
    offsets, neighbors, _ = adjacency
    n = len(offsets) - 1
    least = np.full(n, _NOBODY, np.int32)
    before = np.full(n, _NOBODY, np.int32)
    changed = np.empty(n + 1, np.int32)
    count = len(senders)
    for position in range(count):
        changed[position] = senders[position]
        least[senders[position]] = before[senders[position]] = values[position]
    for _hop in range(hops):
        # Only a vertex that heard something new has anything to say.
        for position in range(count):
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
    return least
