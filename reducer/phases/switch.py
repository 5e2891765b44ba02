"""Phase 3, first half: hard clusters switch an edge to the spare color, and easy ones uncolor a cycle."""

from dataclasses import dataclass

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.local.ledger import Ledger
from reducer.local.network import Network
from reducer.phases.assign import Assignment
from reducer.phases.cluster import Clusters, Hardness


@dataclass(frozen=True)
class Switch:
    switched: Array
    reopened: Array
    colors: Array


def edges_to_switch(
    network: Network, clusters: Clusters, hardness: Hardness, assignment: Assignment, colors: Array, profile: str
) -> Array:
    """A cluster switches its first edge if the vertices that it watches show fewer than Δ colors.

    Under `tight` it watches its two winning leaves, and under `paper` their whole level.
    """
    watched = assignment.winners.ravel()
    if profile == "paper":
        level = np.full(len(clusters.roots), -1)
        level[hardness.hard] = clusters.forest.depth[assignment.winners[:, 0]]
        watched = np.flatnonzero(clusters.forest.depth == level[clusters.of_vertex])
    shown = np.zeros((len(assignment.winners), 2 * network.max_degree - 1), bool)
    hard_index = (np.cumsum(hardness.hard) - 1)[clusters.of_vertex[watched]]
    _tick_colors(network.graph.adjacency, colors, watched.astype(np.int32), hard_index, shown)
    return np.sort(assignment.moved[shown[:, 1:].sum(axis=1) < network.max_degree, 0])


def switch(network: Network, hardness: Hardness, switched: Array, colors: Array, ledger: Ledger) -> Switch:
    colors = colors.copy()
    colors[switched] = 2 * network.max_degree - 2
    colors[hardness.reopened] = 0
    ledger.charge("switch", "decided at the root", 2 * hardness.radius + 1 if hardness.hard.any() else 0)
    return Switch(switched, hardness.reopened, colors)


@kernel
def _tick_colors(adjacency: Adjacency, colors: Array, vertices: Array, rows: Array, shown: Array) -> None:
    for index, vertex in enumerate(vertices):
        for slot in range(adjacency.offsets[vertex], adjacency.offsets[vertex + 1]):
            shown[rows[index], colors[adjacency.edges[slot]]] = True
