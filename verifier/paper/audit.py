"""`audit`: every claim at its strongest level."""

import logging
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields, replace
from typing import Any

from solver_models.running import Deadline
from verifier.arguments import deadline_for
from verifier.engines.formal_check import require_a_valid_setting
from verifier.explore.completeness import weakest
from verifier.explore.domains import nauty
from verifier.explore.result import ClaimResult, counterexample_in_brief
from verifier.explore.search import search
from verifier.explore.sweep import sweep
from verifier.paper.claims import STATEMENTS
from verifier.paper.formal.ties import TIES
from verifier.paper.proofs import Z3_MODELS, can_prove, prove
from verifier.paper.statement import Flaw, Form, Kind, Slip
from verifier.paper.stronger import verdict_on


@dataclass(frozen=True, kw_only=True, repr=False)
class Finding(ClaimResult):
    """One claim's row in the audit, and one object of `audit --json`.

    - `statement` has the claim in words, and `place` says where the paper has it.
    - `kind` is `paper` for the paper's own statement or a step of its proofs. It is `repair` for any repair or
      addition of ours, `variant` for a reading that the paper does not make, and otherwise `question`.
    - `flaw` is `wording`, `gap` or `algorithm` for a statement of the paper that was refuted, and otherwise None.
    - `algorithms` and `profiles` are those that ran, or else those that the claim is about.
    - `hard_cases` counts the applicable cases that put the claim to the test, and `hard_means` says what that means.
      With none, the verdict is `vacuous`. Without nauty the sweeps are too small to require any.
    - `sampled` says whether the cases are a sample, and `evidence` describes what was run.
    - `checked_by`, `formal_statement` and `trusts` are as for a proof.
    - `stronger_forms` lists each stronger form's `change` and `verdict`, or else `why_no_stronger_form` explains.
    - `as_documented` says whether the verdict is the one that the manual gives.

    Where a claim has several sweeps, their counts are added up, and a case may occur in more than one.
    """

    statement: str
    place: str
    kind: Kind
    flaw: Flaw | None
    algorithms: list[str]
    profiles: list[str]
    hard_cases: int
    hard_means: str
    sampled: bool
    evidence: str
    trusts: list[str]
    checked_by: str | None
    formal_statement: str | None
    as_documented: bool
    stronger_forms: list[dict[str, str]]
    why_no_stronger_form: str | None


def audit(deep: bool = False, jobs: int | None = None, timeout: float | None = None) -> Iterator[Finding]:
    """`timeout` is for each claim. The counts add up a claim's sweeps, which may overlap."""
    require_a_valid_setting()
    for statement in STATEMENTS.values():
        for form in statement.forms:
            logging.getLogger("edgecert").info("auditing %s", form.name)
            deadline, claim = deadline_for(timeout), form.counting_hard_cases()
            judge: Callable[..., ClaimResult] = search if form.slip else sweep
            sweeps = [judge(claim, {"jobs": jobs, "timeout": _left(deadline), **plan}) for plan in _plans(form, deep)]
            is_provable = can_prove(form.name, deadline) or (form.slip and form.name in Z3_MODELS)
            proof = prove(form.name, [form.claim], timeout=_left(deadline)) if is_provable else None
            stronger = [
                {"change": own.says, "verdict": verdict_on(form.claim, own, jobs, _left(deadline))}
                for own in form.stronger
            ]
            yield _with_stronger_forms(_finding(form, statement.place_of(form), sweeps, proof), stronger)


def _with_stronger_forms(finding: Finding, stronger: list[dict[str, str]]) -> Finding:
    """A claim that may have been weakened has not been seen to hold."""
    finding = replace(finding, stronger_forms=stronger)
    for own in stronger:
        if finding.verdict in ("holds", "proved") and own["verdict"] not in ("refuted", "not run"):
            outcome = "was not finished" if own["verdict"] == "unknown" else "is not refuted"
            reason = f"its stronger form ({own['change']}) {outcome}, so the claim's code may say less than its words"
            return replace(finding, verdict="unknown", reason=reason, as_documented=False)
    return finding


def _plans(form: Form, deep: bool) -> list[dict[str, Any]]:
    """A later plan that only raises the bound covers the earlier one. Without nauty, no bound is raised."""
    has_nauty, defaults = nauty.find_geng() is not None, form.claim.default_settings()
    plans = [
        plan for plan in [{}, *form.further, *(form.deep if deep else ())] if has_nauty or "max_vertices" not in plan
    ]
    return list({str(sorted((defaults | plan | {"max_vertices": 0}).items())): plan for plan in plans}.values())


def _left(deadline: Deadline) -> float | None:
    return deadline.remaining if deadline.is_set else None


def _finding(form: Form, place: str, sweeps: list[ClaimResult], proof: Any) -> Finding:
    """A counterexample outranks a proof: then the proof's model is wrong, and the audit must fail."""
    worst = min(sweeps, key=lambda result: ["refuted", "unknown", "vacuous", "holds"].index(result.verdict))
    values = {field.name: getattr(worst, field.name) for field in fields(ClaimResult)}
    values |= {key: sum(getattr(result, key) for result in sweeps) for key in ("cases", "applicable")}
    values["counts"] = {key: sum(result.counts[key] for result in sweeps) for key in worst.counts}
    values["counts_by_order"] = worst.counts_by_order if len(sweeps) == 1 else {}
    if worst.verdict == "holds":
        values["completeness"] = weakest(result.completeness for result in sweeps)
    if isinstance(form.outcome, Slip):
        hard, means = int(worst.verdict == "refuted"), "it is a counterexample"
    elif form.outcome is None:
        hard, means = 0, "no graph that can be listed puts it to the test"
    else:
        hard, means = values["counts"][form.outcome.name], form.outcome.means
    swept, how = _scope_of(sweeps), "sample" if form.claim.is_sample else "exhaustive sweep"
    values["_listed_in_brief"] = _scope_of(sweeps, in_brief=True)
    evidence = how
    scope = swept
    expected = "holds" if proof is None else "proved"
    if form.outcome is None and proof is None:
        values |= {"verdict": "unknown", "reason": "it can only be proved, and its proof needs Coq"}
        evidence, expected = "no evidence: not run", "unknown"
    elif form.outcome is None:
        values |= {"verdict": proof.verdict, "reason": proof.reason}
        scope, evidence = proof.scope, "proof (coq)" if proof.verdict == "proved" else "no evidence: not run"
    elif worst.verdict == "unknown":
        evidence = "unfinished sweep" if values["cases"] else "no evidence: not run"
    elif worst.verdict == "holds" and not hard and not form.slip and nauty.find_geng():
        values |= {"verdict": "vacuous", "reason": f"in no case is it so that {means}"}
    elif proof is not None and worst.verdict == "holds" and proof.verdict == "unknown":
        values |= {"verdict": "unknown", "reason": proof.reason}
        evidence = f"{how}, and an unfinished proof"
    elif proof is not None and worst.verdict == "holds":
        values |= {"verdict": proof.verdict, "reason": proof.reason}
        kinds = sorted({obligation.evidence for obligation in proof.obligations}, reverse=True)
        scope, evidence = (
            proof.scope,
            f"proof ({', '.join(kinds)}), and {'' if form.claim.is_sample else 'a sweep of '}{swept}",
        )
    elif worst.counterexample:
        evidence = counterexample_in_brief(worst)
        if proof is not None and proof.verdict == "refuted":
            scope, evidence = proof.scope, f"proof (z3), and a {evidence}"
    elif form.name in TIES:
        evidence += "; its proof needs Coq"
    values["scope"], is_by_proof = scope, proof is not None and proof.verdict == values["verdict"]
    return Finding(
        **values,
        statement=form.claim.statement,
        place=place,
        kind=form.kind,
        flaw=form.slip.flaw if form.slip and values["verdict"] == "refuted" else None,
        algorithms=_as_run(sweeps, "algorithm") or list(form.algorithms),
        profiles=_as_run(sweeps, "profile") or list(form.profiles),
        hard_cases=hard,
        hard_means=means,
        sampled=form.claim.is_sample,
        evidence=evidence,
        trusts=proof.trusts if is_by_proof else [],
        checked_by=proof.checked_by if is_by_proof else None,
        formal_statement=proof.formal_statement if is_by_proof else None,
        as_documented=values["verdict"] == ("refuted" if form.slip else expected),
        stronger_forms=[],
        why_no_stronger_form=form.why_no_stronger,
    )


def _as_run(sweeps: list[ClaimResult], setting: str) -> list[str]:
    return list(dict.fromkeys(result.settings[setting] for result in sweeps if setting in result.settings))


def _scope_of(sweeps: list[ClaimResult], in_brief: bool = False) -> str:
    """Name each domain once, with its power. Where its sweeps are not all of the row's runs, it says which they are."""
    alike = defaultdict(list)
    for result in sweeps:
        alike[result._listed_in_brief if in_brief else result._listed, result.settings.get("power")].append(result)
    scopes = []
    for (domain, power), own in alike.items():
        notes = [f"power {power}"] * bool(power)
        if "algorithm" in own[0].settings and len(own) < len(_as_run(sweeps, "algorithm")) * len(
            _as_run(sweeps, "profile")
        ):
            notes += [f"{result.settings['algorithm']} {result.settings['profile']}" for result in own]
        scopes.append(domain + f" ({', '.join(notes)})" * bool(notes))
    return "; ".join(scopes)
