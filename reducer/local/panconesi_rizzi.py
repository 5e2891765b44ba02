"""A (2Δ−1)-edge coloring and a maximal matching in O(Δ + log* n) rounds, reconstructed after Panconesi and Rizzi.

`examples/panconesi_rizzi.py` is the same algorithm as a program for one node, with the same answers and rounds.
"""

import numpy as np

from reducer.arrays import Array
from reducer.local.matching import match_in_order
from reducer.local.network import Network
from reducer.local.ruling_edges import cole_vishkin
from reducer.local.used_colors import UsedColors


def forest_coloring(network: Network) -> tuple[Array, int]:
    order, rounds = _star_by_star(network)
    used = UsedColors(network.graph, np.zeros(network.graph.m, np.int32))
    used.color_greedily(order)
    return used.colors, rounds


def forest_matching(network: Network) -> tuple[Array, int]:
    order, rounds = _star_by_star(network)
    joined, _ = match_in_order(network.graph.n, network.graph.edges.take(order, axis=0))
    return np.sort(order[joined]), rounds


def _star_by_star(network: Network) -> tuple[Array, int]:
    """The edges by forest, and then by their parent's color in it. Those of one turn form disjoint stars."""
    m, (child, parent) = network.graph.m, network.graph.edges.T
    upward = np.bincount(child, minlength=network.graph.n)
    first = np.cumsum(upward) - upward
    forest = np.arange(m) - first[child]

    # Node e is the child of edge e, in e's forest. A root's colors depend on itself alone, so each edge has a copy.
    above = first[parent] + forest
    at_a_root = np.flatnonzero(forest >= upward[parent])
    above[at_a_root] = copies = m + np.arange(len(at_a_root))
    successor = np.concatenate([above, copies])
    ids = network.ids[np.concatenate([child, parent[at_a_root]])]
    colors, rounds = cole_vishkin(ids, network.id_bound, successor)
    for dropped in (5, 4, 3):
        shifted = np.concatenate([colors[above], colors[m:] == 0])
        least_free = np.where(shifted[successor] * colors > 0, 0, 2 - ((shifted[successor] != 1) & (colors != 1)))
        colors = np.where(shifted == dropped, least_free, shifted)
    exchanging_ids = 1
    shifting = 3 * 2
    stars = 3 * network.max_degree * 2
    return np.argsort(3 * forest + colors[above], kind="stable"), exchanging_ids + rounds + shifting + stars
