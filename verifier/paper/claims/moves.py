"""The two lemmas on moving the won edges. A proposal that loses changes nothing, so only winners are chosen."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import networkx as nx

from verifier.choices import Pair, edges_of, matchings, maximal_matchings
from verifier.explore.domains.graphs import Graphs
from verifier.paper import faults
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement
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
    locate=faults.bad_moves,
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
    locate=faults.bad_moves,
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


def any_matching_and_winners(graph: nx.Graph) -> Iterator[dict[str, Any]]:
    """Any matching of G, which covers the maximal ones of every R."""
    return _winning_routes(graph, matchings(edges_of(graph)))


def winners_are_within_one_hop(case: Any) -> bool:
    return not some_route_has_a_relay(case)


@claim(
    name="move-matching/as-stated",
    over=Graphs(connected=True, max_vertices=6).choosing(any_matching_and_winners, "matching and winners"),
    assuming=[each_vertex_proposes_once, winners_are_within_one_hop],
)
def matching_as_stated(case: Any) -> bool:
    """With hops counted in G, the moved edges are a matching, each at its winner."""
    return _moved_edges_serve_their_winners(case)


def every_vertex_on_a_route_proposes_to_its_edge(case: Any) -> bool:
    """The scheme's third rule. Each route is to another edge, and a vertex proposes once, so no two may meet."""
    on_routes = [vertex for route in case.routes for vertex in route]
    return len(set(on_routes)) == len(on_routes)


@claim(
    name="move-ruling/as-stated",
    over=ruling_printed.domain,
    assuming=[every_vertex_on_a_route_proposes_to_its_edge],
)
def ruling_as_stated(case: Any) -> bool:
    """Under the proposal scheme, the moved ruling edges are a matching of R, each at its winner."""
    return _moved_edges_serve_their_winners(case) and all(case.graph.has_edge(*edge) for edge in case.moved)


def several_edges_move(case: Any) -> bool:
    return sum(len(route) > 1 for route in case.routes) > 1


def relay_and_another_move(case: Any) -> bool:
    return some_route_has_a_relay(case) and several_edges_move(case)


_COULD_MEET = Hard(several_edges_move, "two edges or more are moved")
_WITH_RULING_EDGES = ["ruling", "randomized"]
MATCHING = Statement(
    "move-matching",
    "Lemma 24",
    matching_repaired,
    [
        Form(matching_as_stated, "paper", _COULD_MEET, ["mis"], deep=[{"max_vertices": 7}]),
        Form(
            matching_printed,
            "variant",
            Slip(
                "The lemma does not say that the moved edges are colored; this form adds that. One hop in G can be "
                "the leaf's own tree edge. The graph shown is too small for the quota of leaves.",
                "Count hops in R = G − F. A maximal matching of R is within one such hop of every leaf.",
                "The lemma holds as stated, but the text has two readings. It lets a leaf propose to an arbitrary edge "
                "that is one hop away, and measures distances in G, which allows this hop. It also finds that edge by "
                "the maximality of the matching, which speaks for hops in R. On the first reading, Algorithm 1 needs "
                "this small repair, and on the second it needs none.",
            ),
            ["mis"],
        ),
        Form(matching_repaired, "repair", _COULD_MEET, ["mis"]),
    ],
)
RULING = Statement(
    "move-ruling",
    "Lemma 28",
    ruling_repaired,
    [
        Form(
            ruling_as_stated,
            "paper",
            Hard(relay_and_another_move, "two edges or more are moved, one of them by two hops"),
            _WITH_RULING_EDGES,
        ),
        Form(
            ruling_printed,
            "variant",
            Slip(
                "The paper's third rule binds every vertex on the path; this form weakens it. A vertex can then relay "
                "to two ruling edges, and both move onto it. The graph shown is R alone.",
                "Give every vertex of R one nearest ruling edge and one next hop, as the paper's rule does.",
                "Nothing: the lemma holds as stated.",
            ),
            _WITH_RULING_EDGES,
        ),
        Form(
            ruling_repaired,
            "repair",
            Hard("some_route_has_a_relay", "an edge is moved by two hops"),
            _WITH_RULING_EDGES,
            deep=[{"max_vertices": 7}],
        ),
    ],
)
