"""Prove a claim for graphs of every size: by Coq, or as far as they go, by its obligations for Z3."""

import os
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from functools import partial

from solver_models import cnf
from solver_models.coq import build, queries
from solver_models.coq.installation import HOW_TO_INSTALL
from solver_models.proofs import arithmetic
from solver_models.proofs.obligations import Discharged, Proof, PropositionalObligation, discharge
from solver_models.running import Deadline, Undecided, run
from verifier.arguments import deadline_for
from verifier.engines.formal_check import require_a_valid_setting, why_coq_is_unusable
from verifier.engines.verification import why_not_refuted
from verifier.errors import InputError, InternalError
from verifier.explore.claim import Claim, suggestion
from verifier.explore.result import NO_SCOPE, ClaimResult
from verifier.explore.sweep import sweep
from verifier.formats.output import write_text
from verifier.formats.source import Path
from verifier.paper.claims import SLIPS
from verifier.paper.formal.ties import TIES, recorded, why_untied

Z3_MODELS = {name: tie.z3 for name, tie in TIES.items() if tie.z3} | {
    "rank-degree/count": arithmetic.papers_count_for_ruling_edges
}


@dataclass(frozen=True, kw_only=True, repr=False)
class ProofResult(ClaimResult):
    """What an attempt at a proof found. Its verdict is `proved`, `refuted`, `vacuous` or `unknown`.

    - `checked_by` is "coq" or "z3", for what checked the proof in this run. If it took both, it is "z3".
    - `formal_statement` is what was proved, and `trusts` lists what the proof takes for granted.
    - `obligations` lists the parts of the proof. Each has a `name`, a `verdict` and its `evidence`. For Z3, it also
      has the hypotheses that are `needed`, cvc5's `second_opinion`, and any `countermodel`.
    - `cases` counts the obligations, and `applicable` those proved from hypotheses that were shown to be satisfiable.
    """

    _IN_BRIEF = ("claim", "dropped", "scope", "checked_by", "reason")

    trusts: list[str] = field(default_factory=list)
    obligations: list[Discharged] = field(default_factory=list)
    checked_by: str | None = None
    formal_statement: str | None = None


def can_prove(name: str, deadline: Deadline) -> bool:
    """Whether a proof of all of the claim is within reach on this machine, given the time."""
    try:
        if _has_a_statement(name) and not why_coq_is_unusable(deadline):
            return True
    except Undecided:
        return True
    return name in TIES and name in Z3_MODELS and not Z3_MODELS[name]().gives_only


def _has_a_statement(name: str) -> bool:
    return bool(name in TIES and TIES[name].statement)


def prove(
    name: str, forms: list[Claim], drop: Collection[str] = (), export: Path | None = None, timeout: float | None = None
) -> ClaimResult:
    """Check the proofs that these forms have, and report them under one name."""
    deadline, dropped = deadline_for(timeout), [hypothesis.replace("-", "_") for hypothesis in drop]
    unknown = partial(ProofResult, verdict="unknown", claim=name, scope=NO_SCOPE, dropped=dropped)
    require_a_valid_setting()
    own = [form for form in forms if form.is_built_in and form.name in TIES | Z3_MODELS]
    if not own and name in SLIPS:
        return sweep(forms[0], {"drop": drop, "timeout": timeout})
    if not own:
        return unknown(reason="it has no proof model; `sweep` checks it up to a bound")
    for form in own:
        if form.name in TIES and (why := why_untied(form)):
            return unknown(reason=why)

    # Only Z3 gives countermodels, so without a hypothesis all goes to it.
    for_coq = [form.name for form in own if _has_a_statement(form.name) and not dropped]
    try:
        remedy = why_coq_is_unusable(deadline) if for_coq else None
    except Undecided as error:
        return unknown(reason=str(error))
    if remedy:
        for_coq = []
    for_z3 = [form.name for form in own if form.name not in for_coq]
    models = list(dict.fromkeys(Z3_MODELS[own] for own in for_z3 + for_coq * (export is not None) if own in Z3_MODELS))
    try:
        parts = [_by_z3(name, models, dropped, export, deadline)] if models else []
        parts += [_by_coq(name, for_coq, export, deadline)] if for_coq else []
    except Undecided as error:
        return unknown(reason=str(error))
    except build.Rejected as rejection:
        return unknown(reason=f"Coq does not accept the proof: {rejection}")
    if parts and parts[0].verdict != "proved":
        return parts[0]
    if lacking := [own for own in for_z3 if own not in Z3_MODELS or Z3_MODELS[own]().gives_only]:
        gives = Z3_MODELS[lacking[0]]().gives_only if lacking[0] in Z3_MODELS else None
        reason = f"of {lacking[0]}, Z3 gives " + (f"only {gives}" if gives else "nothing")
        reason += ", and Coq drops no hypothesis" if dropped else f". For the whole proof, {remedy or HOW_TO_INSTALL}"
        return (
            replace(parts[0], verdict="unknown", scope=NO_SCOPE, reason=reason, checked_by=None)
            if parts
            else unknown(reason=reason)
        )
    return _joined(
        parts,
        [TIES[form.name].scope if form.name in for_coq else Z3_MODELS[form.name]().scope for form in own],
        bool(for_z3),
    )


def _joined(parts: list[ProofResult], scopes: list[str], needs_z3: bool) -> ProofResult:
    obligations = [obligation for part in parts for obligation in part.obligations]
    relied_on = parts if needs_z3 else parts[-1:]
    return replace(
        relied_on[0],
        scope="; ".join(dict.fromkeys(scopes)),
        cases=len(obligations),
        applicable=len(obligations),
        obligations=obligations,
        trusts=[fact for part in relied_on for fact in part.trusts],
        formal_statement="\n".join(part.formal_statement or "" for part in relied_on),
    )


def _by_coq(name: str, claims: list[str], export: Path | None, deadline: Deadline) -> ProofResult:
    statements = list(
        dict.fromkeys(own for claim in claims for own in (TIES[claim].statement or "", *TIES[claim].also))
    )
    queries.require_proved(statements, deadline)
    for module in build.MODULES if export is not None else ():
        write_text(
            os.path.join(export or ".", "coq", f"{module}.v"), (build.SOURCES / f"{module}.v").read_text("utf-8")
        )
    return ProofResult(
        verdict="proved",
        claim=name,
        scope="",
        trusts=[
            "Coq's kernel, with no axiom",
            *_guards_of(claims),
            *dict.fromkeys(fact for claim in claims for fact in TIES[claim].trusts),
        ],
        obligations=[Discharged(statement, "proved", "coq") for statement in statements],
        checked_by="coq",
        formal_statement="\n".join(map(queries.text_of, statements)),
    )


def _guards_of(claims: list[str]) -> list[str]:
    """Say why we believe that the formal statements say what these claims do."""
    guards = []
    if compared := [claim for claim in claims if TIES[claim].encode]:
        true, false = (sum(recorded()[claim][truth] for claim in compared) for truth in ("true", "false"))
        guards.append(f"they agreed on {true} true and {false} false cases")
    if len(compared) < len(claims):
        guards.append(
            "no sample can test that, but the same definitions give a lower bound, accept right algorithms and "
            "reject wrong ones"
        )
    return [f"that the formal statement says what the claim does: {guard}" for guard in guards]


def _by_z3(
    name: str, models: list[Callable[[], Proof]], dropped: list[str], export: Path | None, deadline: Deadline
) -> ProofResult:
    result, files = run(lambda: _discharge_all(name, [model() for model in models], dropped), deadline, (InputError,))
    for file_name, text in files.items() if export is not None else ():
        write_text(os.path.join(export or ".", name.replace("/", "-"), file_name), text)
    for obligation in result.obligations:
        if obligation.second_opinion == "refuted":
            raise InternalError(f"ENGINES DISAGREE: z3 proves {obligation.name} and cvc5 refutes it; --export saves it")
    return result


def _discharge_all(name: str, proofs: list[Proof], dropped: list[str]) -> tuple[ProofResult, dict[str, str]]:
    obligations = {obligation.name: obligation for proof in proofs for obligation in proof.obligations}
    known = sorted({hypothesis for obligation in obligations.values() for hypothesis in obligation.hypotheses})
    for unknown in set(dropped) - set(known):
        raise InputError(
            f"the proof of {name} has no hypothesis {unknown}{suggestion(unknown, known)}; it has: {', '.join(known)}"
        )
    files = {f"{o.name}.smt2": o.script(o.conclusion, dropped) for o in obligations.values()}
    results = [discharge(obligation, dropped) for obligation in obligations.values()]
    results += [discharge_in_cnf(obligation, files) for proof in proofs for obligation in proof.propositional]

    verdicts = [result.verdict for result in results]
    verdict = next((worst for worst in ("refuted", "vacuous", "unknown") if worst in verdicts), "proved")
    reason = None if verdict == "proved" else f"the obligation {results[verdicts.index(verdict)].name} is {verdict}"
    if any(proof.refutes for proof in proofs):
        verdict = "refuted" if verdict == "proved" else "unknown"
    trusts = ["the SMT solver", *dict.fromkeys(fact for proof in proofs for fact in proof.trusts)]
    result = ProofResult(
        verdict=verdict,
        claim=name,
        scope="; ".join(proof.scope for proof in proofs),
        cases=len(results),
        applicable=verdicts.count("proved"),
        dropped=dropped,
        reason=reason,
        trusts=trusts,
        obligations=results,
        checked_by="z3" if verdict in ("proved", "refuted") else None,
        formal_statement="\n".join(obligation.in_brief(dropped) for obligation in obligations.values()),
    )
    return result, files


def discharge_in_cnf(obligation: PropositionalObligation, files: dict[str, str]) -> Discharged:
    if not cnf.solve(obligation.hypotheses).satisfiable:
        return Discharged(obligation.name, "vacuous", "sat")
    outcome = cnf.solve(obligation.denial, with_proof=True)
    files[f"{obligation.name}.cnf"] = "".join(obligation.denial.dimacs())
    if outcome.satisfiable:
        true = [str(name) for name, variable in obligation.denial.variables.items() if variable in outcome.true]
        return Discharged(obligation.name, "refuted", "sat", countermodel=" ".join(true))
    if why_not_refuted(obligation.denial.clauses, outcome.proof):
        return Discharged(obligation.name, "unknown", "sat, with a proof that did not check")
    files[f"{obligation.name}.drat"] = outcome.proof
    return Discharged(obligation.name, "proved", "drat")
