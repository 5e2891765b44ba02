"""The ⌊3Δ/2⌋-edge coloring on which the paper falls back, reconstructed after Brandt et al.

Each level takes out a subgraph that needs only 3 colors, and lowers the maximum degree by 2.
"""

from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array
from reducer.hypergraph import Host, Hypergraph
from reducer.local.anchors import color_toward_anchors, find_even_cycle
from reducer.local.edge_coloring import priority_coloring
from reducer.local.ledger import Ledger, Routine
from reducer.local.network import Network, seeded_bits
from reducer.local.used_colors import UsedColors
from reducer.oracles import Subroutines
from reducer.phases.cluster import chords_of, cluster, first_in_each
from reducer.quota import Quota


@dataclass(frozen=True)
class ThreeHalves:
    colors: Array
    """Level i, from 0, has the colors 3i+1 to 3i+3."""
    parts: Array
    """Which of its level's four matchings took each edge."""


def three_halves(network: Network, subroutines: Subroutines, ledger: Ledger) -> ThreeHalves:
    colors, parts = np.zeros((2, network.graph.m), np.int32)
    for level, degree in enumerate(range(network.max_degree, 1, -2)):
        taken = np.zeros(network.graph.m, bool)
        for part in range(4):
            top = degree - part // 2
            left = np.flatnonzero((colors == 0) & ~taken)
            find = _cover_degree if part % 2 else _match_degree
            matching = left[find(network.restricted(left, top), subroutines, ledger)]
            taken[matching], parts[matching] = True, part
        edges = np.flatnonzero(taken)
        edges = np.delete(edges, _match_degree(network.restricted(edges, 3), subroutines, ledger))
        colors[edges] = 3 * level + _three_color(network.restricted(edges, 3), subroutines, ledger)
    # For odd Δ, a matching is left.
    parts[colors == 0] = 0
    colors[colors == 0] = 3 * (network.max_degree // 2) + 1
    return ThreeHalves(colors, parts)


def _match_degree(network: Network, subroutines: Subroutines, ledger: Ledger) -> Array:
    """A maximal matching among the vertices of the network's top degree."""
    graph = network.graph
    among = np.flatnonzero((graph.degrees[graph.edges] == network.max_degree).all(axis=1))
    ledger.charge("matching", "exchange degrees", 1)
    matching = ledger.call("matching", subroutines.matching, network.restricted(among, network.max_degree))
    edges: Array = among[matching]
    return edges


def _cover_degree(network: Network, subroutines: Subroutines, ledger: Ledger) -> Array:
    """A matching that covers the vertices of top degree D, no two of which are adjacent.

    Their neighbors are the hyperedges, so δ = D and r ≤ D−1.
    """
    graph = network.graph
    is_top = graph.degrees == network.max_degree
    pairs = graph.edges[is_top[graph.edges].any(axis=1)]
    pairs = np.where(is_top[pairs[:, :1]], pairs, pairs[:, ::-1])
    tops, top_index = np.unique(pairs[:, 0], return_inverse=True)
    partners, partner_index = np.unique(pairs[:, 1], return_inverse=True)
    bits = seeded_bits(network.ids[partners], network.seed, purpose=6)
    ledger.charge("orientation", "exchange degrees", 1)
    host = Host(network.ids[np.concatenate([tops, partners])], network.id_bound, network.seed)
    quota = Quota(network.max_degree, max(network.max_degree - 1, 1), network.id_bound)
    hypergraph = Hypergraph.from_pins(len(tops), top_index, partner_index, bits, host, quota)
    outgoing = ledger.call("orientation", subroutines.orientation, hypergraph, cost=2)
    return graph.find_edges(np.column_stack([tops, partners[outgoing]]))


def _three_color(network: Network, subroutines: Subroutines, ledger: Ledger) -> Array:
    """Color a graph of degree at most 3 in which no two vertices of degree 3 are adjacent.

    An edge has at most 3 neighbors. Where all have 3, the graph is bipartite and doubles every two steps.
    So a ball of radius 2 log₂ n + 2 holds an edge with a color to spare or an even cycle: an anchor.
    """
    graph = network.graph
    power = 2 * (2 * network.id_bound.bit_length() + 2)
    roots = ledger.call("three colors", subroutines.roots, network, power, cost=power)
    clusters = cluster(network, roots, None, Ledger())
    ledger.charge("three colors", "clusters, colored at the root", 5 * clusters.radius + 3)

    u, v = clusters.of_vertex[graph.edges].T
    slack = np.flatnonzero((u == v) & (graph.degrees[graph.edges].sum(axis=1) <= 4))
    slack = first_in_each(u[slack], slack, len(roots))
    chords, owners = chords_of(network, clusters, slack < 0)
    chords = first_in_each(owners, chords, len(roots))
    cycles = [cycle for chord in chords[chords >= 0] if (cycle := find_even_cycle(graph, clusters.forest, chord[None]))]

    first = np.setdiff1d(clusters.outside, np.concatenate([slack, chords]))
    colors = np.zeros(graph.m, np.int32)
    greedy = Routine("priority greedy coloring", priority_coloring, is_oracle=True)
    colors[first] = ledger.call("three colors", greedy, network.restricted(first, 2))
    color_toward_anchors(UsedColors(graph, colors), 3, slack[slack >= 0], cycles)
    return colors
