"""Ruling sets of a power graph, reconstructed after Schneider, Elkin and Wattenhofer.

Each function returns the members and its rounds on the power graph. No vertex is more rounds than that from a member.
"""

import numpy as np

from reducer.arrays import Array
from reducer.local.bfs import grow_forest
from reducer.local.linial import color_bounds, linial_coloring
from reducer.local.network import Network
from reducer.local.sampling import SamplingSchedule, is_crowded, sample_by_schedule, sample_down, sampling_schedule


def digit_ruling_set(network: Network, power: int) -> tuple[Array, int]:
    """A (2, c)-ruling set, for Linial's colors of c bits."""
    return _color_and_thin(network, power, np.ones(network.graph.n, bool), network.power_degree(power))


def sampled_ruling_set(network: Network, power: int) -> tuple[Array, int]:
    """Sample by a fixed schedule, so that Linial's colors have O(log log n) bits."""
    schedule = sampling_schedule(network, power)
    survivor = sample_by_schedule(network, power, schedule.rates)
    crowded = np.zeros(0, np.int64)
    if counts := relies_on_luck(network, schedule):
        survivors = np.flatnonzero(survivor)
        crowded = survivors[is_crowded(network.graph.adjacency, survivors, power, survivor, schedule.degree)]

    # A crowded survivor is bad luck. It takes a color from its identifier, which costs more bits but no restart.
    is_colored = survivor.copy()
    is_colored[crowded] = False
    colors, bound, coloring_rounds = linial_coloring(network, power, is_colored, schedule.degree)
    colors[crowded] = bound + network.ids[crowded]
    members, thinning_rounds = _thin_by_digits(network, power, survivor, colors, bound)
    return members, len(schedule.rates) + counts + coloring_rounds + thinning_rounds


def relies_on_luck(network: Network, schedule: SamplingSchedule) -> bool:
    """Only Linial's reduction needs the survivors' degree, and it does not run on few identifiers."""
    return bool(schedule.rates) and len(color_bounds(network.id_bound, schedule.degree)) > 1


def ruling_set_below(network: Network, power: int, threshold: int) -> tuple[Array, int]:
    """Sample for as long as some survivor has more than `threshold` neighbors."""
    survivor, sampling_rounds = sample_down(network, power, threshold)
    members, rounds = _color_and_thin(network, power, survivor, min(threshold, network.power_degree(power)))
    return members, sampling_rounds + rounds


def _color_and_thin(network: Network, power: int, survivor: Array, degree: int) -> tuple[Array, int]:
    colors, bound, coloring_rounds = linial_coloring(network, power, survivor, degree)
    members, rounds = _thin_by_digits(network, power, survivor, colors, bound)
    return members, coloring_rounds + rounds


def _thin_by_digits(network: Network, power: int, survivor: Array, colors: Array, bound: int) -> tuple[Array, int]:
    """For each bit in turn, a member whose color has a 1 there drops out if a neighbor's has a 0."""
    members = np.flatnonzero(survivor)
    bits = max(bound - 1, int(colors[members].max(initial=0))).bit_length()
    for position in range(bits):
        zero = colors[members] >> position & 1 == 0
        near_a_zero = grow_forest(network.graph, members[zero], limit=power).depth[members] >= 0
        members = members[zero | ~near_a_zero]
    return members, bits
