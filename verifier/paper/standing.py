"""What the findings add up to: for each statement of the paper, for each theorem, and for the whole."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from verifier.formats.named import counted
from verifier.paper.audit import Finding
from verifier.paper.claims import SLIPS
from verifier.paper.contents import ITEMS, Item, bears_on, foundations
from verifier.paper.statement import FLAWS

_STANDS = ("proved", "holds")


@dataclass(frozen=True)
class Row:
    """One statement of the paper. The fields are the keys of `audit --by-statement --json`."""

    name: str
    title: str
    checked: list[dict[str, str]]
    not_checked: str
    remarks: list[str]
    rests_on: list[str]
    summary: str | None


def rows(findings: Sequence[Finding]) -> list[Row]:
    return [
        Row(
            item.name,
            item.title,
            [{"claim": f.claim, "kind": f.kind, "verdict": f.verdict} for f in findings if bears_on(f.claim, item)],
            _not_checked(item, findings),
            list(item.remarks),
            list(item.rests_on),
            theorem_summary(item, findings) if item.is_main else None,
        )
        for item in ITEMS
    ]


def _not_checked(item: Item, findings: Sequence[Finding]) -> str:
    own = [finding for finding in findings if bears_on(finding.claim, item)]
    if item.claims and all(finding.verdict in ("unknown", "vacuous") for finding in own):
        return "All of it, in this run."
    verdicts = {f.verdict for f in own if f.kind == "paper" and not f.flaw} or {f.verdict for f in own}
    is_bounded = "holds" in verdicts and "proved" not in verdicts
    return f"{item.unchecked} {'Cases beyond the sweeps.' * is_bounded}".strip()


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def _flaws(findings: Sequence[Finding]) -> list[Finding]:
    """One finding for each flaw, though several forms may show it."""
    return list({(f.claim.partition("/")[0], f.flaw): f for f in findings if f.flaw}.values())


def _number_of(flaw: str, flaws: Sequence[Finding]) -> str:
    count = sum(finding.flaw == flaw for finding in flaws)
    return f"{count} {FLAWS[flaw][count != 1]}"


def _repairs(flaws: Sequence[Finding], findings: Sequence[Finding]) -> str:
    verdicts = {finding.claim: finding.verdict for finding in findings}
    repairs = Counter(verdicts.get(SLIPS[flaw.claim].mended_by or "") for flaw in flaws)
    lacking = len(flaws) - repairs["proved"] - repairs["holds"]
    parts = [(repairs["proved"], "proved"), (repairs["holds"], "checked on bounded cases"), (lacking, "NOT CONFIRMED")]
    return _listed([f"{count} {'is' if count == 1 else 'are'} {how}" for count, how in parts if count])


def theorem_summary(theorem: Item, findings: Sequence[Finding]) -> str:
    items = foundations(theorem)
    own = [finding for finding in findings if any(bears_on(finding.claim, item) for item in items)]
    flaws = _flaws(own)
    found = [_number_of(flaw, flaws) for flaw in FLAWS if any(finding.flaw == flaw for finding in flaws)]
    sentences = [f"It rests on {counted(len(items) - 1, 'other row')}."]
    if found:
        sentences.append(f"With its own, they have {_listed(found)}. Of the repairs, {_repairs(flaws, findings)}.")
    if surprises := [finding.claim for finding in own if not finding.as_documented]:
        sentences.append(f"Not as documented: {', '.join(surprises)}.")
    if cited := [item.name for item in items if item.has_a_stand_in]:
        sentences.append(f"We do not implement {_listed(cited)}, and check slower oracles in their place.")
    if theorem.unchecked:
        sentences.append(_rounds_of(theorem, findings))
    return " ".join(sentences)


def _verdicts_on_rounds(theorem: Item, findings: Sequence[Finding]) -> list[str] | None:
    """Of the coloring's correctness, and of the Hall radius. None unless they stand, and the measured rounds too."""
    verdicts = {finding.claim: finding.verdict for finding in findings}
    measured = [verdicts.get(name) for name in theorem.claims if name.startswith("rounds/")]
    measured += [f.verdict for f in findings if f.claim.startswith("shattering/") and bears_on(f.claim, theorem)]
    own = [verdicts.get(name, "unknown") for name in ("reduction/every-choice", "hall-radius/repaired")]
    return own if measured and all(verdict in _STANDS for verdict in [*measured, *own]) else None


def _rounds_of(theorem: Item, findings: Sequence[Finding]) -> str:
    if (verdicts := _verdicts_on_rounds(theorem, findings)) is None:
        return "Its bound on rounds is not checked, so it is neither confirmed nor, for Δ ≥ 3, refuted."
    correct, radius = ("is proved" if verdict == "proved" else "holds on bounded cases" for verdict in verdicts)
    return (
        f"For our variant, at every Δ ≥ 3: that the coloring is correct {correct}; the Hall radius, which carries the "
        f"logarithm, {radius}; and the bound on rounds that we derive from it holds on a sample of runs."
    ) + " That shattering leaves small components is argued and sampled, but not machine-checked." * (
        "shattering" in theorem.claims
    )


def headline(findings: Sequence[Finding]) -> list[str]:
    """Five lines, on the paper's own statements alone."""
    if surprises := [finding.claim for finding in findings if not finding.as_documented]:
        verdicts = Counter(finding.verdict for finding in findings if not finding.as_documented)
        is_one_story = len(surprises) == len(findings) > 1 and len(verdicts) == 1
        return [f"These verdicts are not the documented ones: {'all' if is_one_story else ', '.join(surprises)}."]
    flaws, lines = _flaws(findings), []
    for flaw in FLAWS:
        own = [finding for finding in flaws if finding.flaw == flaw]
        places = [f"{finding.place}: {SLIPS[finding.claim].brief}" for finding in own]
        lines += [f"{_number_of(flaw, flaws)}. {'. '.join(places)}."] * bool(own)
    standing = Counter(
        finding.verdict for finding in findings if finding.kind == "paper" and finding.verdict in _STANDS
    )
    lines.append(
        f"Of the repairs, {_repairs(flaws, findings) or 'none is needed'}. Of the other checks of the paper's own "
        f"statements, {standing['proved']} are proofs, and {standing['holds']} hold on bounded cases."
    )
    shown = [item.name for item in ITEMS if item.is_main and _verdicts_on_rounds(item, findings)]
    lines.append(
        f"Our variant meets the round bounds of {_listed(shown) or 'no theorem'} on all sampled runs. Our arguments "
        "for these bounds are only partly machine-checked. By our reading, the proof of Theorem 4 does not treat "
        "small Δ, for which our variant takes a higher power of the graph."
    )
    return lines
