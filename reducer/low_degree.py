"""Paths and cycles, where the paper's theorems do not apply: color them optimally."""

from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array
from reducer.local.bfs import spanning_forest
from reducer.local.ledger import Ledger
from reducer.local.network import Network
from reducer.local.used_colors import UsedColors


@dataclass(frozen=True)
class LowDegree:
    colors: Array
    odd_cycle: Array
    """The vertices of a cycle that forces a third color, or none."""


def color_low_degree(network: Network, ledger: Ledger) -> LowDegree:
    """Color outward from one vertex of each component, which takes rounds linear in its length."""
    graph = network.graph
    component, depth, _ = spanning_forest(graph)
    ledger.charge("coloring", "walk along each path and cycle", 4 * int(depth.max(initial=0)))
    colors = np.zeros(graph.m, np.int32)
    UsedColors(graph, colors).color_greedily(np.argsort(depth[graph.edges].sum(axis=1), kind="stable"))
    closing_vertex = graph.edges[colors == 3][:1, 0]
    return LowDegree(colors, np.flatnonzero(np.isin(component, component[closing_vertex])))
