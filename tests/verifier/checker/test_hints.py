"""No proof of a satisfiable formula is accepted, however near it is to a right one."""

import random

import numpy as np
import pytest

from solver_models import cnf
from solver_models.running import Deadline
from verifier.checker.batches import check_colorings
from verifier.checker.certificate import Invalid
from verifier.checker.hinted_proofs import check_hinted, rows_of
from verifier.checker.untrusted.hint_search import hinted, why_not_refuted
from verifier.engines.verification import hints_for


def solved(clauses):
    formula = cnf.Formula()
    formula.clauses = clauses
    return cnf.solve(formula, with_proof=True)


def barely_unsatisfiable(rng, variables):
    """Without its last clause, it has a model."""
    clauses = []
    while (outcome := solved(clauses)).satisfiable:
        clauses.append(
            [v * rng.choice((1, -1)) for v in rng.choices(range(1, variables + 1), k=rng.choice((2, 3, 3, 3, 4)))]
        )
    return clauses, outcome.proof


def mutated(rows, rng, least, most):
    rows = [list(row) for row in rows]
    for _ in range(rng.randrange(3)):
        row = rng.choice(rows)
        position = rng.randrange(len(row) + 1)
        row[position : position + rng.randrange(2)] = [rng.randint(least, most) or 1] * rng.randrange(2)
    return rows


@pytest.mark.parametrize("seed", range(40))
def test_mutated_proofs_and_hints_of_satisfiable_formulas_are_refused(seed):
    rng = random.Random(seed)
    clauses, proof = barely_unsatisfiable(rng, variables := 5 + seed)
    arrays = hinted(clauses, proof)
    assert all(
        np.array_equal(arrays[name], own) for name, own in hints_for(clauses, proof + " " * 999, Deadline()).items()
    )
    lemmas, hints = rows_of(arrays["lemmas"]), rows_of(arrays["hints"])
    check_hinted(clauses, lemmas, hints)
    model = solved(clauses[:-1]).true
    true = [v if v in model else -v for v in range(1, variables + 1)]
    steps = [[int(word) for word in line.split()[:-1]] for line in proof.splitlines() if line[0] != "d"]
    for trial in range(150):
        weakened = [*clauses[:-1], [*clauses[-1][trial % 2 :], rng.choice(true)]]
        with pytest.raises(Invalid):
            most = len(clauses) + len(lemmas) + 1
            check_hinted(weakened, mutated(lemmas, rng, -variables, variables), mutated(hints, rng, -1, most))
        if trial % 15 == 0:
            lines = [
                " ".join(map(str, ["d"] * (rng.random() < 0.1) + row + [0]))
                for row in mutated(steps, rng, -variables, variables)
            ]
            assert why_not_refuted(weakened, "\n".join(lines))


def test_a_lemma_cannot_cite_itself():
    with pytest.raises(Invalid, match="no earlier clause"):
        check_hinted([[1, 2]], [[]], [[2]])


@pytest.mark.parametrize("shift", [0, 100], ids=["by bits", "by sorting"])
def test_the_checker_of_batches_finds_one_fault(shift):
    def verdict(colors, partial=(0, 0, 0, 0, 0)):
        pairs, palettes = np.array([(0, 1), (1, 2), (0, 1), (0, 1), (1, 2)]), np.array([4, 3]) + shift
        return check_colorings(3, np.array([2, 3]), pairs, palettes, np.array(partial), np.array(colors) + shift)

    assert verdict([4, 1, 1, 2, 3]).tolist() == [[1, 2, 1], [2, 3, 1]]
    for colors, why in [([4, 1, 1, 1, 3], "graph 1"), ([1, 1, 1, 2, 3], "graph 0"), ([4, 1, 1, 2, 4], "palette")]:
        with pytest.raises(Invalid, match=why):
            verdict(colors)
    with pytest.raises(Invalid, match="given color"):
        verdict([4, 1, 1, 2, 3], [0, 2, 0, 0, 0])
