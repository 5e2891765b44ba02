"""An extension problem, with the parity lemma as further clauses."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver_models import cnf
from solver_models.cnf import Formula
from solver_models.extension import Extension, encode


class Lemma(NamedTuple):
    edges: list[int]
    """The numbers of the uncolored edges of a cut, in increasing order."""
    parities: list[int]
    """For each color from 1 on, how often it is on those edges, modulo 2."""


def _clauses(formula: Formula, lemma: Lemma) -> Iterator[list[int]]:
    for color, parity in enumerate(lemma.parities, 1):
        names = (("color", edge, color) for edge in lemma.edges)
        variables = [formula.variables[name] for name in names if name in formula.variables]
        for signs in itertools.product((1, -1), repeat=len(variables)):
            if signs.count(-1) % 2 != parity:
                yield [sign * variable for sign, variable in zip(signs, variables, strict=True)]


def needed_lemmas(problem: Extension, lemmas: Sequence[Lemma], conflicts: int) -> list[int] | None:
    """The positions of some that refute the problem, or None. It tries to do with the smallest cuts."""
    formula = encode(problem)
    if not all(formula.clauses):
        return []
    position_of = {formula.fresh(): position for position in range(len(lemmas))}
    for selector, lemma in zip(position_of, lemmas, strict=True):
        formula.clauses += [[*clause, -selector] for clause in _clauses(formula, lemma)]
        cnf.refuse_if_larger(len(formula.clauses))
    with cnf.cadical(formula) as solver:
        for largest in sorted({len(lemma.edges) for lemma in lemmas}):
            chosen = [selector for selector, position in position_of.items() if len(lemmas[position].edges) <= largest]
            if cnf.decide(solver, conflicts, chosen) is False:
                return sorted(position_of[selector] for selector in solver.get_core() or ())
    return None


def refutation(problem: Extension, lemmas: Sequence[Lemma], conflicts: int) -> str:
    """A DRAT proof, or nothing. The checker derives the same formula on its own."""
    formula = encode(problem)
    for lemma in lemmas:
        formula.clauses += _clauses(formula, lemma)
    return cnf.solve(formula, conflicts, with_proof=True).proof
