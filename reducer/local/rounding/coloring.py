"""A (2Δ−1)-edge coloring by rounding. Each phase colors an eighth of the edges that are left.

An uncolored edge spreads ¼ over more than half as many free colors as it has uncolored neighbors. With m edges left,
the rounding lemma then has u = m/4 and c ≤ 3m/32. So there are at most 7.5 ln m + 1 phases.
"""

import numpy as np

from reducer.arrays import Array, rank_in_group
from reducer.errors import BrokenGuarantee, ChoiceError
from reducer.graph import Graph
from reducer.local.network import Network
from reducer.local.rounding.labels import edge_labels, label_count, labeling_rounds
from reducer.local.rounding.lemma import Objective, Schedule, require_fit, round_values, schedule_for, without_clashes

MAX_CANDIDATES = 10_000_000
ROUNDS_AROUND_A_ROUNDING = 3
"""To tell the lists, the chosen colors, and those that are kept."""


def coloring_schedule(network: Network) -> Schedule:
    palette = 2 * network.max_degree - 1
    return schedule_for(palette.bit_length() + 1, label_count(network) * palette)


def rounding_coloring(network: Network, precoloring: Array | None = None) -> tuple[Array, int]:
    """The colors and the rounds. `precoloring` has 0 for the edges to be colored."""
    graph = network.graph
    colors = np.zeros(graph.m, np.int32) if precoloring is None else precoloring.copy()
    if colors.all():
        return colors, 0
    palette, schedule = 2 * network.max_degree - 1, coloring_schedule(network)
    require_fit(2 * label_count(network) * palette)
    labels, rounds = edge_labels(network), labeling_rounds(network)

    while len(waiting := np.flatnonzero(colors == 0)):
        # There is a node for each waiting edge with each color of its list. A list's values add up to 1/4.
        owners, offered = _lists(graph, colors, waiting)
        edges = waiting[owners]
        values = (1 << schedule.bits) // (4 * np.bincount(owners)[owners])
        objective = _clashes(graph.edges[edges], owners, offered)
        chosen, taken = round_values(objective, values, labels[edges] * palette + offered - 1, schedule)
        kept = without_clashes(objective, chosen)
        if 8 * len(kept) < len(waiting):
            raise BrokenGuarantee(f"a phase of rounding colored {len(kept)} of {len(waiting)} edges, under an eighth")
        colors[edges[kept]] = offered[kept]
        rounds += taken + ROUNDS_AROUND_A_ROUNDING
    return colors, rounds


def _lists(graph: Graph, colors: Array, waiting: Array) -> tuple[Array, Array]:
    """Positions in `waiting`, each with a free color.

    An edge with g waiting neighbors lists its s least free colors, where s is the power of two with s ≤ g+1 < 2s.
    """
    ends = graph.edges[waiting]
    candidates = graph.degrees[ends].sum(axis=1, dtype=np.int64) - 1
    if (count := int(candidates.sum())) > MAX_CANDIDATES:
        cause = f"coloring by rounding would list {count:,} pairs of an edge and a color, past {MAX_CANDIDATES:,}"
        raise ChoiceError("oracles", f"{cause}; panconesi-rizzi has a bound too, and no limit")
    owners = np.arange(len(waiting)).repeat(candidates)
    offered = rank_in_group(owners) + 1
    is_free = ~np.isin(_color_at_the_ends(ends[owners], offered), _color_at_the_ends(graph.edges, colors)).any(axis=1)
    owners, offered = owners[is_free], offered[is_free]

    waiting_neighbors = graph.subgraph(waiting).degrees[ends].sum(axis=1) - 2
    sizes = 1 << (np.frexp(waiting_neighbors + 1)[1] - 1)
    is_listed = rank_in_group(owners) < sizes[owners]
    return owners[is_listed], offered[is_listed]


def _color_at_the_ends(ends: Array, colors: Array) -> Array:
    """One key for each pair of a vertex and a color."""
    keys: Array = ends.astype(np.int64) << 32 | colors[:, None]
    return keys


def _clashes(ends: Array, owners: Array, offered: Array) -> Objective:
    """An edge may take one color, and a color may be taken once at a vertex."""
    keys, at_vertices = np.unique(_color_at_the_ends(ends, offered).ravel(), return_inverse=True)
    groups = np.column_stack([at_vertices.reshape(-1, 2), len(keys) + owners])
    return Objective(
        utility=np.ones(len(owners), np.int64),
        weights=np.ones(groups.max() + 1, np.int64),
        nodes=np.arange(len(owners), dtype=np.int32).repeat(3),
        groups=groups.astype(np.int32).ravel(),
    )
