"""Notice a claim that has been weakened: a slightly stronger form, made of the same code, must still be refuted."""

import functools
import inspect
from dataclasses import replace
from typing import Any

from verifier.explore.claim import Claim, Predicate
from verifier.explore.domains import nauty
from verifier.explore.sweep import sweep
from verifier.paper.statement import Stronger


def strengthened(claim: Claim, stronger: Stronger) -> Claim:
    def changed(function: Predicate) -> Predicate:
        parameters = inspect.signature(function).parameters
        own = {name: value for name, value in stronger.arguments.items() if name in parameters}
        return functools.update_wrapper(functools.partial(function, **own), function) if own else function

    claim = claim.without([stronger.drop] if stronger.drop else [])
    hypotheses = tuple(map(changed, claim.hypotheses))
    return replace(claim, hypotheses=hypotheses, conclusion=changed(claim.conclusion), tallies=(), revision=None)


def verdict_on(claim: Claim, stronger: Stronger, jobs: int | None, timeout: float | None) -> str:
    """Without nauty, a sweep may end before the counterexample, so that `holds` would mean nothing."""
    if "max_vertices" in stronger.bounds and not nauty.find_geng():
        return "not run"
    options: Any = {"jobs": jobs, "timeout": timeout, **stronger.bounds}
    return sweep(strengthened(claim, stronger), options).verdict
