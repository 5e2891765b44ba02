"""Removing the forest lowers the maximum degree."""

from typing import Any

from verifier.choices import edges_of
from verifier.explore.domains.graphs import Graphs
from verifier.paper.revisions import claim
from verifier.paper.statement import Statement
from verifier.paper.vocabulary import max_degree, roots_and_forest


def has_an_edge(case: Any) -> bool:
    return bool(case.graph.edges)


@claim(name="outside-degree/printed", over=Graphs(max_vertices=6).choosing(roots_and_forest), assuming=[has_an_edge])
def printed(case: Any) -> bool:
    """Without the clusters' trees, the graph has maximum degree at most Δ−1."""
    ends = [end for edge in edges_of(case.graph, without=case.forest) for end in edge]
    return max(map(ends.count, case.graph)) < max_degree(case.graph)


STATEMENT = Statement(
    "outside-degree",
    "Section 4.2, the lemma on G − F (lem:2delta-3)",
    printed,
    [printed],
    further=[(printed, {"power": 8})],
    deep=[(printed, {"max_vertices": 8})],
)
