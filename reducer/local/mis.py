"""A maximal independent set of a power graph, by priority greedy. A stand-in for the paper's MIS oracle."""

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.kernel import borrowing_kernel
from reducer.local.mis_in_rounds import ROUNDS_OF_A_STEP, join_in_rounds
from reducer.local.network import Network, priority_order
from reducer.primitives import prefetch, push

_MOST_PASSES = 32
"""How many times the size of the graph the members' balls may have together."""
_UNDECIDED = np.iinfo(np.int32).max


def priority_mis(network: Network, power: int, preference: Array | None = None) -> tuple[Array, int]:
    """The members, and the rounds on the power graph, which is never built.

    An undecided vertex joins when it precedes all undecided vertices within `power`, and those drop out.
    Vertices of higher `preference` come first.

    The simulation visits the vertices in priority order, and searches the ball of each member once.
    Around a hub, those balls can overlap so much that it is quicker to play all rounds. Both give the same answer.
    """
    graph = network.graph
    order = priority_order(network.random_bits(purpose=1))
    if preference is not None:
        order = order[np.argsort(-preference[order], kind="stable")]

    is_member = np.zeros(graph.n, bool)
    decided_in = np.full(graph.n, _UNDECIDED, np.int32)
    is_in_ball = np.zeros(graph.n, bool)
    ball = np.empty(graph.n + 1, np.int32)
    budget = _MOST_PASSES * (graph.n + 2 * graph.m)
    steps = _join_in_order(graph.adjacency, order, power, budget, is_member, decided_in, is_in_ball, ball)
    if steps < 0:
        return join_in_rounds(graph, order, power)
    return np.flatnonzero(is_member), ROUNDS_OF_A_STEP * int(steps)


@borrowing_kernel
def _join_in_order(
    adjacency: Adjacency,
    order: Array,
    power: int,
    budget: int,
    is_member: Array,
    decided_in: Array,
    is_in_ball: Array,
    ball: Array,
) -> int:
    """Returns the steps of the synchronous run, or −1 if the searches take more work than the budget.

    `decided_in` has the earliest step in which a member within `power` of the vertex joins.
    That is final once the vertex has had its turn, and is then kept with a minus sign.
    """
    steps = 0
    for turn, vertex in enumerate(order):
        prefetch(decided_in, order[min(turn + 16, len(order) - 1)])
        if decided_in[vertex] == _UNDECIDED:
            size, work = _gather_ball(adjacency, vertex, power, is_in_ball, ball)
            budget -= work
            if budget < 0:
                return -1

            # It joins one step after the last of the earlier vertices in its ball has dropped out.
            step = 1
            for near in ball[:size]:
                step = max(step, 1 - decided_in[near])
            is_member[vertex] = True
            steps = max(steps, step)

            for near in ball[:size]:
                decided_in[near] = min(decided_in[near], step)
                is_in_ball[near] = False
        decided_in[vertex] = -decided_in[vertex]
    return steps


@borrowing_kernel
def _gather_ball(adjacency: Adjacency, center: int, radius: int, is_in_ball: Array, ball: Array) -> tuple[int, int]:
    """Returns its size, and how many slots were read. `ball` needs one spare entry."""
    offsets, neighbors, _ = adjacency
    is_in_ball[center] = True
    size = push(ball, 0, center)
    head = prefetched = work = 0
    for _hop in range(radius):
        layer_end = size
        for position in range(head, layer_end):
            # On a large graph, a search mostly waits for memory.
            while prefetched < min(position + 12, size):
                prefetch(neighbors, offsets[ball[prefetched]])
                prefetched += 1
            vertex = ball[position]
            for slot in range(offsets[vertex], offsets[vertex + 1]):
                # Each neighbor is written, and only a new one is kept. A branch here would be hard to predict.
                neighbor = neighbors[slot]
                prefetch(offsets, neighbor)
                ball[size] = neighbor
                size += not is_in_ball[neighbor]
                is_in_ball[neighbor] = True
                work += 1
        head = layer_end
        if head == size:
            break
    return size, work
