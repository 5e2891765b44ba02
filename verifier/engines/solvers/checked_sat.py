"""This module decides any formula, and believes a no only once the checker has accepted its proof."""

from solver_models import cnf
from verifier.engines.verification import why_not_refuted
from verifier.errors import InternalError


def model_of(formula: cnf.Formula) -> frozenset[int] | None:
    """Return the true variables, or None if there is no model."""
    outcome = cnf.solve(formula, with_proof=True)
    if outcome.satisfiable:
        return outcome.true
    if why := why_not_refuted(formula.clauses, outcome.proof):
        raise InternalError(f"the checker rejected the solver's proof: {why}")
    return None
