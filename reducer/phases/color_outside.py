"""Phase 1, second half: color R = G − F, whose degree is at most Δ−1, with 2Δ−3 colors."""

import numpy as np

from reducer.arrays import Array
from reducer.errors import ChoiceError
from reducer.local.edge_coloring import priority_coloring
from reducer.local.ledger import Ledger, Routine
from reducer.local.network import Network
from reducer.phases.cluster import Clusters


def color_outside(
    network: Network, rest: Network, clusters: Clusters, oracle: Routine, precoloring: Array | None, ledger: Ledger
) -> Array:
    """The colors of all edges of G after Phase 1, with 0 on the forest. `rest` is the network R."""
    colors = np.zeros(network.graph.m, np.int32)
    if precoloring is None:
        colors[clusters.outside] = ledger.call("coloring", oracle, rest)
        return colors
    palette, edges = 2 * network.max_degree - 3, network.graph.edges
    for edge in np.flatnonzero(precoloring > palette)[:1]:
        message = f"edge {{}}–{{}} has color {precoloring[edge]}, but Phase 1 has only 2Δ−3 = {palette} colors"
        raise ChoiceError("precoloring", message, *edges[edge])
    tree_edges = clusters.forest.parent_edge[clusters.forest.parent_edge >= 0]
    for edge in tree_edges[precoloring[tree_edges] > 0][:1]:
        message = "edge {}–{} belongs to the tree of root {}, which Phase 1 leaves uncolored; choose other roots"
        raise ChoiceError("precoloring", message, *edges[edge], clusters.forest.source[edges[edge, 0]])
    given = precoloring[clusters.outside]
    name = "given" if given.all() else "given, then priority greedy coloring"
    colors[clusters.outside] = ledger.call("coloring", Routine(name, priority_coloring, True), rest, given)
    return colors
