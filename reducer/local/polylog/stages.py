"""Stages: a (2Δ−1)-edge coloring, from colorings of bipartite graphs whose lists have slack.

Each stage halves the most uncolored neighbors W that an uncolored edge has. It divides the edges into bipartite classes
of degree about W/8, and colors class by class those edges that still have more than W/2 uncolored neighbors. Their
lists are longer than that, which is the slack that splitting needs. Once W < 8, each class is a matching.
"""

from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array, grouped, rank_among_equals
from reducer.errors import BrokenGuarantee, ChoiceError
from reducer.graph import Graph
from reducer.kernel import kernel
from reducer.local.linial import linial_coloring
from reducer.local.network import Network
from reducer.local.polylog.splitting import Splitting, color_with_slack, degree_sums_in
from reducer.local.used_colors import UsedColors

GROUPS = 8
"""Each vertex deals its uncolored edges into this many groups."""
MAX_EDGES = 1_000_000
MAX_CANDIDATES = 300_000_000


class Staged(NamedTuple):
    colors: Array
    rounds: int
    most_moves: int
    """The most times that an edge changed hands in one balancing."""
    levels_passed: int
    """The most levels that an edge passed in one splitting."""


def polylog_coloring(network: Network) -> tuple[Array, int]:
    """Return a (2Δ−1)-edge coloring, and its rounds. They depend on n and Δ alone, as idle steps count too."""
    return color_in_stages(network)[:2]


def splitting_for(network: Network) -> Splitting:
    return Splitting.of(2 * network.max_degree - 1, network.max_degree)


def color_in_stages(network: Network) -> Staged:
    graph, splitting, palette = network.graph, splitting_for(network), 2 * network.max_degree - 1
    _require_a_size_that_can_be_simulated(graph.m, palette)
    labels, label_bound, rounds = linial_coloring(network, 1, np.ones(graph.n, bool), network.max_degree)
    ends, bits = _with_sides(graph, labels)
    class_count = GROUPS**2 * (label_bound - 1).bit_length()
    rounds += 1  # To tell the labels.

    colors, waiting = np.zeros(graph.m, np.int32), graph.degrees.astype(np.int64)
    most_moves = levels_passed = 0
    width = 2 * network.max_degree - 2
    while width >= GROUPS:
        idle_classes = class_count
        for members in _classes(ends, bits, colors, width):
            crowded = members[waiting[ends[members]].sum(axis=1) - 2 > width // 2]
            if len(crowded):
                is_free = _free_colors(graph.adjacency, ends[crowded], colors, palette, 1 << splitting.levels)
                split = color_with_slack(ends[crowded], is_free, splitting)
                colors[crowded] = split.colors + 1
                np.subtract.at(waiting, ends[crowded].ravel(), 1)
                most_moves, levels_passed = max(most_moves, split.most_moves), max(levels_passed, split.levels_passed)
                rounds += split.rounds
                idle_classes -= 1
        # One round tells the groups, and one after each class tells its colors.
        rounds += 1 + class_count + idle_classes * splitting.rounds
        width //= 2

    used = UsedColors(graph, colors)
    used.color_greedily(np.concatenate([np.zeros(0, np.int64), *_classes(ends, bits, colors, width)]))
    return Staged(used.colors, rounds + 1 + class_count, most_moves, levels_passed)


def _require_a_size_that_can_be_simulated(edges: int, palette: int) -> None:
    for size, limit, what in [
        (edges, MAX_EDGES, "edges"),
        (edges * palette, MAX_CANDIDATES, "pairs of an edge and a color"),
    ]:
        if size > limit:
            cause = f"polylog would have to handle {size:,} {what}, past its limit of {limit:,}"
            raise ChoiceError("oracles", f"{cause}; panconesi-rizzi has a bound too, and no limit")


def _with_sides(graph: Graph, labels: Array) -> tuple[Array, Array]:
    """Return each edge's ends, and the lowest bit in which their labels differ. The end with a 0 there comes first."""
    first, second = labels[graph.edges].T
    lowest_bit = (first ^ second) & -(first ^ second)
    ends = np.where(((first & lowest_bit) > 0)[:, None], graph.edges[:, ::-1], graph.edges)
    return ends.astype(np.int64), np.frexp(lowest_bit)[1] - 1


def _classes(ends: Array, bits: Array, colors: Array, width: int) -> list[Array]:
    """Return the uncolored edges of each class that has any. A class is a bit, and a group at each of the two ends."""
    edges = np.flatnonzero(colors == 0)
    vertices = ends[edges].ravel()
    if (np.bincount(vertices)[ends[edges]].sum(axis=1) - 2 > width).any():
        raise BrokenGuarantee(f"at the start of a stage, an edge has more than {width} uncolored neighbors")
    groups = rank_among_equals(vertices) % GROUPS
    classes = (bits[edges] * GROUPS + groups[::2]) * GROUPS + groups[1::2]
    if (degree_sums_in(ends[edges], classes) > width // GROUPS + 2).any():
        raise BrokenGuarantee(f"in one class of a stage, an edge has more than {width // GROUPS} neighbors")
    return grouped(edges, classes)


@kernel
def _free_colors(adjacency: Adjacency, ends: Array, colors: Array, palette: int, columns: int) -> Array:
    """Return a row for each of these edges, whose entry c says that no neighbor has the color c+1 of the palette."""
    offsets, _, edges = adjacency
    is_free = np.zeros((len(ends), columns), np.bool_)
    for row in range(len(ends)):
        is_free[row, :palette] = True
        for side in range(2):
            vertex = ends[row, side]
            for slot in range(offsets[vertex], offsets[vertex + 1]):
                if colors[edges[slot]] > 0:
                    is_free[row, colors[edges[slot]] - 1] = False
    return is_free
