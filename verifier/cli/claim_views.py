"""How claims and their results look on a terminal."""

from __future__ import annotations

import itertools
import sys
from typing import TYPE_CHECKING, Any

from verifier.cli.terminal import say, verdict
from verifier.cli.text import width_of
from verifier.cli.views import show_reading
from verifier.formats.named import counted
from verifier.report import wording

if TYPE_CHECKING:
    from verifier.explore.claim import Claim
    from verifier.explore.result import ClaimResult
    from verifier.paper.audit import Finding

_LONGEST_LINE = 600
_ROOM_FOR_STATEMENTS = 100


def claim_description(claim: Claim) -> dict[str, Any]:
    from verifier.explore.domains.base import Bounds
    from verifier.paper.claims import SLIPS, STATEMENTS
    from verifier.paper.proofs import PROOFS

    name = claim.name if claim.is_built_in else ""
    return {
        "claim": claim.name,
        "statement": claim.statement,
        "place": STATEMENTS[name.partition("/")[0]].place if name else None,
        "expected": None if not name else "refuted" if name in SLIPS else "proved" if name in PROOFS else "holds",
        "scope": claim.domain.scope(Bounds()),
        "hypotheses": [hypothesis.__name__ for hypothesis in claim.hypotheses],
        "settings": claim.default_settings(),
        "slip": vars(SLIPS[name]) if name in SLIPS else None,
    }


def show_claims(descriptions: list[dict[str, Any]], in_full: bool) -> None:
    for (name, place), forms in itertools.groupby(descriptions, lambda d: (d["claim"].partition("/")[0], d["place"])):
        say(name + f": {place}" * bool(place), "bold")
        for form in forms:
            say(f"  {form['claim']}" + " (false)" * bool(form["slip"]) + f": {form['statement']}")
            details = {"default scope": form["scope"], "hypotheses": ", ".join(form["hypotheses"]) or "none"}
            for heading, text in (details | form["settings"] | (form["slip"] or {})).items() if in_full else ():
                say(f"      {heading}: {text}")


def show_claim_result(result: ClaimResult) -> None:
    from verifier.explore.result import counterexample_in_brief

    show_reading(result)
    label = result.claim + "".join(f" without {name}" for name in result.dropped)
    verdict(result.verdict, result.scope if result.scope != "none" else str(result.reason), f"{label}: ")
    if result.reason and result.scope != "none":
        say(f"  {result.reason}")
    if hasattr(result, "obligations"):
        _show_proof(result)
        return
    say(f"  {result.cases:,} cases, of which {result.applicable:,} met the hypotheses")
    if result.skipped:
        say(f"  skipped, as outside that scope: {result.skipped:,} of the graphs given")
    if result.counts:
        say("  of those: " + ", ".join(f"{count:,} {name.replace('_', ' ')}" for name, count in result.counts.items()))
    if result.counts.get("with_switches") == 0 and result.verdict == "holds":
        say("  No run reached the switch, so this says nothing about it. Try --power 2, or reduction/planted.")
    if result.graphs_by_order:
        say("  by order: " + ", ".join(f"{order}: {count:,}" for order, count in result.graphs_by_order.items()))
    if result.counts_agree_with:
        say(f"  these counts agree with {result.counts_agree_with}")
    if result.counterexample:
        say(f"  A {counterexample_in_brief(result)}:", "bold")
        for heading, text in wording.case_details(result.counterexample):
            say(f"    {heading}: {text[:_LONGEST_LINE]}" + " … (--json has all)" * (len(text) > _LONGEST_LINE))


def _show_proof(result: Any) -> None:
    for obligation in result.obligations:
        opinion = f", cvc5: {obligation.second_opinion}" * bool(obligation.second_opinion)
        needs = f"; needs {', '.join(obligation.needed)}" * bool(obligation.needed)
        say(f"  {obligation.name}: {obligation.verdict} ({obligation.evidence}{opinion}){needs}")
        if obligation.countermodel:
            say(f"    countermodel: {' '.join(obligation.countermodel.split())[:_LONGEST_LINE]}")
    if result.trusts:
        say(f"  trusts: {'; '.join(result.trusts)}")


def show_audit(findings: list[Finding]) -> None:
    from verifier.paper import pages
    from verifier.paper.audit import NOT_MACHINE_CHECKED

    has_room = (width_of(sys.stdout) or _ROOM_FOR_STATEMENTS) >= _ROOM_FOR_STATEMENTS
    for finding in findings:
        surprise = "NOT AS DOCUMENTED; " * (not finding.as_documented)
        verdict(finding.verdict, surprise + counted(finding.applicable, "applicable case"), f"{finding.claim}: ")
        if has_room:
            say(f"  {finding.statement}")
        say(f"  {finding.scope}; {finding.evidence}")
    say("" if has_room else "\n`edgecert claims` gives the statements, and `--report` a page with all of this.")
    say(pages.audit_summary(findings), "bold")
    say("Not machine-checked:")
    for item in NOT_MACHINE_CHECKED:
        say(f"  - {item}")
