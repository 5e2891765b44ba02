"""A 2-ruling edge set in O(log* n) rounds, reconstructed after Kuhn, Maus and Weidner."""

import numpy as np

from reducer.arrays import Array
from reducer.local.bfs import grow_forest, parents
from reducer.local.network import Network


def ruling_edge_set(network: Network) -> tuple[Array, int]:
    """A matching such that every edge has an end that is matched or next to a matched vertex."""
    graph = network.graph
    offsets, neighbors, slot_edges = graph.adjacency
    proposers = np.flatnonzero(graph.degrees)
    tails = _accept_one(proposers, neighbors[offsets[proposers]])
    heads = neighbors[offsets[tails]]

    # The accepted proposals form directed paths and cycles.
    successor = np.arange(graph.n)
    successor[tails] = heads
    colors, rounds = cole_vishkin(network.ids, network.id_bound, successor)
    matched = np.zeros(graph.n, bool)
    chosen = []
    for color in range(6):
        joining = (colors[tails] == color) & ~matched[tails] & ~matched[heads]
        matched[tails[joining]] = matched[heads[joining]] = True
        chosen.append(slot_edges[offsets[tails[joining]]])
        rounds += 2

    # Every vertex is now within 2 of the matching, but an edge may have both ends that far.
    _, distance, toward = grow_forest(graph, np.flatnonzero(matched), limit=2)
    stranded = np.unique(graph.edges[(distance[graph.edges] == 2).all(axis=1)])
    chosen.append(toward[_accept_one(stranded, parents(graph, toward, stranded))])
    proposing_twice, measuring_distances = 4, 3
    return np.sort(np.concatenate(chosen)), rounds + proposing_twice + measuring_distances


def cole_vishkin(ids: Array, id_bound: int, successor: Array) -> tuple[Array, int]:
    """Colors 0 … 5 that differ from each vertex to its successor. A path's end is its own successor."""
    colors = ids.astype(np.int64)
    bound = id_bound
    rounds = 0
    while bound > 6:
        difference = colors ^ colors[successor]
        position = np.where(difference, np.bitwise_count((difference & -difference) - 1), 0).astype(np.int64)
        colors = 2 * position + (colors >> position & 1)
        bound = 2 * (bound - 1).bit_length()
        rounds += 1
    return colors, rounds


def _accept_one(proposers: Array, targets: Array) -> Array:
    """The first proposer to each target."""
    accepted: Array = proposers[np.unique(targets, return_index=True)[1]]
    return accepted
