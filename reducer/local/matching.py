"""A maximal matching: the priority greedy MIS of the line graph, which is never built."""

import numpy as np

from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.local.network import Network, priority_order


def priority_matching(network: Network) -> tuple[Array, int]:
    """An edge joins once every adjacent edge before it has dropped out. Returns edge indices and rounds."""
    order = priority_order(network.edge_bits(purpose=4))
    joined, rounds = match_in_order(network.graph.n, network.graph.edges.take(order, axis=0))
    return np.sort(order.compress(joined)), int(rounds)


@kernel
def match_in_order(n: int, ends: Array) -> tuple[Array, int]:
    joined = np.zeros(len(ends), np.bool_)
    # Positive: the round in which the vertex was matched. Otherwise minus the round in which it last
    # heard of an edge dropping out. The first round exchanges priorities.
    clock = np.full(n, -1, np.int32)
    last = 0
    for edge in range(len(ends)):
        u, v = ends[edge, 0], ends[edge, 1]
        if clock[u] < 0 and clock[v] < 0:
            joined[edge] = True
            clock[u] = clock[v] = 1 - min(clock[u], clock[v])
            last = max(last, clock[u] + 1)
        elif clock[u] < 0:
            clock[u] = min(clock[u], -clock[v] - 1)
        elif clock[v] < 0:
            clock[v] = min(clock[v], -clock[u] - 1)
    return joined, last
