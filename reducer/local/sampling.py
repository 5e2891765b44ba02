"""Thin a power graph by sampling, reconstructed after Gfeller and Vicari (PODC 2007).

`docs/rounds.md` has the schedule. It samples down to degree 45 ln n, since the paper's log⁵ n exceeds n up to about
2²². A survivor whose degree is too high takes its color from its identifier, which costs rounds but no restart.
"""

import math
from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.local.balls import members_near
from reducer.local.bfs import grow_forest
from reducer.local.network import Network, scramble


class SamplingSchedule(NamedTuple):
    rates: list[float]
    """For each step, the probability of being sampled. A step is one round on the power graph."""
    degree: int
    """With probability 1 − 1/n, no survivor has more survivors for neighbors."""


def sampling_schedule(network: Network, power: int) -> SamplingSchedule:
    """It depends on n and Δ alone, and has at most ⌈log₂ log₂ B⌉ steps, where B bounds the power graph's degree."""
    confidence = 3 * math.log(max(network.id_bound, 2))
    rates, degree = [], float(network.power_degree(power))
    while degree > 15 * confidence:
        rates.append(math.sqrt(confidence / degree))
        degree = math.e * math.sqrt(degree * confidence)
    return SamplingSchedule(rates, int(degree))


def sample_by_schedule(network: Network, power: int, rates: list[float]) -> Array:
    """A mask of the survivors. Each step keeps the sampled, and those with no sampled neighbor."""
    survivor, bits = np.ones(network.graph.n, bool), network.random_bits(purpose=5)
    for step, rate in enumerate(rates):
        is_sampled = survivor & (scramble(bits, step) / 2.0**64 < rate)
        is_covered = grow_forest(network.graph, np.flatnonzero(is_sampled), limit=power).depth >= 0
        survivor &= is_sampled | ~is_covered
    return survivor


def sample_down(network: Network, power: int, threshold: int) -> tuple[Array, int]:
    """A mask of survivors, each with at most `threshold` others within `power`, and the rounds, which have no bound."""
    graph = network.graph
    survivor = np.ones(graph.n, bool)
    expected_degree = float(network.power_degree(power))
    crowded = np.arange(graph.n if expected_degree > threshold else 0)
    bits = network.random_bits(purpose=5)
    rounds = 0
    while len(crowded):
        crowded = crowded[is_crowded(graph.adjacency, crowded, power, survivor, threshold)]
        # A vertex that is not crowded counts as sampled, so its fate never waits on distant ones.
        missed = crowded[scramble(bits[crowded], rounds) / 2.0**64 >= min(0.5, expected_degree**-0.5)]
        survivor[missed] = False
        survivor[missed] = grow_forest(graph, np.flatnonzero(survivor), limit=power).depth[missed] < 0
        crowded = crowded[survivor[crowded]]
        expected_degree **= 0.75
        rounds += 2
    return survivor, rounds


@kernel
def is_crowded(adjacency: Adjacency, vertices: Array, power: int, member: Array, most: int) -> Array:
    """For each of the vertices, whether it has more than `most` other members within `power`."""
    n = len(member)
    seen = np.full(n, -1, np.int32)
    queue = np.empty(n, np.int32)
    found = np.empty(n, np.int32)
    result = np.zeros(len(vertices), np.bool_)
    for index in range(len(vertices)):
        result[index] = members_near(adjacency, vertices[index], power, member, most + 1, seen, queue, found) > most
    return result
