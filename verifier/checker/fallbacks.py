"""The two colorings that do without the reduction: ⌊3Δ/2⌋ colors, and paths and cycles."""

import numpy as np

from verifier.checker.certificate import Certificate, Facts, forbid, require
from verifier.checker.instance import Instance, count_colors, stage

_NO_CLUSTERS = {"clusters": 0, "radius": 0, "hard_clusters": 0, "blocked_clusters": 0, "switches": 0}


def check_three_halves(certificate: Certificate, graph: Instance) -> Facts:
    certificate.option("verdict", ["certified"])
    require(graph.max_degree >= 3, "⌊3Δ/2⌋ is within 2Δ−2 only for Δ ≥ 3")
    palette = 3 * graph.max_degree // 2
    colors = certificate.integers("colors", (graph.m,), 1, palette)
    graph.check_proper("colors", colors)
    levels = (colors - 1) // 3
    graph.check_proper("the matchings of a level", 4 * levels + certificate.integers("parts", (graph.m,), 0, 3) + 1)

    # Sorted by vertex and level, the keys from one's own to its vertex's last are the edges left at that level.
    keys = graph.edges.astype(np.int64) * palette + levels[:, None]
    ordered = np.sort(keys, axis=None)
    first = np.searchsorted(ordered, keys)
    too_many = (np.cumsum(graph.degrees)[graph.edges] - first > graph.max_degree - 2 * levels[:, None]).ravel()
    forbid(too_many, lambda i: f"levels: the degree of {graph.vertex(graph.edges.flat[i])} does not fall in step")
    both_three = (np.searchsorted(ordered, keys, side="right") - first == 3).all(axis=1)
    forbid(both_three, lambda e: f"levels: both ends of {graph.edge(e)} have degree 3 in its level")

    left = graph.m - np.bincount(levels).cumsum()
    stages = [stage(f"level-{number}", count) for number, count in enumerate(left, 1)]
    return {"palette": palette, "colors_used": count_colors(colors), **_NO_CLUSTERS, "stages": stages}


def check_low_degree(certificate: Certificate, graph: Instance) -> Facts:
    """The coloring is optimal: it has Δ colors, or 3 and an odd cycle."""
    certificate.option("verdict", ["certified"])
    require(graph.max_degree <= 2, "this coloring is for Δ ≤ 2")
    odd_cycle = certificate.subset("odd_cycle", graph.n)
    if len(odd_cycle):
        graph.check_overfull(odd_cycle, 2)
    palette = 3 if len(odd_cycle) else graph.max_degree
    colors = certificate.integers("colors", (graph.m,), 1, palette)
    graph.check_proper("colors", colors)
    return {"palette": palette, "colors_used": count_colors(colors), **_NO_CLUSTERS, "stages": [stage("final", 0)]}
