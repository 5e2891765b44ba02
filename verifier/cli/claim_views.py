"""How claims and their results look on a terminal."""

from __future__ import annotations

import itertools
import sys
from typing import TYPE_CHECKING, Any

from solver_models.coq.queries import files_behind
from verifier.cli.terminal import say, verdict
from verifier.cli.text import width_of
from verifier.cli.views import show_reading
from verifier.report import wording

if TYPE_CHECKING:
    from verifier.explore.claim import Claim
    from verifier.explore.result import ClaimResult
    from verifier.paper.audit import Finding
    from verifier.paper.contents import Item
    from verifier.paper.proofs import ProofResult
    from verifier.paper.standing import Row

_LONGEST_LINE = 600
_ROOM_FOR_STATEMENTS = 100
_NOT_RUN = "These are the documented verdicts, and nothing was run. `edgecert audit` computes them."


def claim_description(claim: Claim) -> dict[str, Any]:
    from verifier.explore.domains.bounds import Bounds
    from verifier.paper.claims import FORMS
    from verifier.paper.standing import documented

    form = FORMS[claim.name] if claim.is_built_in else None
    expected = documented()[claim.name] if claim.is_built_in else None
    slip = form and form.slip
    return {
        "claim": claim.name,
        "statement": claim.statement,
        "place": expected and expected.place,
        "kind": form and form.kind,
        "expected": expected and expected.verdict,
        "scope": claim.scope(Bounds()),
        "hypotheses": [hypothesis.__name__ for hypothesis in claim.hypotheses],
        "settings": claim.default_settings(),
        "slip": {key: getattr(slip, key) for key in ("fails", "repair", "meaning", "flaw")} if slip else None,
    }


def show_claims(descriptions: list[dict[str, Any]], in_full: bool) -> None:
    from verifier.paper.roles import LABELS, role_of

    for (name, place), forms in itertools.groupby(descriptions, lambda d: (d["claim"].partition("/")[0], d["place"])):
        say(name + f": {place}" * bool(place), "bold")
        for form in forms:
            notes = f"{LABELS[role_of(form['claim'], form['kind'])]}; {form['expected']}" if form["kind"] else ""
            say(f"  {form['claim']}" + f" ({notes})" * bool(notes) + f": {form['statement']}")
            details = {"default scope": form["scope"], "hypotheses": ", ".join(form["hypotheses"]) or "none"}
            for heading, text in (details | form["settings"] | (form["slip"] or {})).items() if in_full else ():
                if text is not None:
                    say(f"      {heading}: {text}")
    if any(form["expected"] for form in descriptions):
        say(_NOT_RUN, "dim")


def show_item(item: Item) -> None:
    """One statement of the paper, with the verdicts that an audit is expected to find."""
    from verifier.paper import standing
    from verifier.paper.claims import CLAIMS, SLIPS
    from verifier.paper.roles import HEADINGS, role_of

    findings = list(standing.documented().values())
    row = standing.row_of(item, findings)
    say(f"{item.name}: {item.title}", "bold")
    if item.says:
        lines = standing.standing_of(item, findings).headed()
    else:
        lines = {"Our verdict": standing.verdict_on_a_step(item, findings), "Not checked": row.not_checked}
    for heading, text in (lines | {"It rests on": "; ".join(item.rests_on), "Remarks": " ".join(item.remarks)}).items():
        if text:
            say(f"  {heading}: {text}")
    for role, heading in HEADINGS.items():
        claims = [own for own in row.checked if role_of(own["claim"], own["kind"]) == role]
        if claims:
            say(heading, "bold")
        for own in claims:
            say(f"  {own['claim']} ({own['verdict']}): {CLAIMS[own['claim']].statement}")
            if (slip := SLIPS.get(own["claim"])) and slip.flaw:
                say(f"      {slip.fails} {slip.meaning}")
    say(_NOT_RUN, "dim")


def _by_order(counts: dict[int, int]) -> str:
    return ", ".join(f"{order}: {count:,}" for order, count in counts.items())


def show_claim_result(result: ClaimResult) -> None:
    from verifier.explore.result import NO_SCOPE, counterexample_in_brief

    show_reading(result)
    label = result.claim + "".join(f" without {name}" for name in result.dropped)
    verdict(result.verdict, result.scope if result.scope != NO_SCOPE else str(result.reason), f"{label}: ")
    if result.reason and result.scope != NO_SCOPE:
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
        say(f"  by order: {_by_order(result.graphs_by_order)}")
    if result.counterexamples_by_order is not None:
        for name, counts in {"counterexamples": result.counterexamples_by_order, **result.counts_by_order}.items():
            say(f"  {sum(counts.values()):,} {name.replace('_', ' ')}, by order: {_by_order(counts)}")
    if result.counts_agree_with:
        say(f"  these counts agree with {result.counts_agree_with}")
    if result._completeness_in_words:
        say(f"  completeness: {result._completeness_in_words}")
    if result._case:
        say(f"  A {counterexample_in_brief(result)}:", "bold")
        if result._fault:
            say(f"    {result._fault.sentence}")
        for heading, text in wording.case_details(result._case):
            say(f"    {heading}: {text[:_LONGEST_LINE]}" + " … (--json has all)" * (len(text) > _LONGEST_LINE))


def _show_formal_statement(result: ProofResult | Finding) -> None:
    if result.checked_by and result.formal_statement:
        files = ", ".join(files_behind(result.formal_statement))
        where = f"; the definitions are in solver_models/coq/{files}" * (result.checked_by == "coq")
        say(f"  checked by {'Coq' if result.checked_by == 'coq' else 'Z3'}{where}")
        for line in result.formal_statement.splitlines():
            say(f"    {line}")


def _show_proof(result: Any) -> None:
    _show_formal_statement(result)
    for obligation in result.obligations:
        opinion = f", cvc5: {obligation.second_opinion}" * bool(obligation.second_opinion)
        needs = f"; needs {', '.join(obligation.needed)}" * bool(obligation.needed)
        say(f"  {obligation.name}: {obligation.verdict} ({obligation.evidence}{opinion}){needs}")
        if obligation.countermodel:
            say(f"    countermodel: {' '.join(obligation.countermodel.split())[:_LONGEST_LINE]}")
    if result.trusts:
        say(f"  trusts: {'; '.join(result.trusts)}")


def show_audit(findings: list[Finding]) -> None:
    from verifier.paper import pages, standing
    from verifier.paper.roles import HEADINGS, role_of
    from verifier.paper.statement import FLAWS

    has_room = (width_of(sys.stdout) or _ROOM_FOR_STATEMENTS) >= _ROOM_FOR_STATEMENTS
    for role, heading in HEADINGS.items():
        own = [finding for finding in findings if role_of(finding.claim, finding.kind) == role]
        if own:
            say(heading, "bold")
        for finding in own:
            notes = ["NOT AS DOCUMENTED"] * (not finding.as_documented)
            notes += [FLAWS[finding.flaw][0]] if finding.flaw else []
            notes += [f"{finding.applicable:,} applicable, {finding.hard_cases:,} hard"] * bool(finding.cases)
            verdict(finding.verdict, "; ".join(notes), f"{finding.claim}: ")
            if has_room:
                say(f"  {finding.statement}")
            ran = f"{finding.scope}; for {pages.runs_of(finding)}; " * bool(finding.cases)
            completeness = f"; completeness {finding.completeness}" if finding.completeness else ""
            say(f"  {ran}{finding.evidence}{completeness}")
            if finding.reason and not finding.as_documented:
                say(f"  {finding.reason}")
            if has_room and pages.stronger_of(finding):
                say(f"  Stronger forms. {pages.stronger_of(finding)}")
            if has_room:
                _show_formal_statement(finding)
        if own:
            say()
    for line in standing.headline(findings):
        say(f"- {line}", "bold")
    say("`--by-statement` follows the paper's own order, and `--report` writes a page with all of this.")


def show_rows(rows: list[Row]) -> None:
    from verifier.paper.pages import checked_in

    for row in rows:
        say(f"{row.name}: {row.title}", "bold")
        checked = "; ".join(checked_in(row)).replace("`", "")
        lines = {"checked": checked or "nothing", "not checked": row.not_checked, "by reading": " ".join(row.remarks)}
        for heading, text in (lines | {"in all": row.summary}).items():
            if text:
                say(f"  {heading}: {text}")
