"""R, the graph without the forest: its degree, and its line graph."""

from typing import Any

import networkx as nx

from verifier.choices import edges_of, maximal_matchings
from verifier.explore.domains.graphs import Graphs
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement, Stronger
from verifier.paper.vocabulary import max_degree, roots_and_forest


def has_an_edge(case: Any) -> bool:
    return bool(case.graph.edges)


@claim(name="outside-degree/printed", over=Graphs(max_vertices=6).choosing(roots_and_forest), assuming=[has_an_edge])
def printed(case: Any, lower_by: int = 0) -> bool:
    """Without the clusters' trees, the graph has maximum degree at most Δ−1."""
    ends = [end for edge in edges_of(case.graph, without=case.forest) for end in edge]
    return max(map(ends.count, case.graph)) < max_degree(case.graph) - lower_by


def bound_is_reached(case: Any) -> bool:
    return 0 < max_degree(_rest(case)) == max_degree(case.graph) - 1


def _rest(case: Any) -> nx.Graph:
    return nx.restricted_view(case.graph, (), case.forest)


def rest_has_an_edge(case: Any) -> bool:
    return len(case.forest) < len(case.graph.edges)


@claim(
    name="line-graph/printed",
    over=Graphs(connected=True, max_vertices=6).choosing(roots_and_forest),
    assuming=[rest_has_an_edge],
)
def line_graph(case: Any, lower_by: int = 0) -> bool:
    """The maximal matchings of R are the maximal independent sets of a graph on at most Δ·n vertices, of degree at
    most 2Δ−2.
    """
    line, degree = nx.line_graph(_rest(case)), max_degree(case.graph)
    independent = sorted(map(sorted, nx.find_cliques(nx.complement(line))))
    is_small = len(line) <= degree * len(case.graph) and max_degree(line) <= 2 * degree - 2 - lower_by
    return is_small and independent == sorted(maximal_matchings(edges_of(case.graph, without=case.forest)))


_AT_THE_BOUND = Hard(bound_is_reached, "R has degree Δ−1")
STATEMENT = Statement(
    "outside-degree",
    "Lemma 18",
    printed,
    [
        Form(
            printed,
            "paper",
            _AT_THE_BOUND,
            further=[{"power": 8}],
            deep=[{"max_vertices": 8}],
            stronger=[Stronger("degree at most Δ−2", {"lower_by": 1})],
        )
    ],
)
LINE_GRAPH = Statement(
    "line-graph",
    "Lemma 19",
    line_graph,
    [
        Form(
            line_graph,
            "paper",
            _AT_THE_BOUND,
            ["mis"],
            stronger=[Stronger("degree at most 2Δ−5, as 2Δ−4 is true", {"lower_by": 3})],
        )
    ],
)
