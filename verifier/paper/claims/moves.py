"""The two lemmas on moving the won edges. A proposal that loses changes nothing, so only winners are chosen."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import networkx as nx

from verifier.choices import Pair, edges_of, matchings, maximal_matchings
from verifier.explore.domains.graphs import Graphs
from verifier.paper.revisions import claim
from verifier.paper.statement import Slip, Statement
from verifier.paper.vocabulary import (
    degree_at_least_three,
    is_matching,
    is_two_ruling,
    leaves,
    moved_edge,
    roots_and_forest,
    routes_to,
)


def _winning_routes(graph: nx.Graph, candidates: Iterable[Sequence[Pair]]) -> Iterator[dict[str, Any]]:
    for matching in candidates:
        options = [
            [None, *((route, moved_edge(edge, route)) for route in routes)]
            for edge, routes in zip(matching, routes_to(graph, matching), strict=True)
        ]
        for outcome in itertools.product(*options):
            if winners := [winner for winner in outcome if winner]:
                yield {
                    "matching": matching,
                    "routes": [route for route, _ in winners],
                    "moved": [edge for _, edge in winners],
                }


def forest_matching_and_winners(graph: nx.Graph, power: int = 8) -> Iterator[dict[str, Any]]:
    for phase_one in roots_and_forest(graph, power):
        for choice in _winning_routes(graph, maximal_matchings(edges_of(graph, without=phase_one["forest"]))):
            yield phase_one | choice


def matching_and_winners(rest: nx.Graph) -> Iterator[dict[str, Any]]:
    return _winning_routes(rest, maximal_matchings(edges_of(rest)))


def ruling_edges_and_winners(rest: nx.Graph) -> Iterator[dict[str, Any]]:
    return _winning_routes(rest, (matching for matching in matchings(edges_of(rest)) if is_two_ruling(rest, matching)))


def each_vertex_proposes_once(case: Any) -> bool:
    return len({route[0] for route in case.routes}) == len(case.routes)


def winners_are_leaves_of_full_degree(case: Any) -> bool:
    full = max(degree for _, degree in case.graph.degree)
    tips = set(leaves(nx.Graph(case.forest))) - set(case.roots)
    return all(route[0] in tips and case.graph.degree[route[0]] == full and len(route) <= 2 for route in case.routes)


def proposers_on_a_route_agree(case: Any) -> bool:
    return not {route[0] for route in case.routes} & {relay for route in case.routes for relay in route[1:-1]}


def each_relay_serves_one_edge(case: Any) -> bool:
    relays = [relay for route in case.routes for relay in route[1:-1]]
    return len(set(relays)) == len(relays)


def some_edge_moves(case: Any) -> bool:
    return any(len(route) > 1 for route in case.routes)


def some_route_has_a_relay(case: Any) -> bool:
    return any(len(route) > 2 for route in case.routes)


def _moved_edges_serve_their_winners(case: Any) -> bool:
    return is_matching(case.moved) and all(
        route[0] in edge for route, edge in zip(case.routes, case.moved, strict=True)
    )


@claim(
    name="move-matching/printed",
    over=Graphs(connected=True, max_vertices=6).choosing(forest_matching_and_winners, "forest, matching and winners"),
    assuming=[degree_at_least_three, each_vertex_proposes_once, winners_are_leaves_of_full_degree],
)
def matching_printed(case: Any) -> bool:
    """With hops counted in G, the moved edges are a matching of colored edges, each at its winner."""
    return _moved_edges_serve_their_winners(case) and not set(case.moved) & set(case.forest)


@claim(
    name="move-matching/repaired",
    over=Graphs(max_vertices=7).choosing(matching_and_winners),
    assuming=[each_vertex_proposes_once],
    counting=[some_edge_moves],
)
def matching_repaired(case: Any) -> bool:
    """With hops counted in R, the moved edges are a matching of R, each at its winner."""
    return _moved_edges_serve_their_winners(case)


@claim(
    name="move-ruling/printed",
    over=Graphs(connected=True, max_vertices=7).choosing(ruling_edges_and_winners),
    assuming=[each_vertex_proposes_once, proposers_on_a_route_agree],
)
def ruling_printed(case: Any) -> bool:
    """If the scheme's third rule binds only the proposing leaves, the moved ruling edges are a matching."""
    return _moved_edges_serve_their_winners(case)


@claim(
    name="move-ruling/repaired",
    over=Graphs(max_vertices=6).choosing(ruling_edges_and_winners),
    assuming=[each_vertex_proposes_once, proposers_on_a_route_agree, each_relay_serves_one_edge],
    counting=[some_route_has_a_relay],
)
def ruling_repaired(case: Any) -> bool:
    """If each vertex of R has one nearest ruling edge, the moved edges are a matching, each at its winner."""
    return _moved_edges_serve_their_winners(case)


MATCHING = Statement(
    "move-matching",
    "Section 4.3, the lemma on the moved matching (lem:proper_matching)",
    matching_repaired,
    [matching_printed, matching_repaired],
    {
        matching_printed: Slip(
            "One hop in G can be the leaf's own tree edge. The edge then moves into the tree, where it has no color "
            "to switch. The graph shown meets the lemma's local premises, and is too small for the quota of leaves.",
            "Count hops in R = G − F. A maximal matching of R is within one such hop of every leaf.",
            "Nothing: the repair is a matter of wording.",
        )
    },
)
RULING = Statement(
    "move-ruling",
    "Section 4.6, the lemma after the proposal scheme",
    ruling_repaired,
    [ruling_printed, ruling_repaired],
    {
        ruling_printed: Slip(
            "A vertex that is no proposing leaf can relay to two ruling edges, and both then move onto it. "
            "The graph shown is R, which Algorithms 3 and 4 call T at this step. It meets the "
            "lemma's local premises, and is too small for the quota of leaves.",
            "Give every vertex of R one nearest ruling edge and one next hop.",
            "Nothing: the proof already reads the rule in that way.",
        )
    },
    deep=[(ruling_repaired, {"max_vertices": 7})],
)
