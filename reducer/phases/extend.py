"""Phase 3, second half: each root gathers its cluster and colors it, one layer after another."""

from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array, grouped
from reducer.local.anchors import color_toward_anchors
from reducer.local.ledger import Ledger
from reducer.local.levels import color_level_by_level
from reducer.local.network import Network
from reducer.local.trees import Completion, color_trees
from reducer.local.used_colors import UsedColors
from reducer.phases.assign import Assignment
from reducer.phases.cluster import Clusters, Hardness, first_in_each
from reducer.phases.switch import Switch


@dataclass(frozen=True)
class Extension:
    completion: Completion
    uncovered: int
    """Clusters where the procedure in the paper's proof stopped, and the obstruction theorem took over."""


def extend(
    network: Network,
    clusters: Clusters,
    hardness: Hardness,
    assignment: Assignment,
    switch: Switch,
    profile: str,
    ledger: Ledger,
) -> Extension:
    if profile == "paper":
        extension = _extend_as_in_the_proofs(network, clusters, hardness, assignment, switch.colors.copy())
    else:
        extension = Extension(complete_clusters(network, clusters, switch.colors, switch.reopened), uncovered=0)
    ledger.charge("extension", "gathered and colored at the root", 2 * clusters.radius + 1)
    return extension


def complete_clusters(network: Network, clusters: Clusters, colors: Array, reopened: Array) -> Completion:
    """Color every cluster that is not blocked, by the obstruction theorem."""
    chords = first_in_each(clusters.of_vertex[network.graph.edges[reopened, 0]], reopened, len(clusters.roots))
    return color_trees(network.graph, colors, network.max_degree, clusters.roots, chords)


def _extend_as_in_the_proofs(
    network: Network, clusters: Clusters, hardness: Hardness, assignment: Assignment, colors: Array
) -> Extension:
    graph, (_, depth, parent_edge) = network.graph, clusters.forest
    used = UsedColors(graph, colors)

    # An easy cluster ends at its even cycle, or at a tree edge of a vertex of low degree.
    tree_edges = parent_edge[depth > 0]
    slack = tree_edges[(graph.degrees[graph.edges[tree_edges]] < network.max_degree).any(axis=1)]
    slack = first_in_each(clusters.of_vertex[graph.edges[slack, 0]], slack, len(clusters.roots))
    layers = color_toward_anchors(used, 2 * network.max_degree - 2, slack[slack >= 0], hardness.even_cycles)

    members = np.flatnonzero(hardness.hard[clusters.of_vertex])
    uncovered = 0
    own_members = grouped(members, clusters.of_vertex[members])
    for own, winner in zip(own_members, assignment.winners[:, 0], strict=True):
        levels = grouped(own, depth[own])
        # With the switch skipped, the level may not be colorful, and the lemma then says nothing.
        if np.bitwise_count(np.bitwise_or.reduce(used.bit_rows(levels[depth[winner]]))).sum() >= network.max_degree:
            stopped_at = color_level_by_level(used, parent_edge, levels, int(depth[winner]))
            uncovered += stopped_at > 1
            colored = own[depth[own] > stopped_at]
            layers[parent_edge[colored]] = len(levels) - depth[colored]

    # What remains is each root's star, which Hall's theorem colors, and any uncovered tree.
    rest = complete_clusters(network, clusters, colors, np.zeros(0, np.int32))
    layers[rest.layers > 0] = rest.layers[rest.layers > 0] + layers.max(initial=0)
    return Extension(rest._replace(layers=layers), uncovered)
