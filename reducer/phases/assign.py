"""Phase 2: two exclusive edges for each hard cluster."""

from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array, grouped, rank_in_group, renumbered, sorted_pairs
from reducer.errors import PremiseFailed
from reducer.hypergraph import Host, Hypergraph
from reducer.local.bfs import grow_forest, grow_stars
from reducer.local.ledger import Ledger, Routine
from reducer.local.network import Network, seeded_bits
from reducer.phases.cluster import Clusters, Hardness, first_in_each
from reducer.quota import Quota


@dataclass(frozen=True)
class Routes:
    matching: Array
    nearest: Array
    """For each vertex with an edge in R, its one nearest matching edge; otherwise −1."""
    first_hop: Array
    """The first edge on the way there; for a matched vertex, its matching edge."""


@dataclass(frozen=True)
class Proposals:
    proposers: Array
    halves: Array
    """Each proposer's virtual vertex: 2i or 2i+1 for the i-th hard cluster."""
    hyperedges: Array
    """The matching edge behind each hyperedge."""
    hypergraph: Hypergraph


@dataclass(frozen=True)
class Assignment:
    """One row for each hard cluster, one column for each of its halves."""

    won: Array
    winners: Array
    moved: Array


def route(rest: Network, clusters: Clusters, routine: Routine, reach: int, ledger: Ledger) -> Routes:
    """Find the matching of R, and give each vertex one nearest edge of it and one next hop in R."""
    matching = ledger.call("matching", routine, rest)
    ends = rest.graph.edges.take(matching, axis=0)
    is_matched = np.zeros(rest.graph.n, bool)
    is_matched[ends] = True
    if reach == 1:
        source, depth, hop = grow_stars(rest.graph, is_matched)
    else:
        source, depth, hop = grow_forest(rest.graph, np.flatnonzero(is_matched), limit=reach)
    ledger.charge("proposals", "routes to the matching", int(depth.max(initial=0)))
    hop[ends] = matching[:, None]
    first_hop = np.append(clusters.outside, np.int32(-1)).take(hop)
    return Routes(clusters.outside[matching], np.where(source < 0, source, first_hop.take(source)), first_hop)


def propose(
    network: Network,
    rest: Network,
    clusters: Clusters,
    hardness: Hardness,
    routes: Routes,
    profile: str,
    quota: Quota,
    ledger: Ledger,
) -> Proposals:
    """Leaves of hard clusters propose to their nearest edge, taking turns between the cluster's halves."""
    leaves = np.flatnonzero(hardness.hard.take(clusters.of_vertex) & (rest.graph.degrees == network.max_degree - 1))
    hard_index, leaves = sorted_pairs((np.cumsum(hardness.hard) - 1).take(clusters.of_vertex.take(leaves)), leaves)
    if profile == "paper":
        chosen = _meet_quota(hard_index, clusters.forest.depth[leaves], 2 * quota.sent)
        leaves, hard_index = leaves[chosen], hard_index[chosen]
    halves = 2 * hard_index + rank_in_group(hard_index) % 2
    ledger.charge("proposals", "proposers and halves, chosen at the root", 2 * hardness.radius)

    hyperedges, proposed_to = renumbered(routes.nearest.take(leaves), network.graph.m)
    edge_ids, root_ids = network.ids[network.graph.edges[hyperedges, 0]], network.ids[clusters.roots[hardness.hard]]
    ids = np.concatenate([(3 * root_ids[:, None] + np.arange(2)).ravel(), 3 * edge_ids + 2])
    bits, host = seeded_bits(edge_ids, network.seed, purpose=6), Host(ids, 3 * network.id_bound, network.seed)
    hypergraph = Hypergraph.from_pins(2 * len(root_ids), halves, proposed_to, bits, host, quota)
    if profile == "paper" and hypergraph.n and hypergraph.min_degree <= hypergraph.max_rank:
        raise PremiseFailed(f"HSO needs δ > r, but δ = {hypergraph.min_degree} and r = {hypergraph.max_rank}")
    return Proposals(leaves, halves, hyperedges.astype(np.int32), hypergraph)


def _meet_quota(hard_index: Array, depths: Array, quota: int) -> Array:
    """The positions of `quota` leaves on the fullest level of each hard cluster."""
    chosen = [np.zeros(0, np.int64)]
    for own in grouped(np.arange(len(depths)), hard_index):
        on_level = own[depths[own] == np.bincount(depths[own]).argmax()]
        if len(on_level) < quota:
            raise PremiseFailed(
                f"a hard cluster needs 4Δ³ = {quota:,} leaves on one level, but one has at most {len(on_level):,}"
            )
        chosen.append(on_level[:quota])
    return np.concatenate(chosen)


def orient(proposals: Proposals, hardness: Hardness, routine: Routine, reach: int, ledger: Ledger) -> Array:
    """Each half's hyperedge, or −1. One hop leads from a root over a matching edge to another root."""
    return ledger.call("orientation", routine, proposals.hypergraph, cost=2 * (hardness.radius + reach) + 1)


def move(routes: Routes, proposals: Proposals, outgoing: Array, hardness: Hardness, ledger: Ledger) -> Assignment:
    """Each half names one leaf that proposed to its won edge, and the edge moves to that leaf's first hop."""
    won = proposals.hyperedges[outgoing]
    succeeded = routes.nearest[proposals.proposers] == won[proposals.halves]
    winners = first_in_each(proposals.halves[succeeded], proposals.proposers[succeeded], len(won))
    ledger.charge("move", "from the root to the winning leaves", hardness.radius + 1 if len(won) else 0)
    return Assignment(won.reshape(-1, 2), winners.reshape(-1, 2), routes.first_hop[winners].reshape(-1, 2))
