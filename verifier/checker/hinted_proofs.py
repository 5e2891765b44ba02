"""In a hinted proof, each step names the clauses that imply it, as in the format LRAT. This module checks one."""

from collections.abc import Iterable, Sequence

import numpy as np

from verifier.checker.certificate import Array, Certificate, Invalid, require


def rows_of(values: Array) -> list[list[int]]:
    """Return the runs of numbers that each end with a 0."""
    flat, ends = values.tolist(), np.flatnonzero(values == 0).tolist()
    require(not flat or flat[-1] == 0, "proof: it is cut short")
    return [flat[start + 1 : end] for start, end in zip([-1, *ends], ends, strict=False)]


def check_proof(certificate: Certificate, formula: Iterable[Sequence[int]]) -> None:
    """Raise `Invalid` unless the certificate's arrays `lemmas` and `hints` refute the formula."""
    lemmas, hints = (certificate.integers(name, (None,), 1 - 2**31, 2**31 - 1) for name in ("lemmas", "hints"))
    check_hinted(formula, rows_of(lemmas), rows_of(hints))


def check_hinted(formula: Iterable[Sequence[int]], lemmas: list[list[int]], hints: list[list[int]]) -> None:
    """Clauses are numbered from 1, and each lemma gets the next number. None is ever deleted.

    Suppose that a lemma is false. Each of its hints then has just one literal left, which so must be true, until one
    has none. So the lemma follows from the clauses before it, and if it is empty, the formula has no model.
    """
    clauses = list(map(frozenset, formula))
    require(len(lemmas) == len(hints) and lemmas and not lemmas[-1], "proof: it does not end in the empty clause")
    for step, (lemma, own) in enumerate(zip(lemmas, hints, strict=True), 1):
        require(own and min(own) >= 1 and max(own) <= len(clauses), f"proof: step {step} cites no earlier clause")
        false = set(lemma)
        for number in own:
            if not (left := clauses[number - 1] - false):
                break
            if len(left) > 1:
                raise Invalid(f"proof: in step {step}, clause {number} forces nothing")
            (forced,) = left
            false.add(-forced)
        else:
            raise Invalid(f"proof: step {step} reaches no contradiction")
        clauses.append(frozenset(lemma))
