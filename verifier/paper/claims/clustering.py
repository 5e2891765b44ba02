"""What the clusters around a ruling set look like."""

from collections.abc import Iterator
from typing import Any

import networkx as nx

from verifier.choices import bfs_forests, ruling_sets
from verifier.explore.domains.graphs import Graphs
from verifier.paper import faults
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement
from verifier.paper.vocabulary import clusters, roots_and_forest


def _is_clustering(case: Any, inner: int, radius: int, diameter: int) -> bool:
    return all(
        set(nx.single_source_shortest_path_length(case.graph, root, inner)) <= members
        and nx.eccentricity(induced := nx.Graph(case.graph.subgraph(members)), root) <= radius
        and nx.diameter(induced) <= diameter
        for root, members in clusters(case.roots, case.forest).items()
    )


@claim(name="clustering/printed", locate=faults.long_diameter, over=Graphs(trees=True).choosing(roots_and_forest))
def printed(case: Any, power: int = 8) -> bool:
    """The clusters around an MIS of G⁸ hold their roots' balls of radius 4, and have diameter at most 8."""
    return _is_clustering(case, power // 2, power, diameter=power)


def ruling_set_and_forest(graph: nx.Graph, power: int = 2) -> Iterator[dict[str, Any]]:
    for hops in (1, 2):
        for roots in ruling_sets(graph, power, hops):
            for forest in bfs_forests(graph, roots):
                yield {"hops": hops, "roots": roots, "forest": forest}


def several_clusters(case: Any) -> bool:
    return len(case.roots) > 1


@claim(
    name="clustering/repaired",
    over=Graphs(connected=True, max_vertices=6).choosing(ruling_set_and_forest),
    counting=[several_clusters],
)
def repaired(case: Any, power: int = 2) -> bool:
    """The clusters around a (2, β)-ruling set of G^k hold their roots' balls of radius ⌊k/2⌋, and have radius
    at most kβ and diameter at most 2kβ.
    """
    return _is_clustering(case, power // 2, power * case.hops, diameter=2 * power * case.hops)


STATEMENT = Statement(
    "clustering",
    "Lemma 17 and Remark 10",
    repaired,
    [
        Form(
            printed,
            "paper",
            Slip(
                "The proof bounds each vertex's distance to its root, while Definition 9 asks for the diameter.",
                "The diameter is at most 16, and 2kβ in general.",
                "A factor of two in the rounds for simulating a cluster.",
                "wording",
                "clustering/repaired",
                "the bound of 8 is on a cluster's radius, and its diameter can be 16",
            ),
        ),
        Form(
            repaired,
            "repair",
            Hard("several_clusters", "there are several clusters"),
            deep=[{"max_vertices": 7}, {"max_vertices": 7, "power": 3}],
        ),
    ],
)
