"""A maximal matching by rounding. Each phase matches 1/24 of a maximum matching of what is left.

The values are half of a fractional matching, whose size X is at least a quarter of the maximum. The rounding lemma then
has u = X/2 and c ≤ X/4, and matches X/6 edges. So there are at most 24 ln n + 1 phases.
"""

import numpy as np

from reducer.arrays import Array
from reducer.errors import BrokenGuarantee
from reducer.local.network import Network
from reducer.local.rounding.labels import edge_labels, label_count, labeling_rounds
from reducer.local.rounding.lemma import Objective, Schedule, round_values, schedule_for, without_clashes

ROUNDS_AROUND_A_ROUNDING = 3
"""To tell the values, the chosen edges, and those that are kept."""


def doublings(network: Network) -> int:
    """⌈log₂ Δ⌉, each of which takes a round."""
    return (network.max_degree - 1).bit_length()


def matching_schedule(network: Network) -> Schedule:
    return schedule_for(doublings(network) + 1, label_count(network))


def rounding_matching(network: Network) -> tuple[Array, int]:
    """Returns edge indices and rounds."""
    graph = network.graph
    if not graph.m:
        return np.zeros(0, np.int64), 0
    schedule = matching_schedule(network)
    labels = edge_labels(network)
    rounds = labeling_rounds(network)
    in_matching, is_matched = np.zeros(graph.m, bool), np.zeros(graph.n, bool)

    while len(left := np.flatnonzero(~is_matched[graph.edges].any(axis=1))):
        # The nodes are the edges, and the groups are the vertices.
        objective = Objective(
            utility=np.ones(len(left), np.int64),
            weights=np.ones(graph.n, np.int64),
            nodes=np.arange(len(left)).repeat(2),
            groups=graph.edges[left].ravel(),
        )
        # The schedule has one bit more than these values, so it reads them as half of the fractional matching.
        values = _fractional_matching(objective, doublings(network))
        chosen, taken = round_values(objective, values, labels[left], schedule)
        kept = left[without_clashes(objective, chosen)]
        if 6 * len(kept) << doublings(network) < int(values.sum()):
            raise BrokenGuarantee("a phase of rounding matched under a sixth of the fractional matching")
        in_matching[kept] = is_matched[graph.edges[kept].T] = True
        rounds += doublings(network) + taken + ROUNDS_AROUND_A_ROUNDING
    return np.flatnonzero(in_matching), rounds


def _fractional_matching(objective: Objective, steps: int) -> Array:
    """In units of 2^−steps. Each edge has an end with a load above ½, so the total is a quarter of the maximum."""

    def has_a_heavy_end(values: Array) -> Array:
        is_heavy: Array = 2 * objective.group_sums(values)[objective.groups] > 1 << steps
        return is_heavy[::2] | is_heavy[1::2]

    values = np.ones(len(objective.utility), np.int64)
    for _ in range(steps):
        values[~has_a_heavy_end(values)] *= 2
    if not has_a_heavy_end(values).all():
        raise BrokenGuarantee("the fractional matching leaves an edge with two light ends")
    return values
