"""Degree against rank in the hypergraph of proposals. Each graph here is R, so Δ is one more than its degree."""

from collections.abc import Iterator
from typing import Any

import networkx as nx

from verifier.choices import edges_of, matchings
from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.instances import Instances
from verifier.paper import faults
from verifier.paper.claims import ruling_rank
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement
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
    """If an edge of a maximal matching gets ρ proposals, then 4Δ³ > Δ·ρ². This is the count behind δ > Δ·r."""
    degree, load = max_degree(case.graph) + 1, len(case.proposers)
    return 4 * degree**3 > degree * load * load


@claim(
    name="rank-degree/count",
    locate=faults.overloaded_edge,
    over=Graphs(trees=True).choosing(ruling_edges_and_proposers),
    assuming=[degree_at_least_three],
)
def count(case: Any) -> bool:
    """With a 2-ruling edge set, a half's 2Δ³ proposals exceed the square of what any one edge can get."""
    degree, load = max_degree(case.graph) + 1, len(case.proposers)
    return 2 * degree**3 > load * load


@claim(name="rank-degree/repaired", over=_GRAPHS, assuming=[degree_at_least_three])
def repaired(case: Any) -> bool:
    """Counted with multiplicity, each half sends more proposals than any edge gets, with either kind of matching."""
    degree, load = max_degree(case.graph) + 1, len(case.proposers)
    most = 2 * degree - 2 if matching_is_maximal(case) else 2 * (1 + (degree - 2) + (degree - 2) ** 2)
    return load <= most < degree * (degree - 1) ** 3 // 2


def degree_is_large_for_the_radius(case: Any) -> bool:
    return bool(case.degree >= 96 * case.hops + 12)


@claim(
    name="rank-degree/larger-power",
    over=Instances(
        "every Δ from 3 to 700, with every β from 1 to 6",
        ({"degree": degree, "hops": hops} for degree in range(3, 701) for hops in range(1, 7)),
    ),
    assuming=[degree_is_large_for_the_radius],
)
def larger_power(case: Any) -> bool:
    """The paper's counts, redone for G¹² and ruling edges: for Δ ≥ 96β + 12, a level has (Δ−2)⁶/(12β) ≥ 8Δ⁵ leaves,
    and half of those exceed Δ·r², for r = 2(1 + (Δ−2) + (Δ−2)²).
    """
    degree, load = case.degree, _ruling_load(case.degree)
    return bool((degree - 2) ** 6 >= 12 * case.hops * 8 * degree**5 and 4 * degree**5 > degree * load**2)


def _ruling_load(degree: int) -> int:
    return 2 * (1 + (degree - 2) + (degree - 2) ** 2)


def near_the_threshold(case: Any) -> bool:
    return bool((case.degree - 2) ** 6 < 2 * 96 * case.hops * case.degree**5)


def load_is_at_its_bound(case: Any) -> bool:
    degree = max_degree(case.graph) + 1
    return len(case.proposers) == (2 * degree - 2 if matching_is_maximal(case) else _ruling_load(degree))


_AT_THE_BOUND = Hard(load_is_at_its_bound, "the edge gets as many proposals as the bound allows")
_WITH_RULING_EDGES = ["ruling", "randomized"]
_REPAIR = "Take the roots from G¹² in place of G⁸, and let 8Δ⁵ leaves propose, so that the count works again."
STATEMENT = Statement(
    "rank-degree",
    "Lemma 22",
    repaired,
    [
        Form(printed, "paper", _AT_THE_BOUND, ["mis"], ["paper"], deep=[{"max_vertices": 7}]),
        Form(
            ruling_rank.degree_exceeds_rank,
            "paper",
            Slip(
                "Theorems 1 and 4 give each cluster its edges by cited algorithms for HSO, which need δ > r. Lemma 22 "
                "shows that for a maximal matching. But these theorems use a 2-ruling edge set, whose edges can get "
                "far more proposals. In our counterexample Δ = 7, and δ > r fails. The lemma's count does not carry "
                "over at any larger Δ either.",
                _REPAIR,
                "Only the bounds on rounds depend on it, as each cluster can still get its edges.",
                "gap",
                "rank-degree/larger-power",
                "a count is reused where it no longer holds",
                "Z3 proves its two inequalities, but nothing checks how they fit into the paper's proofs.",
            ),
            _WITH_RULING_EDGES,
            ["paper"],
            place="Section 4.6",
        ),
        Form(
            count,
            "variant",
            Slip(
                "This is Lemma 22's count, carried over to ruling edges, which the paper does not do. The graph shown "
                "is R alone, with no clusters, and Δ is one more than its degree.",
                _REPAIR,
                "Nothing by itself. `rank-degree/ruling` has a whole graph in which δ > r fails.",
            ),
            _WITH_RULING_EDGES,
            ["paper"],
        ),
        Form(
            larger_power,
            "repair",
            Hard(near_the_threshold, "the count of leaves is within a factor of 2"),
            _WITH_RULING_EDGES,
            ["paper"],
        ),
        Form(repaired, "repair", _AT_THE_BOUND, profiles=["tight"], deep=[{"max_vertices": 7}]),
    ],
)
