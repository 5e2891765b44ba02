"""A randomized (2Δ−1)-edge coloring: a fixed number of trials leaves small components, which rounding finishes.

Each trial colors an edge with probability ¼ or more, independently of the edges three steps away. After O(log Δ)
trials, the counting that `docs/rounds.md` gives for shattering leaves components of O(Δ² log n) edges, with probability
1 − 1/n. Those take O(log Δ + log log n) phases.
"""

import math

import numpy as np

from reducer.arrays import Array
from reducer.local.edge_coloring import ROUNDS_OF_A_TRIAL, try_random_colors
from reducer.local.network import Network, scramble
from reducer.local.rounding.coloring import rounding_coloring
from reducer.local.used_colors import UsedColors


def _line_graph_degree(network: Network) -> int:
    return max(2 * network.max_degree - 2, 1)


def trial_count(network: Network) -> int:
    return math.ceil(6 + 11 * math.log(_line_graph_degree(network)))


def leftover_bound(network: Network) -> int:
    """With probability 1 − 1/n, no component of uncolored edges is larger after the trials."""
    return (_line_graph_degree(network) ** 2 + 1) * (network.most_edges * network.id_bound).bit_length()


def color_by_trials(network: Network) -> tuple[Array, int]:
    """A partial coloring, and the rounds. In each trial, an uncolored edge takes part with probability ½."""
    used = UsedColors(network.graph, np.zeros(network.graph.m, np.int32))
    bits, rounds = network.edge_bits(purpose=7), 0
    waiting = np.arange(network.graph.m)
    for trial in range(trial_count(network)):
        if not len(waiting):
            break
        awake = waiting[scramble(bits[waiting], 2 * trial) & np.uint64(1) == 1]
        try_random_colors(used, awake, scramble(bits[awake], 2 * trial + 1))
        waiting = waiting[used.colors[waiting] == 0]
        rounds += ROUNDS_OF_A_TRIAL
    return used.colors, rounds


def trials_then_rounding(network: Network) -> tuple[Array, int]:
    partial, trial_rounds = color_by_trials(network)
    colors, rounds = rounding_coloring(network, partial)
    return colors, trial_rounds + rounds
