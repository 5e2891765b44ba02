"""Clusters without an even cycle expand."""

import itertools
from collections.abc import Iterator
from typing import Any

import networkx as nx

from verifier.choices import bfs_forests, subtrees
from verifier.explore.domains.graphs import Graphs
from verifier.paper.claims.enough_leaves import radius_exceeds_one
from verifier.paper.revisions import claim
from verifier.paper.statement import Slip, Statement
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
    over=Graphs(connected=True, regular=True, max_vertices=6).choosing(ball_and_subtree),
    assuming=[degree_at_least_three],
)
def printed(case: Any) -> bool:
    """In a regular graph, a BFS tree of a connected subgraph that has no even cycle and holds a ball of
    radius k has at least (Δ−2)^k leaves.
    """
    return bool(len(leaves(nx.Graph(case.forest))) >= (max_degree(case.graph) - 2) ** case.radius)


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
def repaired(case: Any) -> bool:
    """The same bound of (Δ−2)^k leaves holds where the subgraph is induced. The sweep tries k = 1 and 2, but up to
    8 vertices only k = 1 meets the hypotheses.
    """
    return bool(printed.conclusion(case))


STATEMENT = Statement(
    "expansion",
    "Section 3, the lemma on expansion (lem:cluster_expansion)",
    repaired,
    [printed, repaired],
    {
        printed: Slip(
            "A subgraph may leave out edges. A thin spanning tree holds every ball and has no cycle.",
            "Assume that the subgraph is induced.",
            "Nothing: a cluster is an induced subgraph.",
        )
    },
    deep=[(repaired, {"max_vertices": 10})],
)
