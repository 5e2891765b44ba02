"""Decide a formula, and believe a no only once the checker has accepted its proof."""

from functools import partial

from solver_models import cnf
from solver_models.running import Deadline
from verifier.checker.refutation import why_not_refuted
from verifier.engines.checking import hints_for
from verifier.errors import InternalError


def model_of(formula: cnf.Formula) -> frozenset[int] | None:
    """The true variables, or None if there is no model."""
    outcome = cnf.solve(formula, with_proof=True)
    if outcome.satisfiable:
        return outcome.true
    if why := why_not_refuted(iter(formula.clauses), outcome.proof, partial(hints_for, deadline=Deadline())):
        raise InternalError(f"the checker rejected the solver's proof: {why}")
    return None
