"""Discharge a claim's proof obligations, for graphs of every size."""

import os
from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from solver_models import cnf
from solver_models.proofs import arithmetic, clustering, moves, switch, trees
from solver_models.proofs.obligations import Discharged, Proof, PropositionalObligation, discharge
from solver_models.running import Undecided, run
from verifier.arguments import deadline_for
from verifier.checker.refutation import why_not_refuted
from verifier.errors import InputError, InternalError
from verifier.explore.claim import Claim, suggestion
from verifier.explore.result import ClaimResult
from verifier.explore.sweep import sweep
from verifier.formats.output import write_text
from verifier.formats.source import Path
from verifier.paper.claims import SLIPS

PROOFS: dict[str, Callable[[], Proof]] = {
    "star/repaired": trees.star,
    "perfect-tree/printed": trees.colorful_leaves,
    "colorful-leaves/printed": trees.colorful_leaves,
    "colorful-leaves/repaired": trees.colorful_leaves,
    "easy-component/printed": trees.obstruction,
    "easy-component/repaired": trees.obstruction,
    "obstruction/repaired": trees.obstruction,
    "clustering/repaired": clustering.clustering,
    "enough-leaves/printed": arithmetic.papers_leaf_count,
    "enough-leaves/ruling": arithmetic.leaf_count_with_ruling_sets,
    "enough-leaves/repaired": arithmetic.tight_leaf_count,
    "rank-degree/printed": arithmetic.papers_degree_and_rank,
    "rank-degree/count": arithmetic.papers_count_for_ruling_edges,
    "rank-degree/larger-power": arithmetic.counts_at_power_twelve,
    "rank-degree/repaired": arithmetic.tight_hall_condition,
    "move-matching/repaired": moves.move_matching,
    "move-ruling/repaired": moves.move_ruling,
    "switch/repaired": switch.level_rule,
    "switch/tight": switch.two_leaf_rule,
    "least-power/6": arithmetic.sixth_power_suffices,
}


@dataclass(frozen=True, kw_only=True)
class ProofResult(ClaimResult):
    """`cases` counts the obligations, and `applicable` those proved from hypotheses shown to be satisfiable."""

    trusts: list[str] = field(default_factory=list)
    obligations: list[Discharged] = field(default_factory=list)


def prove(
    name: str, forms: list[Claim], drop: Collection[str] = (), export: Path | None = None, timeout: float | None = None
) -> ClaimResult:
    """Discharge the proofs that these forms have, and report them under one name."""
    deadline = deadline_for(timeout)
    builders = list(dict.fromkeys(PROOFS[form.name] for form in forms if form.is_built_in and form.name in PROOFS))
    if not builders and name in SLIPS:
        return sweep(forms[0], {"drop": drop, "timeout": timeout})
    if not builders:
        return ProofResult(
            verdict="unknown", claim=name, scope="none", reason="it has no proof model; `sweep` checks it up to a bound"
        )

    dropped = [hypothesis.replace("-", "_") for hypothesis in drop]
    try:
        result, files = run(
            lambda: _discharge_all(name, [build() for build in builders], dropped), deadline, passing=(InputError,)
        )
    except Undecided as reason:
        return ProofResult(verdict="unknown", claim=name, scope="none", reason=str(reason), dropped=dropped)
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
    if why_not_refuted(iter(obligation.denial.clauses), outcome.proof):
        return Discharged(obligation.name, "unknown", "sat, with a proof that did not check")
    files[f"{obligation.name}.drat"] = outcome.proof
    return Discharged(obligation.name, "proved", "drat")
