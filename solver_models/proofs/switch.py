"""The switch, for all Δ, over uninterpreted vertices and colors.

No set is counted. A leaf of a hard cluster shows exactly Δ−1 colors, so a level shows Δ if it shows one that
its leaf does not, and a leaf of a blocked tree shows exactly its side's half.
"""

import z3
from z3 import And, Exists, ForAll, Implies, Not, Or

from solver_models.proofs.obligations import Obligation, Proof, Term

Vertex, Color = z3.DeclareSort("Vertex"), z3.DeclareSort("Color")
before, after = (z3.Function(name, Vertex, Color, z3.BoolSort()) for name in ("before", "after"))
on_level = z3.Function("on_level", Vertex, z3.BoolSort())
first, second, v = z3.Consts("first second v", Vertex)
spare, old, c = z3.Consts("spare old c", Color)
switches = z3.Bool("switches")

_LEAF = "that a leaf of a hard cluster shows exactly Δ−1 colors"
_SHARED = {
    "spare_color_is_unused": ForAll([v], Not(before(v, spare))),
    # The exclusive edges are a matching, so nobody else changes a color at the two winning leaves.
    "first_leaf_changes_only_its_edge": ForAll(
        [c], after(first, c) == z3.If(switches, Or(c == spare, And(before(first, c), c != old)), before(first, c))
    ),
    "second_leaf_keeps_its_colors": ForAll([c], after(second, c) == before(second, c)),
}


def _alike(shows: Term) -> Term:
    return ForAll([c], shows(first, c) == shows(second, c))


def _level_is_colorful(shows: Term) -> Term:
    return Exists([v, c], And(on_level(v), shows(v, c), Not(shows(second, c))))


def level_rule() -> Proof:
    hypotheses = _SHARED | {
        "first_leaf_is_on_the_level": on_level(first),
        "switch_unless_colorful": switches == Not(_level_is_colorful(before)),
        "others_only_switch_to_the_spare": ForAll(
            [v, c], Implies(And(before(v, c), Not(after(v, c))), after(v, spare))
        ),
    }
    obligation = Obligation("level-rule", hypotheses, _level_is_colorful(after), too_strong=Not(_alike(after)))
    scope = "all Δ and all trees: the level shows Δ colors after any switches by others"
    return Proof(scope, [_LEAF, "the lemma on colorful leaves"], [obligation])


def two_leaf_rule() -> Proof:
    hypotheses = _SHARED | {
        "switch_if_alike": switches == _alike(before),
        "degree_at_least_three": Exists([c], And(before(first, c), c != old)),
    }
    complementary = ForAll([c], after(first, c) != after(second, c))
    conclusion = And(Not(_alike(after)), Not(complementary))
    share_a_color = Exists([c], And(after(first, c), after(second, c)))
    obligation = Obligation("two-leaf-rule", hypotheses, conclusion, too_strong=And(conclusion, share_a_color))
    scope = (
        "all Δ ≥ 3 and all trees: the two leaves show neither the same half nor opposite ones, after any "
        "switches by others"
    )
    return Proof(scope, [_LEAF, "the obstruction theorem"], [obligation])


def recolored_chord() -> Obligation:
    """A blocked tree's chord at `first` takes the color `new` from the other half, and no split blocks it."""
    half, other_half = (z3.Function(name, Color, z3.BoolSort()) for name in ("half", "half_afterwards"))
    side, new = z3.Function("side", Vertex, z3.BoolSort()), z3.Const("new", Color)
    third_leaf = ForAll([c], after(second, c) == (half(c) == side(second)))
    second_on_the_path = And(Not(side(second)), after(second, new))
    inside, contains = (ForAll([c], Implies(a(c), b(c))) for a, b in ((half, other_half), (other_half, half)))
    hypotheses = {
        "chord_takes_a_color_of_the_other_half": And(side(first), after(first, new), Not(half(new))),
        "a_third_leaf_or_a_path": Or(third_leaf, second_on_the_path),
        "halves_have_equal_size": inside == contains,
    }
    blocked = ForAll([v, c], Implies(after(v, c), other_half(c) == side(v)))
    return Obligation("recolored-chord", hypotheses, Not(blocked), too_strong=And(Not(blocked), third_leaf))
