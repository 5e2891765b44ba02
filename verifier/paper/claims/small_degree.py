"""The proof of Theorem 4 needs a large Δ, and has no other case."""

import math
from typing import Any

import networkx as nx

from verifier.choices import edges_of
from verifier.explore.domains.records import Record
from verifier.paper.hosts import Built, full_tree, graph_of, repeat
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Slip
from verifier.paper.vocabulary import degree_at_least_three, leaves, max_degree
from verifier.report.case_scene import Fault


def _two_trees(degree: int) -> dict[str, Any]:
    """Return two perfect trees of depth 4, in which each leaf is joined to Δ−1 leaves of the other tree."""
    tree = full_tree(degree, 4)
    order = len(tree) + 1
    tips = leaves(nx.Graph(tree))
    across = [
        (leaf, order + tips[(i + shift) % len(tips)]) for i, leaf in enumerate(tips) for shift in range(degree - 1)
    ]
    forest = repeat(tree, order, 2)
    return {"graph": graph_of(2 * order, forest, across), "choice": {"roots": [0, order], "forest": forest}}


def roots_are_more_than_8_apart(case: Any) -> bool:
    return bool(nx.shortest_path_length(case.graph, *case.roots) > 8)


def every_cluster_is_hard(case: Any) -> bool:
    forest = nx.Graph(case.forest)
    are_joined = [nx.has_path(forest, u, v) for u, v in edges_of(case.graph, without=case.forest)]
    return bool(nx.is_regular(case.graph)) and not any(are_joined)


def _leaves_of_a_cluster(record: Record) -> Fault:
    forest = nx.Graph(record["choice"]["forest"])
    cluster = forest.subgraph(nx.node_connected_component(forest, record["choice"]["roots"][0]))
    tips = leaves(cluster)
    return Fault(
        f"the edges to all {len(tips)} leaves of a hard cluster",
        f"The first cluster has only {len(tips)} leaves, whose tree edges are marked in the picture.",
        edges=[(min(edge), max(edge)) for edge in cluster.edges(tips)],
    )


@claim(
    name="shattering/small-degree",
    over=Built("two perfect trees of depth 4, for Δ = 3 and 4", [{"degree": 3}, {"degree": 4}], _two_trees),
    assuming=[degree_at_least_three, roots_are_more_than_8_apart, every_cluster_is_hard],
    locate=_leaves_of_a_cluster,
)
def enough_for_the_proof(case: Any) -> bool:
    """At every Δ ≥ 3, a hard cluster has the 4Δ³ leaves of Lemma 20, and each half the 320·r·log₂ r that Theorem 35
    needs at the rank r = 2Δ.
    """
    degree, forest = max_degree(case.graph), nx.Graph(case.forest)
    fewest = min(len(leaves(forest.subgraph(cluster))) for cluster in nx.connected_components(forest))
    return fewest >= 4 * degree**3 and fewest // 2 >= 320 * 2 * degree * math.log2(2 * degree)


FORM = Form(
    enough_for_the_proof,
    "paper",
    Slip(
        "The theorem is stated for every Δ, but its proof uses Lemma 20 and Theorem 35, which both need a large one. "
        "At Δ = 3, a hard cluster can have 24 leaves, where Lemma 20 asks for 108. With the paper's own counts, "
        "δ = Δ² and r = 2Δ, the premise of Theorem 35 holds only from Δ = 9,053. For small Δ, Theorem 2 falls back on "
        "⌊3Δ/2⌋ colors, but that takes O(log n) rounds, which are too many here.",
        "Keep the roots farther apart, up to the power 20 at Δ = 3, and shatter in a way of our own.",
        "So for small Δ the paper has no proof of Theorem 4. We know no reason to doubt the theorem.",
        "gap",
        "shattering/powers",
        "the proof has no case for small Δ",
        "It is in effect another algorithm, and no machine has checked its probabilities.",
    ),
    ["randomized"],
    ["paper"],
    place="Theorem 4",
)
