"""The counts of leaves and proposals, for all Δ. What holds for every real Δ holds for every integer."""

from collections.abc import Callable

import z3
from z3 import And, Not

from solver_models.proofs.obligations import Obligation, Proof, Term
from solver_models.running import Undecided

DELTA, HOPS = z3.Reals("delta beta")
LEAVES, HALF, LOAD = z3.Reals("leaves proposals_of_a_half proposals_to_an_edge")
LEVELS = z3.Reals("level_1 level_2 level_3 level_4")
_HALL = "Hall's theorem"


def _power(base: Term, exponent: int) -> Term:
    return z3.Product([base] * exponent)


def _least_degree(holds: Callable[[Term], Term]) -> int:
    """The least integer Δ ≥ 3 with the property: the solver is asked for ever smaller ones."""
    degree = z3.Int("degree")
    solver = z3.Solver()
    least = None
    solver.add(degree >= 3, holds(degree))
    while (answer := solver.check()) == z3.sat:
        least = int(solver.model()[degree].as_long())
        solver.add(degree < least)
    if least is None or answer != z3.unsat:
        raise Undecided("the solver found no threshold")
    return least


def _exactly_from(name: str, holds: Callable[[Term], Term]) -> tuple[int, list[Obligation]]:
    least = _least_degree(holds)
    above = {"degree_at_least_the_threshold": least <= DELTA}
    below = {"degree_at_least_three": DELTA >= 3, "degree_below_the_threshold": least - 1 >= DELTA}
    return least, [
        Obligation(f"{name}-from-{least}", above, holds(DELTA), too_strong=holds(DELTA - 1)),
        Obligation(f"{name}-not-below-{least}", below, Not(holds(DELTA)), too_strong=Not(holds(DELTA + 1))),
    ]


def papers_leaf_count() -> Proof:
    least, obligations = _exactly_from("leaf-count", lambda delta: _power(delta - 2, 4) > 8 * 4 * _power(delta, 3))
    return Proof(f"all Δ ≥ 3: the inequality holds exactly from Δ = {least}", [], obligations)


def leaf_count_with_ruling_sets() -> Proof:
    hypotheses = {"some_hops": HOPS >= 1, "degree_is_large_for_the_radius": DELTA >= 32 * HOPS + 8}
    leaves, needed = _power(DELTA - 2, 4), 32 * HOPS * _power(DELTA, 3)
    obligation = Obligation("leaf-count-with-ruling-sets", hypotheses, leaves > needed, too_strong=leaves > 2 * needed)
    return Proof("all β ≥ 1 and Δ ≥ 32β + 8: the inequality", [], [obligation])


def counts_at_power_twelve() -> Proof:
    hypotheses = {"some_hops": HOPS >= 1, "degree_is_large_for_the_radius": DELTA >= 96 * HOPS + 12}
    leaves, needed = _power(DELTA - 2, 6), 96 * HOPS * _power(DELTA, 5)
    conclusion = And(leaves >= needed, 4 * _power(DELTA, 5) > DELTA * _power(_ruling_load(DELTA), 2))
    obligation = Obligation("counts-at-power-twelve", hypotheses, conclusion, too_strong=leaves >= 2 * needed)
    return Proof("all β ≥ 1 and Δ ≥ 96β + 12: the two inequalities", [], [obligation])


def _tight_leaves() -> Term:
    return DELTA * _power(DELTA - 1, 3)


def tight_leaf_count() -> Proof:
    """Within the ball of radius 4, a hard cluster is a tree in which every vertex has all its edges."""
    hypotheses = {
        "degree_at_least_three": DELTA >= 3,
        "root_has_delta_children": LEVELS[0] == DELTA,
        "inner_vertices_branch": And([LEVELS[i + 1] == (DELTA - 1) * LEVELS[i] for i in range(3)]),
        "a_leaf_below_each": LEVELS[3] <= LEAVES,
    }
    obligation = Obligation(
        "tight-leaf-count", hypotheses, And(_tight_leaves() <= LEAVES, LEAVES >= 24), _tight_leaves() < LEAVES
    )
    return Proof(
        "all Δ ≥ 3: a hard cluster has Δ(Δ−1)³ leaves",
        ["that each vertex of a tree has a leaf at or below it"],
        [obligation],
        gives_only="the arithmetic for radius 4",
    )


def _matching_load(delta: Term) -> Term:
    return 2 * delta - 2


def _ruling_load(delta: Term) -> Term:
    return 2 * (1 + (delta - 2) + _power(delta - 2, 2))


def _hall_by_double_counting() -> Obligation:
    halves, edges = z3.Reals("halves_in_a_set edges_they_reach")
    hypotheses = {
        "set_is_not_empty": halves >= 1,
        "a_half_sends_more_than_an_edge_gets": And(HALF > LOAD, LOAD >= 1),
        "their_proposals_all_arrive": halves * HALF <= edges * LOAD,
    }
    return Obligation("double-counting", hypotheses, edges > halves, too_strong=edges >= 2 * halves)


def _sends_more(name: str, leaves: Term, load: Term, degree: Term) -> Obligation:
    hypotheses = {"degree": degree, "half_of_the_leaves": leaves <= 2 * HALF, "load_of_an_edge": load >= LOAD}
    return Obligation(name, hypotheses, HALF > LOAD, too_strong=HALF > 3 * LOAD)


_LOAD = "the bound on an edge's proposals, which the sweep checks"
_ARITHMETIC = "the arithmetic, with the loads and the counts of leaves assumed"


def tight_hall_condition() -> Proof:
    obligations = [
        _sends_more("maximal-matching", _tight_leaves(), _matching_load(DELTA), DELTA >= 3),
        _sends_more("ruling-edges", _tight_leaves(), _ruling_load(DELTA), DELTA >= 3),
        _hall_by_double_counting(),
    ]
    return Proof(
        "all Δ ≥ 3: Hall's condition under the tight profile, with both kinds of matching",
        [_HALL, _LOAD],
        obligations,
        gives_only=_ARITHMETIC,
    )


def papers_degree_and_rank() -> Proof:
    reached = z3.Real("edges_reached")
    hypotheses = {
        "load_of_an_edge": And(LOAD >= 1, _matching_load(DELTA) >= LOAD),
        "quota": reached * LOAD >= 4 * _power(DELTA, 3),
    }
    obligation = Obligation("degree-exceeds-rank", hypotheses, reached > DELTA * LOAD, reached > 2 * DELTA * LOAD)
    return Proof(
        "all Δ ≥ 3: the paper's δ > Δ·r, with a maximal matching", [_LOAD], [obligation], gives_only=_ARITHMETIC
    )


def papers_count_for_ruling_edges() -> Proof:
    least, obligations = _exactly_from(
        "count-fails", lambda delta: 2 * _power(delta, 3) <= _power(_ruling_load(delta), 2)
    )
    return Proof(
        f"all Δ ≥ 3: the count for the halves fails exactly from Δ = {least}", [_LOAD], obligations, refutes=True
    )


def sixth_power_suffices() -> Proof:
    """From G⁶ on, a hard cluster holds a ball of radius 3."""
    at_radius_three = _sends_more("radius-three", DELTA * _power(DELTA - 1, 2), _matching_load(DELTA), DELTA >= 3)
    scope = "all graphs with Δ ≥ 3, at every power from 6, with a maximal matching"
    return Proof(
        scope,
        [_HALL, _LOAD, "the count of leaves at radius 3"],
        [at_radius_three, _hall_by_double_counting()],
        gives_only=_ARITHMETIC,
    )


def premise_of_shattering() -> Proof:
    """At the power 8. The inequality is cleared of fractions."""
    sent, load = _tight_leaves() / 2, _ruling_load(DELTA)
    rivals = sent * (load - 1)
    margin, needed = _power(200 * load + sent, 16), 2 * rivals * _power(200 * load, 16)
    conclusion = And(sent >= 100 * load, margin >= needed)
    obligation = Obligation("premise-of-shattering", {"degree": DELTA >= 60}, conclusion, margin >= 9 * needed)
    implication = "that they imply the premise, as ln 2 − h(a) ≥ 2(½ − a)² and eˣ ≥ (1 + x/64)⁶⁴"
    return Proof("all Δ ≥ 60: the two inequalities", [implication], [obligation])
