"""The reduction: the paper's Algorithms 1, 3 and 4, which differ only in their `Subroutines`."""

from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array
from reducer.local.ledger import Ledger
from reducer.local.network import Network
from reducer.oracles import Subroutines
from reducer.phases import assign, cluster, color_outside, extend, switch
from reducer.quota import PAPERS_POWER, quota_of_halves


@dataclass(frozen=True, kw_only=True)
class Choices:
    profile: str = "tight"
    power: int = PAPERS_POWER
    roots: Array | None = None
    precoloring: Array | None = None
    """A proper partial coloring of the edges, with 0 for uncolored."""
    skip_switch: bool = False


@dataclass(frozen=True)
class Repair:
    assignment: assign.Assignment
    switch: switch.Switch
    extension: extend.Extension


@dataclass(frozen=True)
class Reduction:
    clusters: cluster.Clusters
    hardness: cluster.Hardness
    phase1_colors: Array
    routes: assign.Routes
    proposals: assign.Proposals
    repair: Repair | None
    """None if the assignment has no solution, which only a power below 8 allows."""


def reduce(network: Network, subroutines: Subroutines, choices: Choices, ledger: Ledger) -> Reduction:
    """Color the edges with 2Δ−2 colors, for Δ ≥ 3. The `paper` profile may raise `PremiseFailed`."""
    profile, reach = choices.profile, subroutines.reach
    precolored = None if choices.precoloring is None else choices.precoloring > 0

    # Phase 1: partition the vertices into clusters, and color all edges outside their trees.
    roots = cluster.choose_roots(network, choices.power, subroutines, choices.roots, precolored, ledger)
    clusters = cluster.cluster(network, roots, precolored, ledger)
    hardness = cluster.classify(network, clusters, profile, ledger)
    rest = network.restricted(clusters.outside, network.max_degree - 1)
    colors = color_outside.color_outside(network, rest, clusters, subroutines.coloring, choices.precoloring, ledger)

    # Phase 2: assign two exclusive edges to each hard cluster.
    routes = assign.route(rest, clusters, subroutines.matching, reach, ledger)
    quota = quota_of_halves(network.max_degree, choices.power, profile, reach, network.id_bound)
    proposals = assign.propose(network, rest, clusters, hardness, routes, profile, quota, ledger)
    del rest
    outgoing = assign.orient(proposals, hardness, subroutines.orientation, reach, ledger)
    if (outgoing < 0).any():
        return Reduction(clusters, hardness, colors, routes, proposals, repair=None)
    assignment = assign.move(routes, proposals, outgoing, hardness, ledger)

    repair = switch_and_extend(network, clusters, hardness, assignment, colors, choices, ledger)
    return Reduction(clusters, hardness, colors, routes, proposals, repair)


def switch_and_extend(
    network: Network,
    clusters: cluster.Clusters,
    hardness: cluster.Hardness,
    assignment: assign.Assignment,
    colors: Array,
    choices: Choices,
    ledger: Ledger,
) -> Repair:
    """Phase 3: switch colors, and complete the coloring inside each cluster."""
    profile = choices.profile
    to_switch = np.zeros(0, np.int32)
    if not choices.skip_switch:
        to_switch = switch.edges_to_switch(network, clusters, hardness, assignment, colors, profile)
    switched = switch.switch(network, hardness, to_switch, colors, ledger)
    extension = extend.extend(network, clusters, hardness, assignment, switched, profile, ledger)
    return Repair(assignment, switched, extension)
