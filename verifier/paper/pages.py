"""The audit's findings as a page and as Markdown."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from verifier.explore.result import counterexample_in_brief
from verifier.formats.output import write_text
from verifier.formats.source import Path
from verifier.paper import standing
from verifier.paper.audit import Finding
from verifier.paper.claims import SLIPS
from verifier.paper.contents import ITEMS
from verifier.paper.roles import HEADINGS, MENDED, role_of
from verifier.paper.statement import FLAWS, KINDS, PROFILES, REDUCTIONS
from verifier.report import pages

SOURCE = (
    "The paper is Jakob, Maus and Schager, “Towards Optimal Distributed Edge Coloring with Fewer Colors”, "
    "DISC 2025. We read its LaTeX source from arXiv:2504.13003, which carries no version number and has "
    "39 numbered statements. The proceedings and other versions may differ in their numbers and their text."
)
WHOSE_JUDGMENT = (
    "The verdicts on claims are computed by `edgecert audit`. How a statement is read, and how grave a flaw is, is "
    "model-labelled: a language model made those judgments. The authors have not reviewed them."
)
WHAT_WAS_CHECKED = (
    "We checked the paper's lemmas one by one, and ran its algorithms. Its clusters need a large Δ, so for a small one "
    "the paper itself turns to a cited algorithm with ⌊3Δ/2⌋ colors. Our proofs of the whole, in Coq, are about our "
    "simpler variant, the profile `tight`, which needs no such case."
)
PREFACES = {
    "addition": "These strengthen the paper or test our variant. A name with `repaired` implies no flaw.",
    "variant": "These refute no statement of the paper, whatever their names.",
}
_WHOSE = {"repair": "our repair ", "addition": "our ", "cited": "our "}
GLOSSARY = {
    "R": "The graph without the clusters' trees F; the paper's G − E_T. Phase 1 colors it with 2Δ−3 colors.",
    "level": "The vertices of a tree at one distance from its root; the paper's V_k. It shows the colors of its edges.",
    "hard cluster": "One whose vertices all have degree Δ, with no even cycle (profile paper) or no cycle at all "
    "(profile tight). Only these need a switch. Any other is easy.",
    "half": "One of the two virtual vertices into which a hard cluster is split, so as to win two edges. "
    "A half of the palette is Δ−1 of its 2Δ−2 colors.",
    "patch": "An uncolored component, with the colors of the other edges at each of its vertices. It stands for "
    "every graph around it. It is full if all those vertices have degree Δ.",
    "HSO": "Hypergraph sinkless orientation: give each vertex a hyperedge of its own. The vertices are clusters or "
    "their halves, and a hyperedge holds those that propose to one matching edge.",
    "δ, r": "The least degree of a vertex of that hypergraph, and its rank: the most vertices in a hyperedge.",
    "β": "Each vertex is within β hops of a root, in the power of G from which the roots are taken.",
    "algorithm": "mis, ruling and randomized are the paper's Algorithms 1, 3 and 4.",
    "profile": "paper follows the paper's constants and procedures, with the repairs. tight is our simpler variant, "
    "for every Δ ≥ 3.",
    "applicable, hard": "The cases that met the hypotheses, and those of them that put the statement to the test. "
    "A search stops at its first counterexample.",
    "completeness": "How it is known that the sweep left no case out; for a counterexample, none before it. certified: "
    "the checker counted the cases and told them apart. trusted: it did so for the graphs or patches, and the choices "
    "on each are the word of the function that lists them. none: the cases are a sample, or a list of parameters.",
    "stronger form": "The claim's own code with one small change that makes it false. It must be refuted, so that "
    "code which says less than the claim's words is noticed.",
    "proved, holds": "For every size, by the formal statement above and given what edgecert prove lists as "
    "trusted; on every case in the stated scope.",
}


def verdict_of(finding: Finding) -> str:
    return finding.verdict if finding.as_documented else f"{finding.verdict} (NOT AS DOCUMENTED)"


def stronger_of(finding: Finding) -> str:
    """Empty for a claim that is false, or that a proof watches over."""
    if finding.why_no_stronger_form:
        return f"None: {finding.why_no_stronger_form}."
    return " ".join(
        f"{own['change'][0].upper()}{own['change'][1:]}: {own['verdict']}." for own in finding.stronger_forms
    )


def runs_of(finding: Finding) -> str:
    if not finding.algorithms:
        return "any algorithm"
    algorithms = "all algorithms" if set(finding.algorithms) == set(REDUCTIONS) else ", ".join(finding.algorithms)
    return f"{algorithms}; {'both profiles' if set(finding.profiles) == set(PROFILES) else finding.profiles[0]}"


def grounds_of(finding: Finding) -> str:
    """What follows the verdict, so that it says how strong it is."""
    if finding._case:
        return f"by a counterexample {finding._case.size}."
    if finding.verdict == "proved":
        return f"in {str(finding.checked_by).capitalize()} for {finding.scope}."
    if finding.verdict != "holds":
        return f"({finding.reason})"
    return f"on {finding._listed_in_brief}." + f" Completeness: {finding.completeness}." * bool(finding.completeness)


def checked_in(row: standing.Row) -> list[str]:
    """The paper's own statement and its repair. Our other claims are shown only where there is nothing else."""
    lines: dict[str, list[str]] = {role: [] for role in HEADINGS}
    for own in row.checked:
        claim, outcome = own["claim"], own["verdict"]
        role = role_of(claim, own["kind"])
        if outcome == "refuted" and claim in SLIPS and (flaw := SLIPS[claim].flaw):
            outcome = f"shows a {FLAWS[flaw][0]}"
        elif outcome == "proved" and claim in MENDED and MENDED[claim].repair_lacks:
            outcome = "proved in part"
        lines[role].append(f"{_WHOSE.get(role, '')}`{claim}` {outcome}")
    return lines["paper"] + lines["repair"] or lines["addition"] + lines["cited"]


def _sentence(clause: str) -> str:
    return f"{clause[0].upper() if clause[0].isascii() else clause[0]}{clause[1:]}."


def render(template: str, **values: Any) -> str:
    words = {"slips": SLIPS, "kinds": KINDS, "flaws": FLAWS, "sections": HEADINGS, "role_of": role_of}
    return pages.render(__package__, template, in_brief=counterexample_in_brief, **words, **values)


def _audit(template: str, findings: Sequence[Finding]) -> str:
    return render(
        template,
        findings=findings,
        headline=standing.headline(findings),
        rows=standing.rows(findings),
        theorems=[(item, standing.standing_of(item, findings)) for item in ITEMS if item.says],
        found_flaws=standing.flaws_in(findings),
        strength_of_repair=partial(standing.strength_of_repair, findings=findings),
        source=SOURCE,
        whose_judgment=WHOSE_JUDGMENT,
        what_was_checked=WHAT_WAS_CHECKED,
        prefaces=PREFACES,
        checked_in=checked_in,
        grounds_of=grounds_of,
        sentence=_sentence,
        glossary=GLOSSARY,
        verdict_of=verdict_of,
        runs_of=runs_of,
        stronger_of=stronger_of,
    )


def write_audit_report(path: Path, findings: Sequence[Finding]) -> None:
    write_text(path, _audit("audit.html", findings))


def audit_markdown(findings: Sequence[Finding]) -> str:
    return _audit("audit.md", findings)
