"""Both move lemmas, over uninterpreted vertices and edges."""

import z3
from z3 import And, ForAll, Implies, Not

from solver_models.proofs.obligations import Obligation, Proof, Term

Vertex, Edge = z3.DeclareSort("Vertex"), z3.DeclareSort("Edge")
at = z3.Function("at", Vertex, Edge, z3.BoolSort())
in_rest, in_matching, is_won = (z3.Function(name, Edge, z3.BoolSort()) for name in ("in_rest", "in_matching", "is_won"))
has_route = z3.Function("has_route", Vertex, z3.BoolSort())
nearest, first_hop = z3.Function("nearest", Vertex, Edge), z3.Function("first_hop", Vertex, Edge)
winner = z3.Function("winner", Edge, Vertex)
v, w = z3.Consts("v w", Vertex)
e, f = z3.Consts("e f", Edge)


def _moved(edge: Term) -> Term:
    return first_hop(winner(edge))


def _lemma(name: str, routing: dict[str, Term]) -> Obligation:
    hypotheses = {
        "winners_proposed": ForAll(e, Implies(is_won(e), And(has_route(winner(e)), nearest(winner(e)) == e))),
        "hops_are_in_rest": ForAll(v, Implies(has_route(v), And(in_rest(first_hop(v)), at(v, first_hop(v))))),
        **routing,
    }
    serve_their_winners = ForAll(e, Implies(is_won(e), And(in_rest(_moved(e)), at(winner(e), _moved(e)))))
    are_a_matching = ForAll([e, f, v], Implies(And(is_won(e), is_won(f), at(v, _moved(e)), at(v, _moved(f))), e == f))
    stay_in_the_matching = ForAll(e, Implies(is_won(e), in_matching(_moved(e))))
    conclusion = And(serve_their_winners, are_a_matching)
    return Obligation(name, hypotheses, conclusion, too_strong=And(conclusion, stay_in_the_matching))


_OWN_EDGE_IS_NEAREST = ForAll([v, e], Implies(And(in_matching(e), at(v, e)), nearest(v) == e))
_NEAREST_IS_MATCHED = ForAll(v, Implies(has_route(v), in_matching(nearest(v))))


def move_matching() -> Proof:
    routing = {
        "proposals_go_to_the_matching": _NEAREST_IS_MATCHED,
        "a_matched_vertex_proposes_to_its_edge": _OWN_EDGE_IS_NEAREST,
        "one_hop_reaches_the_edge": ForAll(
            [v, w], Implies(And(has_route(v), at(w, first_hop(v)), Not(w == v)), at(w, nearest(v)))
        ),
    }
    return Proof("all graphs, matchings, proposals and winners", [], [_lemma("move-matching", routing)])


def move_ruling() -> Proof:
    routing = {
        "relays_share_the_nearest_edge": ForAll(
            [v, w], Implies(And(has_route(v), at(w, first_hop(v))), nearest(w) == nearest(v))
        )
    }
    return Proof(
        "all graphs, ruling edge sets, routes and winners",
        [],
        [_lemma("move-ruling", routing)],
        gives_only="the last step, from relays that share their edge",
    )
