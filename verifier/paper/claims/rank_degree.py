"""Degree against rank in the hypergraph of proposals. Each graph here is R, so Δ is one more than its degree."""

from collections.abc import Iterator
from typing import Any

import networkx as nx

from verifier.choices import edges_of, matchings
from verifier.explore.domains.graphs import Graphs
from verifier.paper.revisions import claim
from verifier.paper.statement import Slip, Statement
from verifier.paper.vocabulary import is_two_ruling, max_degree, routes_to


def ruling_edges_and_proposers(rest: nx.Graph) -> Iterator[dict[str, Any]]:
    """For each edge, the worst case: every vertex that may propose to it does."""
    for matching in matchings(edges_of(rest)):
        if is_two_ruling(rest, matching):
            for edge, routes in zip(matching, routes_to(rest, matching), strict=True):
                yield {"matching": matching, "target": edge, "proposers": sorted({route[0] for route in routes})}


def degree_at_least_three(case: Any) -> bool:
    return max_degree(case.graph) + 1 >= 3


def matching_is_maximal(case: Any) -> bool:
    matched = {end for edge in case.matching for end in edge}
    return all(u in matched or v in matched for u, v in case.graph.edges)


_GRAPHS = Graphs(connected=True, max_vertices=6).choosing(ruling_edges_and_proposers)


@claim(name="rank-degree/printed", over=_GRAPHS, assuming=[degree_at_least_three, matching_is_maximal])
def printed(case: Any) -> bool:
    """With a maximal matching, 4Δ³ proposals from each cluster give δ > Δ·r."""
    degree, load = max_degree(case.graph) + 1, len(case.proposers)
    return 4 * degree**3 > degree * load * load


@claim(
    name="rank-degree/ruling",
    over=Graphs(trees=True).choosing(ruling_edges_and_proposers),
    assuming=[degree_at_least_three],
)
def ruling(case: Any) -> bool:
    """With a 2-ruling edge set, the same count still gives δ > r for the halves of the clusters."""
    degree, load = max_degree(case.graph) + 1, len(case.proposers)
    return 2 * degree**3 > load * load


@claim(name="rank-degree/repaired", over=_GRAPHS, assuming=[degree_at_least_three])
def repaired(case: Any) -> bool:
    """Counted with multiplicity, each half sends more proposals than any edge gets, with either kind of matching."""
    degree, load = max_degree(case.graph) + 1, len(case.proposers)
    most = 2 * degree - 2 if matching_is_maximal(case) else 2 * (1 + (degree - 2) + (degree - 2) ** 2)
    return load <= most < degree * (degree - 1) ** 3 // 2


STATEMENT = Statement(
    "rank-degree",
    "Section 4.3, the lemma on degree and rank (lem:hsorankdeg), as Section 4.6 reuses it",
    repaired,
    [printed, ruling, repaired],
    {
        ruling: Slip(
            "A ruling edge can get nearly 2Δ² proposals. The count divides a half's 2Δ³ proposals by that, and what "
            "is left no longer exceeds it. The graph shown is R, and Δ is one more than its degree. This refutes the "
            "count; it does not show an instance without an orientation.",
            "Count proposals with multiplicity. Hall's condition then holds with room to spare.",
            "The assignment exists. The round bound for Algorithms 3 and 4 needs the count redone in that way.",
        )
    },
    deep=[(printed, {"max_vertices": 7}), (repaired, {"max_vertices": 7})],
)
