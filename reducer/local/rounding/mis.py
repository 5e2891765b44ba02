"""A maximal independent set of a power graph by rounding. Each phase removes 1/192 of the edges that are left.

A vertex's value is about 1/(4 · degree), as in Luby's algorithm. It gains its degree if one of a few neighbors of lower
degree joins. With m edges in the power graph, which is built, there are at most 192 ln m + 1 phases.
"""

import numpy as np

from reducer.arrays import Array
from reducer.errors import BrokenGuarantee, ChoiceError
from reducer.local.balls import power_graph_edges
from reducer.local.linial import color_bounds, linial_coloring
from reducer.local.network import Network
from reducer.local.rounding.lemma import Objective, Schedule, round_values, schedule_for, sums

MAX_POWER_EDGES = 10_000_000
ROUNDS_AROUND_A_ROUNDING = 6
"""To tell the degrees, the collected neighbors, the weights, the chosen vertices, who joins and who drops out."""


def _color_bounds(network: Network, power: int) -> list[int]:
    return color_bounds(network.id_bound, network.power_degree(2 * power))


def mis_schedule(network: Network, power: int) -> Schedule:
    bits = (4 * max(network.power_degree(power), 1) - 1).bit_length()
    return schedule_for(bits, _color_bounds(network, power)[-1])


def rounds_outside_the_phases(network: Network, power: int) -> int:
    """Linial's on the square of the power graph, and one in which the last vertices see that they are alone."""
    return 2 * (len(_color_bounds(network, power)) - 1) + 1


def rounding_mis(network: Network, power: int) -> tuple[Array, int]:
    """The members, and the rounds on the power graph."""
    n, edges = network.graph.n, power_graph_edges(network.graph, power, MAX_POWER_EDGES)
    if edges is None:
        cause = f"the MIS by rounding builds G^{power}, which has more than {MAX_POWER_EDGES:,} edges here"
        raise ChoiceError("oracles", f"{cause}; the algorithm ruling needs no MIS")
    colors, _, _ = linial_coloring(network, 2 * power, np.ones(n, bool), network.power_degree(2 * power))
    schedule, rounds = mis_schedule(network, power), rounds_outside_the_phases(network, power)

    # A vertex whose edges are all gone is a member, unless it has dropped out.
    has_dropped_out = np.zeros(n, bool)
    while len(edges):
        joins, taken = _phase(n, edges, colors, schedule)
        has_dropped_out[edges[:, ::-1][joins[edges]]] = True
        left = edges[~has_dropped_out[edges].any(axis=1)]
        if 192 * (len(edges) - len(left)) < len(edges):
            raise BrokenGuarantee(f"a phase of rounding left {len(left)} of {len(edges)} edges, over 191/192")
        edges = left
        # Two vertices of one group may be two steps apart.
        rounds += 2 * taken + ROUNDS_AROUND_A_ROUNDING
    return np.flatnonzero(~has_dropped_out), rounds


def _phase(n: int, edges: Array, colors: Array, schedule: Schedule) -> tuple[Array, int]:
    """A mask of an independent set, and the rounds of its rounding."""
    degrees = np.bincount(edges.ravel(), minlength=n)
    # Vertices are ordered by degree, and then by number. Each row of `edges` has the lower number first.
    is_reversed = degrees[edges[:, 0]] > degrees[edges[:, 1]]
    lower, higher = np.where(is_reversed[:, None], edges[:, ::-1], edges).T
    # The value is the power of two with 1/(8·degree) < x ≤ 1/(4·degree).
    values = np.where(degrees > 0, 1 << schedule.bits >> np.frexp(4 * degrees - 1)[1].astype(np.int64), 0)

    chosen, rounds = round_values(_objective(degrees, lower, higher, values, schedule.bits), values, colors, schedule)
    chosen[lower[chosen[higher]]] = False
    return chosen, rounds


def _objective(degrees: Array, lower: Array, higher: Array, values: Array, bits: int) -> Objective:
    """A vertex gains its degree for a chosen member of its collection.

    It pays as much for two chosen members, and for a chosen member with a chosen higher neighbor.
    """
    n = len(degrees)
    collectors, members = _collections(degrees, lower, higher, values, bits)
    utility = sums(members, degrees[collectors], n)
    # The first n groups are the collections. Each further one is an edge from a member to a higher neighbor.
    upward = np.flatnonzero(utility[lower])
    pair_groups = n + np.arange(len(upward), dtype=np.int32)
    return Objective(
        utility=utility,
        weights=np.concatenate([degrees, utility[lower[upward]]]),
        nodes=np.concatenate([members, lower[upward], higher[upward]]),
        groups=np.concatenate([collectors, pair_groups, pair_groups]),
    )


def _collections(degrees: Array, lower: Array, higher: Array, values: Array, bits: int) -> tuple[Array, Array]:
    """A vertex with a third of its neighbors lower collects them, the largest value first, until it has 1/24."""
    is_collecting = 3 * np.bincount(higher, minlength=len(degrees)) >= degrees
    offers = np.flatnonzero(is_collecting[higher])
    offers = offers[np.lexsort((lower[offers], -values[lower[offers]], higher[offers]))]
    collectors, members = higher[offers], lower[offers]

    before = np.cumsum(values[members]) - values[members]
    collected_before = before - before[np.searchsorted(collectors, collectors)]
    is_needed = 24 * collected_before < 1 << bits
    return collectors[is_needed], members[is_needed]
