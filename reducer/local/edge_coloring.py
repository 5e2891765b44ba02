"""Three (2Δ−1)-edge colorings. They are stand-ins for the record algorithms that the paper plugs in."""

from collections.abc import Callable

import numpy as np

from reducer.arrays import Array
from reducer.errors import ChoiceError
from reducer.graph import Graph
from reducer.local.mis import priority_mis
from reducer.local.network import Network, priority_order, scramble
from reducer.local.used_colors import UsedColors

MAX_CONFLICT_EDGES = 50_000_000
ROUNDS_OF_A_TRIAL = 2


def priority_coloring(network: Network, precoloring: Array | None = None) -> tuple[Array, int]:
    """Deterministic: an edge takes its least free color once all adjacent edges before it have theirs.

    The simulation visits the edges in priority order, with a clock at each vertex. That gives the
    colors and the rounds of the synchronous run without touching the edges that wait.
    """
    order = priority_order(network.edge_bits(purpose=2))
    colors = np.zeros(network.graph.m, np.int32)
    if precoloring is not None:
        colors[:] = precoloring
        order = order[colors[order] == 0]
    if not len(order):
        return colors, 0
    # The first round exchanges priorities.
    return colors, 1 + UsedColors(network.graph, colors).color_greedily(order)


def trial_coloring(network: Network) -> tuple[Array, int]:
    """Randomized: each edge tries a random free color, and keeps it unless an adjacent edge tried it too."""
    graph = network.graph
    used = UsedColors(graph, np.zeros(graph.m, np.int32))
    bits = network.edge_bits(purpose=3)
    waiting = np.arange(graph.m)
    rounds = 0
    while len(waiting):
        try_random_colors(used, waiting, scramble(bits[waiting], rounds))
        waiting = waiting[used.colors[waiting] == 0]
        rounds += ROUNDS_OF_A_TRIAL
    return used.colors, rounds


def try_random_colors(used: UsedColors, edges: Array, bits: Array) -> None:
    tried = used.draw(edges, bits)
    claims = used.graph.edges[edges].astype(np.int64) << 32 | tried[:, None]
    _, which, claimants = np.unique(claims.ravel(), return_inverse=True, return_counts=True)
    alone = (claimants[which] == 1).reshape(-1, 2).all(axis=1)
    used.assign(edges[alone], tried[alone])


def coloring_by_mis(
    network: Network, mis: Callable[[Network, int], tuple[Array, int]] = priority_mis
) -> tuple[Array, int]:
    """Luby's reduction: an MIS of the conflict graph on the pairs (edge, color) is a coloring.

    An MIS routine needs that graph itself, of about 4Δ²m edges, so this is for small inputs.
    """
    graph, palette = network.graph, 2 * network.max_degree - 1
    if not graph.m:
        return np.zeros(0, np.int32), 0
    degrees = graph.degrees.astype(np.int64)
    size = (int((degrees * (degrees - 1)).sum()) + graph.m * (palette - 1)) * palette // 2
    if size > MAX_CONFLICT_EDGES:
        raise ChoiceError("oracles", f"Luby's reduction needs {size:,} conflicts, past {MAX_CONFLICT_EDGES:,}")
    offsets, _, slot_edges = graph.adjacency
    nodes = np.arange(graph.m * palette).reshape(graph.m, palette)
    conflicts = [_pairs_of_rows(nodes.T)]
    conflicts += [_pairs_of_rows(nodes[at_vertex]) for at_vertex in np.split(slot_edges, offsets[1:-1])]
    edge_ids = network.ids[graph.edges[:, 0]] * network.id_bound + network.ids[graph.edges[:, 1]]
    conflict_network = Network(
        Graph.from_pairs(nodes.size, np.concatenate(conflicts)),
        ids=(edge_ids[:, None] * palette + np.arange(palette)).ravel(),
        id_bound=network.id_bound**2 * palette,
        max_degree=2 * (palette - 1),
        seed=network.seed,
    )
    chosen, rounds = mis(conflict_network, 1)
    colors = np.zeros(graph.m, np.int32)
    colors[chosen // palette] = chosen % palette + 1
    return colors, 1 + rounds


def _pairs_of_rows(table: Array) -> Array:
    """Every pair of entries that share a column."""
    first, second = np.triu_indices(len(table), 1)
    return np.column_stack([table[first].ravel(), table[second].ravel()])
