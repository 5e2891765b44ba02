"""Randomized hypergraph sinkless orientation: shatter, then finish by Hall graphs."""

import numpy as np

from reducer.graph import Array
from reducer.hypergraph import Hypergraph
from reducer.local.bfs import spanning_forest
from reducer.local.hall import hall_orientation


def shattering_orientation(hypergraph: Hypergraph) -> tuple[Array, int]:
    """As `hall_orientation`. The answer is always right: only the rounds are random."""
    if not hypergraph.n:
        return np.zeros(0, np.int32), 0
    outgoing, free = shatter(hypergraph)
    waiting = outgoing < 0
    outgoing[waiting], rounds = hall_orientation(hypergraph.restricted(waiting, free))
    if (outgoing < 0).any():
        # Only where δ ≤ r can shattering spoil a solvable component. It then starts again without.
        component, depth, _ = spanning_forest(hypergraph.incidence)
        spoiled = np.isin(component, component[: hypergraph.n][outgoing < 0])
        again = spoiled[: hypergraph.n]
        outgoing[again], more_rounds = hall_orientation(hypergraph.restricted(again))
        rounds += int(depth[spoiled].max()) + more_rounds
    activating, undoing, reporting = 1, 1, 1
    return outgoing, activating + undoing + reporting + rounds


def shatter(hypergraph: Hypergraph) -> tuple[Array, Array]:
    """The hyperedges won by chance (−1 for none), and a mask of those still free."""
    n, bits, ranks = hypergraph.n, hypergraph.random_bits, hypergraph.ranks
    vertices, hyperedges = hypergraph.pins
    active = (bits & np.uint64(3) == 0) & (ranks > 0)

    # Satisfied vertices undo too, so that one undoing never sets off another.
    free_degree = np.bincount(vertices[~active[hyperedges]], minlength=n)
    local_rank = np.zeros(n, np.int32)
    np.maximum.at(local_rank, vertices, ranks[hyperedges])
    active[hyperedges[(free_degree <= local_rank)[vertices]]] = False

    won = np.flatnonzero(active)
    offsets, neighbors, _ = hypergraph.incidence.adjacency
    picked = neighbors[offsets[n + won] + (bits[won] >> np.uint64(2)).astype(np.int64) % ranks[won]]
    outgoing = np.full(n, -1, np.int32)
    np.maximum.at(outgoing, picked, won.astype(np.int32))
    return outgoing, ~active
