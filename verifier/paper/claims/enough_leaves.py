"""How many leaves a hard cluster has."""

from collections.abc import Iterator
from typing import Any

import networkx as nx

from verifier.explore.domains.base import Instances
from verifier.explore.domains.graphs import Graphs
from verifier.paper.revisions import claim
from verifier.paper.statement import Statement
from verifier.paper.vocabulary import degree_at_least_three, leaves, levels, max_degree


def degree_at_least_40(case: Any) -> bool:
    return bool(case.degree >= 40)


@claim(
    name="enough-leaves/printed",
    over=Instances("every Δ from 3 to 1,000", ({"degree": degree} for degree in range(3, 1001))),
    assuming=[degree_at_least_40],
)
def printed(case: Any) -> bool:
    """For large Δ, namely from 40, the fullest of 8 levels has (Δ−2)⁴/8 > 4Δ³ leaves."""
    return bool((case.degree - 2) ** 4 > 8 * 4 * case.degree**3)


def root_and_radius(tree: nx.Graph) -> Iterator[dict[str, Any]]:
    for root in tree:
        for radius in range(1, len(levels(tree, root))):
            yield {"roots": [root], "radius": radius}


def ball_has_all_its_edges(case: Any) -> bool:
    inner = levels(case.graph, case.roots[0])[: case.radius]
    return all(case.graph.degree[vertex] == max_degree(case.graph) for level in inner for vertex in level)


def radius_exceeds_one(case: Any) -> bool:
    return bool(case.radius > 1)


@claim(
    name="enough-leaves/repaired",
    over=Graphs(trees=True, max_vertices=11).choosing(root_and_radius),
    assuming=[degree_at_least_three, ball_has_all_its_edges],
    counting=[radius_exceeds_one],
)
def repaired(case: Any) -> bool:
    """A hard cluster that holds a ball of radius ρ has at least Δ(Δ−1)^(ρ−1) leaves: Δ(Δ−1)³ for G⁸."""
    degree = max_degree(case.graph)
    return bool(len(leaves(case.graph)) >= degree * (degree - 1) ** (case.radius - 1))


STATEMENT = Statement(
    "enough-leaves",
    "Section 4.3, the lemma on leaves (lem:enough_vertices)",
    repaired,
    [printed, repaired],
    deep=[(repaired, {"max_vertices": 14})],
)
