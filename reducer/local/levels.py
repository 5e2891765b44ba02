"""The level-by-level procedure in the paper's proof of the colorful-leaves lemma."""

import numpy as np

from reducer.arrays import Array
from reducer.local.bfs import parents
from reducer.local.used_colors import UsedColors


def color_level_by_level(used: UsedColors, parent_edge: Array, levels: list[Array], colorful: int) -> int:
    """Color a tree of full degree from the bottom up, keeping Δ colors on show from level `colorful` on.

    Returns the deepest level whose parent edges are still uncolored. That is 1, the root's star, unless
    the proof's step does not apply: it needs a third vertex on each level that it passes.
    """
    max_degree = used.graph.max_degree
    for level in range(len(levels) - 1, colorful, -1):
        used.color_greedily(parent_edge[levels[level]])
    for level in range(colorful, 1, -1):
        below, above = levels[level], levels[level - 1]
        rows = used.bit_rows(below)
        unlike_first = (rows != rows[0]).any(axis=1)
        pair = [0, int(unlike_first.argmax())]
        parent = parents(used.graph, parent_edge, below)
        if not unlike_first.any() or len(above) == len(set(parent[pair].tolist())):
            return level
        used.color_greedily(parent_edge[below[~np.isin(parent, parent[pair])]])
        shown = np.bitwise_or.reduce(used.bit_rows(above))
        if np.bitwise_count(shown).sum() < max_degree:
            new = {color for color in range(1, 2 * max_degree - 1) if not int(shown[color >> 6]) >> (color & 63) & 1}
            child = next(vertex for vertex in below[pair] if new - used.at(vertex))
            used.assign(parent_edge[[child]], np.array([min(new - used.at(child))]))
        edges = parent_edge[below]
        used.color_greedily(edges[used.colors[edges] == 0])
    return 1
