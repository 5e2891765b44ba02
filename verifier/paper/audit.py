"""`audit`: every claim at its strongest level."""

import logging
from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from typing import Any

from solver_models.running import Deadline
from verifier.arguments import deadline_for
from verifier.explore.claim import Claim
from verifier.explore.domains import nauty
from verifier.explore.result import ClaimResult, counterexample_in_brief
from verifier.explore.search import search
from verifier.explore.sweep import sweep
from verifier.paper.claims import SLIPS, STATEMENTS
from verifier.paper.proofs import PROOFS, prove

NOT_MACHINE_CHECKED = [
    "The asymptotic round bounds of the theorems and corollaries. Rounds are measured and audited, not bounded.",
    "The cited algorithms for MIS, edge coloring, ruling sets and HSO. Ours are stand-ins and reconstructions.",
    "The cited lower bounds, and the theorems of Hall and Vizing.",
    "That the lemmas compose into the theorems for every graph. The reduction is checked one run at a time.",
]


@dataclass(frozen=True, kw_only=True)
class Finding(ClaimResult):
    statement: str
    place: str
    evidence: str
    trusts: list[str]
    as_documented: bool


def audit(deep: bool = False, jobs: int | None = None, timeout: float | None = None) -> Iterator[Finding]:
    """`timeout` is for each claim. `cases` and `applicable` add up a claim's sweeps, which may overlap."""
    proofs: dict[Callable[[], object], ClaimResult] = {}
    has_nauty = nauty.find_geng() is not None
    for statement in STATEMENTS.values():
        for form in statement.forms:
            logging.getLogger("edgecert").info("auditing %s", form.name)
            deadline = deadline_for(timeout)
            further = (statement.further + statement.deep * deep) * has_nauty
            plans: list[dict[str, Any]] = [{}, *(bounds for claim, bounds in further if claim is form)]
            # A later plan that only raises the bound covers the earlier one.
            widest = {str(form.default_settings() | plan | {"max_vertices": None}): plan for plan in plans}
            judge: Callable[..., ClaimResult] = search if form.name in SLIPS else sweep
            sweeps = [judge(form, {"jobs": jobs, "timeout": _left(deadline), **bounds}) for bounds in widest.values()]
            builder = PROOFS.get(form.name)
            # Forms may share a proof. One that ran out of an earlier form's time gets this form's too.
            if builder and (builder not in proofs or proofs[builder].verdict == "unknown"):
                proofs[builder] = prove(form.name, [form], timeout=_left(deadline))
            yield _finding(form, statement.place, sweeps, proofs[builder] if builder else None)


def _left(deadline: Deadline) -> float | None:
    return deadline.remaining if deadline.is_set else None


def _finding(form: Claim, place: str, sweeps: list[ClaimResult], proof: Any) -> Finding:
    """A counterexample outranks a proof: then the proof's model is wrong, and the audit must fail."""
    worst = min(sweeps, key=lambda result: ["refuted", "unknown", "vacuous", "holds"].index(result.verdict))
    values = {field.name: getattr(worst, field.name) for field in fields(ClaimResult)}
    values |= {key: sum(getattr(result, key) for result in sweeps) for key in ("cases", "applicable")}
    values["counts"] = {key: sum(result.counts[key] for result in sweeps) for key in worst.counts}
    swept = "; ".join(_with_settings_in_brackets(result.scope) for result in sweeps)
    evidence, scope, expected = "exhaustive sweep", swept, "holds" if proof is None else "proved"
    if worst.verdict == "unknown":
        evidence = "unfinished sweep" if values["cases"] else "no evidence: not run"
    elif proof is not None and worst.verdict == "holds" and proof.verdict == "unknown":
        values |= {"verdict": "unknown", "reason": proof.reason}
        evidence = "exhaustive sweep, and an unfinished proof"
    elif proof is not None and worst.verdict == "holds":
        values |= {"verdict": proof.verdict, "reason": proof.reason}
        kinds = sorted({obligation.evidence for obligation in proof.obligations}, reverse=True)
        scope, evidence = proof.scope, f"proof ({', '.join(kinds)}), and a sweep of {swept}"
    elif worst.counterexample:
        evidence = counterexample_in_brief(worst)
        if proof is not None and proof.verdict == "refuted":
            scope, evidence = proof.scope, f"proof (z3), and a {evidence}"
    values["scope"] = scope
    return Finding(
        **values,
        statement=form.statement,
        place=place,
        evidence=evidence,
        trusts=[] if proof is None else proof.trusts,
        as_documented=values["verdict"] == ("refuted" if form.name in SLIPS else expected),
    )


def _with_settings_in_brackets(scope: str) -> str:
    domain, *settings = scope.split("; ")
    shown = [setting for setting in settings if setting.startswith("power")]
    return domain + f" ({', '.join(shown)})" * bool(shown)
