"""This module turns a DRAT proof into a hinted one. It is not trusted, as `hinted_proofs.py` checks the result."""

import itertools
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from verifier.checker.certificate import Array, Certificate, Invalid, require
from verifier.checker.evidence.table import find_evidence
from verifier.checker.hinted_proofs import check_hinted, rows_of
from verifier.checker.questions.table import QUESTIONS, question_of
from verifier.checker.untrusted.propagation import NONE, Hints, Rows, find_hints

Formula = Sequence[Sequence[int]]
HintSearch = Callable[[Formula, str], dict[str, Array]]
"""A search takes a formula and a DRAT proof, and does what `hinted` does."""

_DELETION = 2**31 - 1
"""It stands for the letter d among the numbers of a proof."""
_END_OF_A_ROW = np.zeros(1, np.int32)


def hinted(formula: Formula, proof: str, find: Callable[[Rows], Hints] = find_hints) -> dict[str, Array]:
    """Return the arrays `lemmas` and `hints`, with just the lemmas that the last one needs, or raise `Invalid`."""
    signed, rows = _parsed(formula, proof)
    hints = find(rows)
    require(hints.last_row < len(rows.deletes), "proof: it does not end in the empty clause")
    step = hints.last_row - rows.given + 1
    require(len(hints.rows), f"proof: step {step} is not RUP: unit propagation does not give it")

    hint_starts = np.concatenate([[0], hints.ends])
    is_kept = _needed_rows(hints, hint_starts, rows.given)
    lemmas = np.flatnonzero(is_kept)[rows.given :]
    new_numbers = is_kept.cumsum()
    return {
        "lemmas": _joined(signed, rows.starts, lemmas),
        "hints": _joined(new_numbers[hints.rows], hint_starts, lemmas),
    }


def with_hints(certificate: Certificate, search: HintSearch = hinted, formula: Formula | None = None) -> Certificate:
    """Return the certificate with its DRAT proof, if it has one, replaced by a hinted one, or raise `Invalid`.

    A solver's own `formula` spares us deriving it. The checker holds the hints against its own in any case.
    """
    evidence = find_evidence(certificate.header.get("evidence"))
    if "proof" not in certificate.arrays or evidence is None or evidence.formula is None:
        return certificate
    if formula is None:
        certificate.option("kind", [kind.name for kind in QUESTIONS if kind.constraints])
        constraints_in = question_of(certificate).constraints
        assert constraints_in is not None
        formula = evidence.formula(certificate, constraints_in(certificate))
    others = {name: array for name, array in certificate.arrays.items() if name != "proof"}
    return Certificate(certificate.header, others | search(formula, certificate.text("proof")))


def why_not_refuted(clauses: Iterable[list[int]], proof: str, search: HintSearch = hinted) -> str | None:
    """Return why the checker rejects a DRAT proof of these clauses, or None if it accepts the proof."""
    formula = list(clauses)
    try:
        check_hinted(formula, *map(rows_of, search(formula, proof).values()))
    except Invalid as reason:
        return str(reason)
    return None


def _parsed(formula: Formula, proof: str) -> tuple[Array, Rows]:
    """Return all literals as they are written, with signs, and the rows on which the search works."""
    try:
        steps = np.array(proof.replace("d", str(_DELETION)).split(), np.int32)
    except (ValueError, OverflowError):
        raise Invalid("proof: it is not DRAT text") from None
    given = np.fromiter(itertools.chain.from_iterable(formula), np.int64)
    variables = int(np.abs(given).max(initial=0))

    # Each step ends with a 0. What follows the last one is left out.
    step_of = (steps == 0).cumsum()
    count = int(np.count_nonzero(steps == 0))
    is_literal = (steps != 0) & (steps != _DELETION) & (step_of < count)
    signed = np.concatenate([given, steps[is_literal]])
    require(np.abs(signed).max(initial=0) <= variables, "proof: it has a variable that its formula lacks")

    step_sizes = np.bincount(step_of[is_literal], minlength=count)
    starts = np.concatenate([np.array([0, *map(len, formula)]), step_sizes]).cumsum()
    deletions = step_of[steps == _DELETION]
    deletes = _deleted_rows(signed, starts, len(formula) + deletions[deletions < count])
    literals = (2 * np.abs(signed) + (signed < 0)).astype(np.int32)
    return signed, Rows(literals, starts, deletes, len(formula), variables)


def _deleted_rows(signed: Array, starts: Array, deletions: Array) -> Array:
    """A deletion undoes the latest row before it that has the same hash. If there is none, it undoes only itself."""
    deletes = np.full(len(starts) - 1, NONE)
    if not len(deletions):
        return deletes
    deletes[deletions] = deletions

    # A row's hash is a sum over its literals, and so does not depend on their order.
    mixed = signed.astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    sums = np.concatenate([np.zeros(1, np.uint64), np.cumsum((mixed ^ mixed >> np.uint64(29)) * mixed)])
    hashes = sums[starts[1:]] - sums[starts[:-1]]

    order = np.argsort(hashes, kind="stable")
    earlier, later = order[:-1], order[1:]
    undoes = (deletes[later] != NONE) & (hashes[later] == hashes[earlier])
    deletes[later[undoes]] = earlier[undoes]
    return deletes


def _needed_rows(hints: Hints, hint_starts: Array, given: int) -> Array:
    """Return a mask of the formula, and of the lemmas that the empty clause rests on."""
    is_needed = np.zeros(len(hints.ends), bool)
    is_needed[:given] = True
    is_needed[hints.last_row] = True
    for row in range(hints.last_row, given - 1, -1):
        if is_needed[row]:
            is_needed[hints.rows[hint_starts[row] : hint_starts[row + 1]]] = True
    return is_needed


def _joined(values: Array, starts: Array, rows: Array) -> Array:
    """Return the values of these rows, with a 0 after each row."""
    parts = []
    for start, end in zip(starts[rows].tolist(), starts[rows + 1].tolist(), strict=True):
        parts += [values[start:end], _END_OF_A_ROW]
    return np.concatenate(parts, dtype=np.int32, casting="unsafe")
