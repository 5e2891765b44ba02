"""The induction step of the obstruction theorem, for all Δ.

A vertex shows the colors C, its parent edge has the color in P, and it has d children. X and Y are the colors
that two of its child edges must avoid. If the child edges cannot all be colored, Hall's theorem gives s of them
whose lists lie in a set U of fewer than s colors; X and Y stand for any two of those.

Five sets cut the palette into 32 regions, and every statement here is linear in the regions' sizes. That is
why one formula serves every Δ.
"""

import itertools
from dataclasses import replace

import z3
from z3 import And, Implies

from solver_models.cnf import Formula
from solver_models.proofs.obligations import Obligation, Proof, PropositionalObligation, Term
from solver_models.proofs.switch import recolored_chord

delta, d, s = z3.Ints("delta children violating_children")
REGIONS = {
    "".join(names): z3.Int("in_" + "".join(names)) for n in range(6) for names in itertools.combinations("CPXYU", n)
}
PALETTE = frozenset(REGIONS)
C, P, X, Y, U = (frozenset(region for region in REGIONS if name in region) for name in "CPXYU")


def size(colors: frozenset[str]) -> Term:
    return z3.Sum([REGIONS[region] for region in sorted(colors)])


def empty(colors: frozenset[str]) -> Term:
    return size(colors) == 0


def _obligation(name: str, hypotheses: dict[str, Term], conclusion: Term, too_strong: Term) -> Obligation:
    definitions = [delta >= 3, size(PALETTE) == 2 * delta - 2, *(count >= 0 for count in REGIONS.values())]
    return Obligation(name, hypotheses, conclusion, too_strong, definitions)


_DEGREE = size(C) + size(P) + d
_CHILDREN = {
    "degree_at_most_delta": delta >= _DEGREE,
    "children_avoid_at_most_a_half": And(size(X) <= delta - 1, size(Y) <= delta - 1),
    "lists_lie_in_the_union": And(empty(PALETTE - C - P - X - U), empty(PALETTE - C - P - Y - U)),
    "they_are_children": s <= d,
}
_RIGID = And(delta == _DEGREE, size(X) == delta - 1, empty(X ^ Y), empty(X & (C | P)))


def _induction() -> list[Obligation]:
    stuck = _CHILDREN | {"hall_violator": size(U) < s}
    rigid = {"rigid": _RIGID, "parent_color_is_free": empty(C & P), "used_colors_are_free": empty(U & (C | P | X))}
    inner = {"degree_at_most_delta": delta >= _DEGREE, "has_a_parent_and_a_child": And(size(P) == 1, d >= 1)}
    # X at a vertex is C, or if it is rigid the complement of its children's X. Only then is it a whole half.
    invariant = And(size(C) < delta - 1, Implies(_RIGID, And(size(PALETTE - X) == delta - 1, empty(C & X))))
    leaf = {"inside_its_half": And(empty(C - X), size(X) == delta - 1), "degree_is_delta": size(C) + 1 == delta}
    return [
        _obligation("stuck-only-if-rigid", stuck, And(s == d, _RIGID), too_strong=And(_RIGID, empty(C))),
        _obligation("rigid-is-stuck", rigid, size(U) < d, too_strong=size(U) < d - 1),
        _obligation("at-most-a-half", inner, invariant, too_strong=size(C) < delta - 2),
        _obligation("a-leaf-shows-its-half", leaf, empty(C ^ X), too_strong=size(C) == delta),
    ]


def _step_in_cnf(degree: int) -> PropositionalObligation:
    """The first step again for one Δ, with a variable for each color and set, and T for C ∪ P."""
    palette = range(2 * degree - 2)

    def build(denied: bool) -> Formula:
        formula = Formula()
        t, x, y, u = ([formula.variable(name, color) for color in palette] for name in "TXYU")

        def at_most(count: int, literals: list[int], when: list[int]) -> None:
            formula.at_least(len(literals) - count, [-literal for literal in literals], unless=[-w for w in when])

        sizes = [formula.variable("size of T", count) for count in range(degree)]
        formula.add(*sizes)
        for count, chosen in enumerate(sizes):
            at_most(count, t, [chosen])
            at_most(degree - count - 1, u, [chosen])
        at_most(degree - 1, x, [])
        at_most(degree - 1, y, [])
        for color in palette:
            formula.add(t[color], x[color], u[color])
            formula.add(t[color], y[color], u[color])
        if denied:
            # X is smaller than a half, or some color of it is in T or not in Y.
            small, *odd_colors = faults = [formula.fresh() for _ in range(len(palette) + 1)]
            formula.add(*faults)
            at_most(degree - 2, x, [small])
            for color, is_odd in enumerate(odd_colors):
                formula.add(-is_odd, x[color])
                formula.add(-is_odd, t[color], -y[color])
        return formula

    return PropositionalObligation(f"stuck-only-if-rigid-at-{degree}", build(False), build(True))


_HALL, _INDUCTION = "Hall's theorem", "induction on the height of a tree"


def star() -> Proof:
    hypotheses = _CHILDREN | {
        "center_has_no_colored_edge": empty(C | P),
        # A set of all Δ edges holds two leaves that differ, if the leaves show Δ colors between them.
        "leaves_show_delta_colors": Implies(s == delta, size(Y - X) >= 1),
    }
    return Proof("all Δ ≥ 3 and all stars", [_HALL], [_obligation("star", hypotheses, size(U) >= s, size(U) > s)])


def _trees() -> Proof:
    cnf = [_step_in_cnf(degree) for degree in range(3, 9)]
    return Proof("all Δ ≥ 3, and trees of every size", [_HALL, _INDUCTION], _induction(), cnf)


def colorful_leaves() -> Proof:
    """Let C be all colors shown on one side of a blocked tree, and X that side's half. A level lies on one side."""
    blocked = {"side_shows_only_its_half": empty(C - X), "half_of_the_palette": size(X) == delta - 1}
    too_few = _obligation("a-blocked-side-is-not-colorful", blocked, size(C) < delta, too_strong=size(C) < delta - 1)
    return replace(_trees(), obligations=[*_induction(), too_few])


def obstruction() -> Proof:
    trees = _trees()
    trusts = [
        *trees.trusts,
        "that the edges outside a spanning tree can be colored greedily",
        "that a tree with just two leaves is a path",
    ]
    return Proof(
        "all Δ ≥ 3, and components of every size",
        trusts,
        [*trees.obligations, recolored_chord()],
        trees.propositional,
        gives_only="the case of a tree",
    )
