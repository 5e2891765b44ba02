"""The clustering lemma, from the axioms of a distance.

The axioms are stated for arbitrary vertices u, v, w and the roots that they name. That assumes less than
quantifying over all vertices would, and on the triangle inequality a solver's quantifier engine does not end.
"""

import itertools
from collections.abc import Callable

import z3
from z3 import And, Implies

from solver_models.proofs.obligations import Obligation, Proof, Term

Vertex = z3.DeclareSort("Vertex")
distance = z3.Function("distance", Vertex, Vertex, z3.IntSort())
is_root = z3.Function("is_root", Vertex, z3.BoolSort())
center, ruler = z3.Function("center", Vertex, Vertex), z3.Function("ruler", Vertex, Vertex)
power, reach = z3.Ints("power reach")
u, v, w = z3.Consts("u v w", Vertex)


def _for_all(arity: int, axiom: Callable[..., Term]) -> Term:
    named = [u, v, w, center(u), center(v), ruler(u), ruler(v)]
    return And([axiom(*vertices) for vertices in itertools.product(named, repeat=arity)])


def clustering() -> Proof:
    """`reach` is kβ for a (2, β)-ruling set of G^k."""
    metric = {
        "symmetry": _for_all(2, lambda a, b: distance(a, b) == distance(b, a)),
        "triangle_inequality": _for_all(3, lambda a, b, c: distance(a, c) <= distance(a, b) + distance(b, c)),
    }
    nearest = {
        "vertices_join_a_nearest_root": _for_all(
            2, lambda a, r: And(is_root(center(a)), Implies(is_root(r), distance(a, center(a)) <= distance(a, r)))
        )
    }
    apart = {
        "roots_are_apart": _for_all(
            2, lambda r, s: Implies(And(is_root(r), is_root(s), r != s), distance(r, s) > power)
        )
    }
    ruled = {"every_vertex_is_ruled": _for_all(1, lambda a: And(is_root(ruler(a)), distance(a, ruler(a)) <= reach))}
    contained, too_wide = (
        Implies(And(is_root(w), 2 * distance(v, w) <= power + extra), center(v) == w) for extra in (0, 1)
    )
    close, too_close = (Implies(center(u) == center(v), distance(u, v) <= factor * reach) for factor in (2, 1))
    obligations = [
        Obligation("containment", metric | nearest | apart, contained, too_wide),
        Obligation("radius", nearest | ruled, distance(v, center(v)) <= reach, distance(v, center(v)) < reach),
        Obligation("diameter", metric | nearest | ruled, close, too_close),
    ]
    trusts = ["that a cluster holds a shortest path from each of its vertices to its root"]
    return Proof("all connected graphs, powers and ruling sets", trusts, obligations)
