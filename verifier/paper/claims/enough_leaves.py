"""How many leaves a hard cluster has."""

import itertools
import random
from collections.abc import Iterator
from typing import Any

import networkx as nx

from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.instances import Instances
from verifier.paper.hosts import Built, full_tree
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement, Stronger
from verifier.paper.vocabulary import degree_at_least_three, leaves, levels, max_degree


def degree_at_least_40(case: Any) -> bool:
    return bool(case.degree >= 40)


@claim(
    name="enough-leaves/printed",
    over=Instances("every Δ from 3 to 1,000", ({"degree": degree} for degree in range(3, 1001))),
    assuming=[degree_at_least_40],
)
def printed(case: Any) -> bool:
    """The inequality in the proof, (Δ−2)⁴/8 > 4Δ³, holds for large Δ, namely from 40."""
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
def repaired(case: Any, more_leaves: int = 0) -> bool:
    """A hard cluster that holds a ball of radius ρ has at least Δ(Δ−1)^(ρ−1) leaves: Δ(Δ−1)³ for G⁸."""
    degree = max_degree(case.graph)
    return bool(len(leaves(case.graph)) >= degree * (degree - 1) ** (case.radius - 1) + more_leaves)


def _ball_with_twigs(degree: int, radius: int, twigs: int) -> dict[str, Any]:
    rng, tree = random.Random(twigs), nx.Graph(full_tree(degree, radius))
    for _ in range(twigs):
        tree.add_edge(rng.choice([vertex for vertex, own in tree.degree if own < degree]), len(tree))
    return {"graph": tree, "choice": {"roots": [0]}}


@claim(
    name="enough-leaves/built",
    over=Built(
        "full balls of radius 2 to 4 for Δ = 3 to 6, with up to 19 more edges at random",
        ({"degree": d, "radius": r, "twigs": t} for d, r, t in itertools.product(range(3, 7), (2, 3, 4), range(20))),
        _ball_with_twigs,
    ),
    assuming=[ball_has_all_its_edges],
    is_sample=True,
)
def on_built_trees(case: Any, more_leaves: int = 0) -> bool:
    """A hard cluster has Δ(Δ−1)^(ρ−1) leaves, up to the ρ = 4 of G⁸."""
    return bool(repaired.conclusion(case, more_leaves))


def bound_is_reached(case: Any) -> bool:
    return bool(len(leaves(case.graph)) == case.degree * (case.degree - 1) ** (case.radius - 1))


def degree_is_large_for_the_radius(case: Any) -> bool:
    return bool(case.degree >= 32 * case.hops + 8)


@claim(
    name="enough-leaves/ruling",
    over=Instances(
        "every Δ from 3 to 400, with every β from 1 to 10",
        ({"degree": degree, "hops": hops} for degree in range(3, 401) for hops in range(1, 11)),
    ),
    assuming=[degree_is_large_for_the_radius],
)
def with_ruling_sets(case: Any) -> bool:
    """The inequality for clusters of 8β levels, (Δ−2)⁴/(8β) > 4Δ³, holds for Δ ≥ 32β + 8."""
    return bool((case.degree - 2) ** 4 > 8 * case.hops * 4 * case.degree**3)


def near_the_threshold(case: Any) -> bool:
    return bool((case.degree - 2) ** 4 < 2 * 32 * getattr(case, "hops", 1) * case.degree**3)


_NEAR = Hard(near_the_threshold, "the two sides are within a factor of 2")
STATEMENT = Statement(
    "enough-leaves",
    "Lemma 20",
    repaired,
    [
        Form(printed, "paper", _NEAR, ["mis"], ["paper"]),
        Form(with_ruling_sets, "repair", _NEAR, ["ruling", "randomized"], ["paper"]),
        Form(repaired, "repair", Hard("radius_exceeds_one", "ρ > 1"), profiles=["tight"], deep=[{"max_vertices": 14}]),
        Form(
            on_built_trees,
            "repair",
            Hard(bound_is_reached, "it has no more than that"),
            profiles=["tight"],
            stronger=[Stronger("one more leaf", {"more_leaves": 1})],
        ),
    ],
)
