"""Extendability of any partial coloring, by the obstruction theorem, in near-linear time."""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.local.bfs import spanning_forest
from reducer.local.trees import color_trees
from reducer.local.used_colors import UsedColors
from reducer.phases.cluster import first_in_each


class Obstruction(NamedTuple):
    """A blocked tree. The vertices on side 0 show only colors of `half`, and the others none of them."""

    vertices: Array
    sides: Array
    half: Array


def complete(graph: Graph, precoloring: Array, palette: int) -> Array | Obstruction:
    """A completion or an obstruction. Needs 2Δ−1 colors, or 2Δ−2 with Δ ≥ 3."""
    colors = precoloring.astype(np.int32)
    uncolored = np.flatnonzero(colors == 0)
    used = UsedColors(graph, colors)
    if palette >= 2 * graph.max_degree - 1:
        used.color_greedily(uncolored)
        return colors

    component, depth, parent_edge = spanning_forest(graph.subgraph(uncolored))
    roots = np.flatnonzero(depth == 0)
    extra = np.delete(uncolored, parent_edge[depth > 0])
    chords = first_in_each(component[graph.edges[extra, 0]], extra, graph.n)[roots]
    used.color_greedily(extra[~np.isin(extra, chords)])
    completion = color_trees(graph, colors, graph.max_degree, roots, chords)
    if not len(completion.blocked):
        return completion.colors
    smallest = np.bincount(component)[roots[completion.blocked]].argmin()
    vertices = np.flatnonzero(component == roots[completion.blocked[smallest]])
    return Obstruction(vertices, depth[vertices] % 2, completion.halves[smallest])
