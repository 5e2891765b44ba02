"""This module writes a problem and its proof to files, for other people's solvers and proof checkers."""

import logging
import os
from typing import Any

from solver_models import cnf, extension, orientation
from solver_models.extension import Extension
from solver_models.orientation import Orientation
from solver_models.running import Deadline, Undecided, run
from verifier.checker.hinted_proofs import check_hinted, rows_of
from verifier.engines.solvers.disagreement import disagreement
from verifier.engines.verification import hints_for
from verifier.errors import InputError
from verifier.formats.output import csv_lines, write_text
from verifier.formats.source import Path

_SECONDS_FOR_AN_EXPORTED_PROOF = 30


def export_problem(
    directory: Path, problem: Extension | Orientation, names: list[Any], prove_by: Deadline | None
) -> None:
    """Write the whole formula in both languages and, if `prove_by` is given, a proof for it in DRAT and in LRAT."""
    try:
        if isinstance(problem, Extension):
            formula, script = extension.encode(problem), extension.smtlib(problem)
            ends = {edge.number: (names[edge.u], names[edge.v]) for edge in problem.edges}
            header = "variable,u,v,color,smt_constant"
            rows: Any = ((x, *ends[e], c, f"e{e + 1}") for (_, e, c), x in formula.variables.items())
        else:
            formula, script = orientation.encode(problem), orientation.smtlib(problem)
            header = "variable,hyperedge,vertex"
            rows = ((x, e + 1, names[v]) for (_, e, v), x in formula.variables.items())
    except Undecided as reason:
        raise InputError(f"nothing is exported: {reason}", os.fspath(directory)) from None
    write_text(os.path.join(directory, "formula.cnf"), formula.dimacs())
    write_text(os.path.join(directory, "variables.csv"), csv_lines(header, rows))
    write_text(os.path.join(directory, "formula.smt2"), script)
    drat, lrat = (os.path.join(directory, f"proof.{suffix}") for suffix in ("drat", "lrat"))
    for path in filter(os.path.exists, (drat, lrat)):
        os.unlink(path)  # It belongs to the formula that was just replaced.
    if prove_by is None:
        return
    try:
        limit = prove_by if prove_by.is_set else Deadline(_SECONDS_FOR_AN_EXPORTED_PROOF)
        outcome = run(lambda: cnf.solve(formula, with_proof=True), limit)
        if outcome.satisfiable:
            raise disagreement(problem, "the answer is blocked, but SAT satisfies the exported formula")
        lemmas, hints = map(rows_of, hints_for(formula.clauses, outcome.proof, limit).values())
    except Undecided as reason:
        logging.getLogger("edgecert").warning("no proof is exported: %s", reason)
        return
    check_hinted(formula.clauses, lemmas, hints)
    write_text(drat, outcome.proof)
    steps = enumerate(zip(lemmas, hints, strict=True), len(formula.clauses) + 1)
    write_text(lrat, (" ".join(map(str, [number, *lemma, 0, *own, 0])) + "\n" for number, (lemma, own) in steps))
