"""Clusters without an even cycle expand."""

import itertools
import random
from collections.abc import Iterator
from typing import Any

import networkx as nx

from verifier.choices import bfs_forests, subtrees
from verifier.explore.domains.graphs import Graphs
from verifier.paper import faults
from verifier.paper.claims.enough_leaves import radius_exceeds_one
from verifier.paper.hosts import Built, regular_host
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement, Stronger
from verifier.paper.vocabulary import degree_at_least_three, has_even_cycle, leaves, max_degree

_RADII = (1, 2)


def ball_and_subtree(graph: nx.Graph) -> Iterator[dict[str, Any]]:
    """A subgraph's BFS tree is itself a subgraph that meets the hypotheses, so trees cover all subgraphs."""
    for tree, center, radius in itertools.product(subtrees(graph), graph, _RADII):
        if set(nx.ego_graph(graph, center, radius)) <= {end for edge in tree for end in edge}:
            yield {"roots": [center], "radius": radius, "forest": tree}


def ball_induced_subgraph_and_tree(graph: nx.Graph) -> Iterator[dict[str, Any]]:
    for center, radius in itertools.product(graph, _RADII):
        ball = set(nx.ego_graph(graph, center, radius))
        for size in range(len(graph) - len(ball) + 1):
            for more in itertools.combinations(sorted(set(graph) - ball), size):
                induced = nx.Graph(graph.subgraph(ball.union(more)))
                for tree in bfs_forests(induced, [center]) if len(induced) > 1 and nx.is_connected(induced) else ():
                    yield {"roots": [center], "radius": radius, "forest": tree}


def induces_no_even_cycle(case: Any) -> bool:
    induced = case.graph.subgraph(end for edge in case.forest for end in edge)
    # More edges than a cactus of triangles has always hold an even cycle.
    return bool(2 * induced.size() <= 3 * len(case.forest)) and not has_even_cycle(induced)


@claim(
    name="expansion/printed",
    locate=faults.too_few_leaves,
    over=Graphs(connected=True, regular=True, max_vertices=6).choosing(ball_and_subtree),
    assuming=[degree_at_least_three],
)
def printed(case: Any, more_children: int = 0) -> bool:
    """In a regular graph, a BFS tree of a connected subgraph that has no even cycle and holds a ball of
    radius k has at least (Δ−2)^k leaves.
    """
    return bool(len(leaves(nx.Graph(case.forest))) >= (max_degree(case.graph) - 2 + more_children) ** case.radius)


def bound_exceeds_one(case: Any) -> bool:
    return max_degree(case.graph) > 3


@claim(
    name="expansion/repaired",
    over=Graphs(connected=True, regular=True, max_vertices=8).choosing(
        ball_induced_subgraph_and_tree, "ball, induced subgraph and BFS tree"
    ),
    assuming=[degree_at_least_three, induces_no_even_cycle],
    counting=[bound_exceeds_one, radius_exceeds_one],
)
def repaired(case: Any, more_children: int = 0) -> bool:
    """If an induced subgraph holds a ball of radius k and no even cycle, its BFS tree has at least (Δ−2)^k leaves."""
    return bool(printed.conclusion(case, more_children))


def _cactus(degree: int, radius: int, share: float, seed: int) -> dict[str, Any]:
    """A ball in which that share of the pairs of siblings is joined. Each chord costs both its ends a child."""
    rng = random.Random(seed)
    cluster = nx.empty_graph(1)
    level = [0]
    for _ in range(radius):
        first = len(cluster)
        for parent in level:
            children = range(len(cluster), len(cluster) + degree - cluster.degree[parent])
            cluster.add_edges_from((parent, child) for child in children)
            pairs = zip(children[::2], children[1::2], strict=False)
            cluster.add_edges_from(pair for pair in pairs if rng.random() < share)
        level = list(range(first, len(cluster)))
    choice = {"roots": [0], "radius": radius, "forest": sorted(nx.bfs_edges(cluster, 0))}
    return {"graph": regular_host(cluster, degree), "choice": choice}


def holds_the_ball(case: Any) -> bool:
    ball = nx.single_source_shortest_path_length(case.graph, case.roots[0], case.radius)
    return bool(nx.is_regular(case.graph)) and set(ball) <= {end for edge in case.forest for end in edge}


_CHORDS = [(0, 0), (1, 0), *itertools.product((0.3, 0.6, 0.9), range(4))]


@claim(
    name="expansion/built",
    over=Built(
        "balls of radius 1 to 4 for Δ = 4 to 6, with no, some or all siblings paired into triangles",
        (
            {"degree": degree, "radius": radius, "share": share, "seed": seed}
            for degree, radius, (share, seed) in itertools.product((4, 5, 6), (1, 2, 3, 4), _CHORDS)
        ),
        _cactus,
    ),
    assuming=[holds_the_ball, induces_no_even_cycle],
    is_sample=True,
)
def on_built_balls(case: Any, more_children: int = 0) -> bool:
    """If an induced subgraph holds a ball of radius k ≤ 4 and no even cycle, its BFS tree has at least (Δ−2)^k
    leaves.
    """
    return bool(printed.conclusion(case, more_children))


def has_a_chord_and_depth(case: Any) -> bool:
    return bool(case.radius > 1 and case.graph.subgraph(range(len(case.forest) + 1)).size() > len(case.forest))


STATEMENT = Statement(
    "expansion",
    "Lemma 16",
    repaired,
    [
        Form(
            printed,
            "paper",
            Slip(
                "A subgraph may leave out edges. A thin spanning tree holds the vertices of a ball and has no cycle.",
                "Assume that the subgraph is induced.",
                "Nothing: a cluster is an induced subgraph.",
                "wording",
                "expansion/built",
                "the subgraph must be induced, as every cluster is",
            ),
            profiles=["paper"],
        ),
        Form(
            repaired,
            "repair",
            Hard("bound_exceeds_one", "Δ > 3, so that the bound exceeds 1"),
            profiles=["paper"],
            deep=[{"max_vertices": 10}],
            stronger=[Stronger("(Δ+1)^k leaves, as Δ^k is true at k = 1", {"more_children": 3})],
        ),
        Form(
            on_built_balls,
            "repair",
            Hard(has_a_chord_and_depth, "k > 1, and there is a chord"),
            profiles=["paper"],
            stronger=[Stronger("(Δ−1)^k leaves", {"more_children": 1})],
        ),
    ],
)
