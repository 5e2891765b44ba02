"""Ruling sets of a power graph, reconstructed after Schneider, Elkin and Wattenhofer, and Gfeller and Vicari."""

import numpy as np

from reducer.graph import Adjacency, Array
from reducer.kernel import kernel
from reducer.local.balls import members_near
from reducer.local.bfs import grow_forest
from reducer.local.linial import linial_coloring
from reducer.local.network import Network, scramble


def digit_ruling_set(network: Network, power: int) -> tuple[Array, int]:
    """A (2, c)-ruling set, for Linial's colors of c bits, and the rounds on the power graph."""
    return _thin_by_digits(network, power, np.ones(network.graph.n, bool), network.power_degree(power))


def sampled_ruling_set(network: Network, power: int, threshold: int | None = None) -> tuple[Array, int]:
    """Sample until induced degrees are at most `threshold` (by default log₂ n), then thin by digits."""
    if threshold is None:
        threshold = max(network.id_bound.bit_length(), 1)
    survivors, sampling_rounds = sample_down(network, power, threshold)
    members, rounds = _thin_by_digits(network, power, survivors, min(threshold, network.power_degree(power)))
    return members, sampling_rounds + rounds


def sample_down(network: Network, power: int, threshold: int) -> tuple[Array, int]:
    """A mask of survivors, each with at most `threshold` others within `power`, and the rounds."""
    graph = network.graph
    survivor = np.ones(graph.n, bool)
    expected_degree = float(network.power_degree(power))
    crowded = np.arange(graph.n if expected_degree > threshold else 0)
    bits = network.random_bits(purpose=5)
    rounds = 0
    while len(crowded):
        crowded = crowded[_has_more_than(graph.adjacency, crowded, power, survivor, threshold)]
        # A vertex that is not crowded counts as sampled, so its fate never waits on distant ones.
        missed = crowded[scramble(bits[crowded], rounds) / 2.0**64 >= min(0.5, expected_degree**-0.5)]
        survivor[missed] = False
        survivor[missed] = grow_forest(graph, np.flatnonzero(survivor), limit=power).depth[missed] < 0
        crowded = crowded[survivor[crowded]]
        expected_degree **= 0.75
        rounds += 2
    return survivor, rounds


def _thin_by_digits(network: Network, power: int, survivor: Array, degree: int) -> tuple[Array, int]:
    colors, bound, rounds = linial_coloring(network, power, survivor, degree)
    members = np.flatnonzero(survivor)
    for position in range(max(bound - 1, 0).bit_length()):
        zero = colors[members] >> position & 1 == 0
        near_a_zero = grow_forest(network.graph, members[zero], limit=power).depth[members] >= 0
        members = members[zero | ~near_a_zero]
        rounds += 1
    return members, rounds


@kernel
def _has_more_than(adjacency: Adjacency, vertices: Array, power: int, member: Array, most: int) -> Array:
    n = len(member)
    seen, queue, found = np.full(n, -1, np.int32), np.empty(n, np.int32), np.empty(n, np.int32)
    result = np.zeros(len(vertices), np.bool_)
    for index in range(len(vertices)):
        result[index] = members_near(adjacency, vertices[index], power, member, most + 1, seen, queue, found) > most
    return result
