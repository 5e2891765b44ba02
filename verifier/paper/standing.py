"""What the findings add up to: for each statement of the paper, for each theorem, and for the whole."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from verifier.paper.audit import Finding
from verifier.paper.claims import FORMS, SLIPS, STATEMENTS
from verifier.paper.contents import CORRECTNESS, ITEMS, THEOREM_1, Item, bears_on, foundations
from verifier.paper.formal.ties import TIES
from verifier.paper.statement import FLAWS, Flaw

_STANDS = ("proved", "holds")
_HALL_RADIUS = "hall-radius/repaired"
_UNCONFIRMED = "NOT CONFIRMED"
_ARGUED = "only argued"


class Documented(NamedTuple):
    """What an audit is expected to find of a claim. It is for describing the claims without running them."""

    claim: str
    kind: str
    place: str
    verdict: str
    flaw: Flaw | None
    as_documented: bool = True


Findings = Sequence[Finding | Documented]


@cache
def documented() -> dict[str, Documented]:
    return {
        name: Documented(
            name,
            form.kind,
            STATEMENTS[name.partition("/")[0]].place_of(form),
            "refuted" if form.slip else "proved" if name in TIES else "holds",
            form.slip.flaw if form.slip else None,
        )
        for name, form in FORMS.items()
    }


@dataclass(frozen=True)
class Row:
    """One statement of the paper, and one object of `audit --by-statement --json`.

    - `name` is as in the paper, `title` says what it is about, and `rests_on` names the statements that it uses.
    - `checked` has the `claim`, `kind` and `verdict` of each claim that bears on it, and `not_checked` says the rest.
    - `remarks` come from reading the paper, and nothing checks them.
    - `summary` states a main result and our verdict on it. For any other statement, it is None.
    """

    name: str
    title: str
    checked: list[dict[str, str]]
    not_checked: str
    remarks: list[str]
    rests_on: list[str]
    summary: str | None


class Standing(NamedTuple):
    """Of a theorem or a corollary, in whole sentences."""

    says: str
    verdict: str
    proved: str
    not_proved: str

    def headed(self) -> dict[str, str]:
        return dict(zip(("It says", "Our verdict", "Proved", "Not proved"), self, strict=True))


def row_of(item: Item, findings: Findings) -> Row:
    return Row(
        item.name,
        item.title,
        [{"claim": f.claim, "kind": f.kind, "verdict": f.verdict} for f in findings if bears_on(f.claim, item)],
        _not_checked(item, findings),
        list(item.remarks),
        list(item.rests_on),
        " ".join(f"{key}: {text}" for key, text in standing_of(item, findings).headed().items()) if item.says else None,
    )


def rows(findings: Findings) -> list[Row]:
    return [row_of(item, findings) for item in ITEMS]


def _not_checked(item: Item, findings: Findings) -> str:
    own = [finding for finding in findings if bears_on(finding.claim, item)]
    if item.claims and all(finding.verdict in ("unknown", "vacuous") for finding in own):
        return "All of it, in this run."
    verdicts = {f.verdict for f in own if f.kind == "paper" and not f.flaw}
    is_bounded = "holds" in verdicts and "proved" not in verdicts
    return f"{item.unchecked} {'Cases beyond the sweeps.' * is_bounded}".strip()


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def flaws_in(findings: Findings) -> Findings:
    """The gravest first. Where several claims show one flaw, the last stands for it."""
    distinct = {(finding.claim.partition("/")[0], finding.flaw): finding for finding in findings if finding.flaw}
    return sorted(distinct.values(), key=_gravity)


def _gravity(finding: Finding | Documented) -> tuple[int, bool, bool]:
    """Order flaws by their kind, and then by how much their repairs leave open."""
    slip = SLIPS[finding.claim]
    is_whole = not slip.repair_lacks
    return list(FLAWS).index(str(finding.flaw)), is_whole, is_whole or slip.mended_by in TIES


def _number_of(flaw: str, flaws: Findings) -> str:
    count = sum(finding.flaw == flaw for finding in flaws)
    return f"{count} {FLAWS[flaw][count != 1]}"


def _numbers_of(flaws: Findings) -> str:
    return _listed([_number_of(flaw, flaws) for flaw in FLAWS if any(finding.flaw == flaw for finding in flaws)])


def strength_of_repair(flawed: str, findings: Findings) -> str:
    slip = SLIPS[flawed]
    verdict = next((finding.verdict for finding in findings if finding.claim == slip.mended_by), None)
    if verdict == "proved":
        return "proved in part" if slip.repair_lacks else "proved"
    if verdict == "holds":
        return _ARGUED if slip.repair_lacks else "tested on finitely many cases"
    return _UNCONFIRMED


def _repairs(findings: Findings) -> str:
    strengths = Counter(strength_of_repair(flaw.claim, findings) for flaw in flaws_in(findings))
    return _listed([f"{count} {'is' if count == 1 else 'are'} {how}" for how, count in sorted(strengths.items())])


def _is_borne_out(theorem: Item, findings: Findings) -> bool:
    """Whether the coloring's correctness and the Hall radius stand, and the rounds that were measured too."""
    verdicts = {finding.claim: finding.verdict for finding in findings}
    on_rounds = [name for name in FORMS if name.startswith(("rounds/", "shattering/")) and bears_on(name, theorem)]
    on_rounds = [name for name in on_rounds if name not in SLIPS]
    return bool(on_rounds) and all(verdicts.get(name) in _STANDS for name in [*on_rounds, CORRECTNESS, _HALL_RADIUS])


def _is_proved(claim: str, findings: Findings) -> bool:
    return any(finding.claim == claim and finding.verdict == "proved" for finding in findings)


def standing_of(theorem: Item, findings: Findings) -> Standing:
    items = foundations(theorem)
    own = [finding for finding in findings if any(bears_on(finding.claim, item) for item in items)]
    if surprises := [finding.claim for finding in own if not finding.as_documented]:
        which = "all its claims" if len(surprises) == len(own) else ", ".join(surprises)
        verdict = f"We give none, as this run did not find the documented verdicts on {which}."
        return Standing(theorem.says, verdict, "Nothing, in this run.", "All of it.")
    if not _is_borne_out(theorem, findings):
        return _standing_of_a_corollary(theorem, items, findings)

    flaws = [flaw for flaw in flaws_in(own) if theorem.algorithm in FORMS[flaw.claim].algorithms]
    strengths = {flaw.claim: strength_of_repair(flaw.claim, findings) for flaw in flaws}
    judged = ["It stands for Δ ≥ 3, as far as we can tell."]
    judged += [f"We had to repair {_numbers_of(flaws)}."] * bool(flaws)
    judged += [
        f"One gap is grave: {SLIPS[claim].brief}, and our repair is {_ARGUED}. {SLIPS[claim].repair_lacks}"
        for claim, strength in strengths.items()
        if strength == _ARGUED
    ]
    lacking = [
        f"The repair of {flaw.place} is proved only in part."
        for flaw in flaws
        if strengths[flaw.claim] == "proved in part"
    ]
    return Standing(
        theorem.says, " ".join(judged), _proved_of(theorem, findings), " ".join([*theorem.reservations, *lacking])
    )


def _proved_of(result: Item, findings: Findings) -> str:
    proved = [meaning for claim, meaning in result.proved.items() if _is_proved(claim, findings)]
    return " ".join(proved) or "Nothing, as this run had no Coq. All runs that were tried gave a correct coloring."


def _is_reached(corollary: Item, findings: Findings) -> bool:
    """Return whether all claims on the oracle `polylog` stand, and those on the rounds of the theorems under it."""
    verdicts = {finding.claim: finding.verdict for finding in findings}
    own = [name for name in FORMS if name.startswith("polylog/") and bears_on(name, corollary)]
    theorems = [item for item in foundations(corollary) if item.algorithm]
    are_borne_out = all(_is_borne_out(theorem, findings) for theorem in theorems)
    return bool(own) and are_borne_out and all(verdicts.get(name) in _STANDS for name in own)


def _standing_of_a_corollary(corollary: Item, items: list[Item], findings: Findings) -> Standing:
    if not _is_reached(corollary, findings):
        return Standing(corollary.says, "We neither confirm nor refute it.", "Nothing, in this run.", "All of it.")
    verdict = (
        "For Δ ≥ 3, its first bound is reached with `polylog`, an oracle of our own. That follows the plan of Balliu, "
        "Brandt, Kuhn and Olivetti, and no human has reviewed it. It beats `panconesi-rizzi` only from about Δ = 2⁶⁴, "
        "and we claim no record. We neither confirm nor refute the second bound."
    )
    cited = [item.name for item in items if item.has_a_stand_in]
    lacking = ["That these steps add up to the oracle's bound is argued, and tested on samples."]
    lacking += [f"We do not implement {_listed(cited)}, which are cited results."] * bool(cited)
    return Standing(
        corollary.says, verdict, _proved_of(corollary, findings), " ".join([*lacking, *corollary.reservations])
    )


def verdict_on_a_step(item: Item, findings: Findings) -> str:
    """For a statement that is no main result."""
    own = [finding for finding in findings if finding.kind == "paper" and bears_on(finding.claim, item)]
    if not own:
        return "It rests on other work, which the paper cites. The claims below are ours."
    if flaws := flaws_in(own):
        return f"We found {_numbers_of(flaws)}, and our repair is {strength_of_repair(flaws[0].claim, findings)}."
    return "We found no flaw in it."


def headline(findings: Findings) -> list[str]:
    """A few lines for a reader who has not seen the paper. They are on its own statements alone."""
    if surprises := [finding.claim for finding in findings if not finding.as_documented]:
        verdicts = Counter(finding.verdict for finding in findings if not finding.as_documented)
        is_one_story = len(surprises) == len(findings) > 1 and len(verdicts) == 1
        return [f"These verdicts are not the documented ones: {'all' if is_one_story else ', '.join(surprises)}."]

    lines = []
    if theorems := [item.name for item in ITEMS if item.says and _is_borne_out(item, findings)]:
        how = "This run proved no bound on rounds, as it had no Coq."
        if all(_is_proved(claim, findings) for claim in (THEOREM_1, "upper-bound/core", "lower-bound/all-sizes")):
            how = (
                "Coq proves Theorem 1, by a simpler variant of the algorithm, and proves that 2Δ−2 colors "
                "take Θ(log n) deterministic rounds at every fixed Δ ≥ 3. Of Theorem 2 it proves the core. The "
                "rounds of Theorem 4 are only argued."
            )
        lines.append(f"For Δ ≥ 3, the main results ({_listed(theorems)}) stand, as far as we can tell. {how}")
    if corollaries := [item.name for item in ITEMS if item.says and _is_reached(item, findings)]:
        lines.append(
            f"The first bounds of {_listed(corollaries)} are reached with an oracle of our own, which no human "
            "has reviewed. Their second bounds are not checked."
        )
    flaws = flaws_in(findings)
    for flaw in FLAWS:
        if own := [finding for finding in flaws if finding.flaw == flaw]:
            details = [f"In {finding.place}, {SLIPS[finding.claim].brief}." for finding in own]
            if flaw == "wording":
                details = ["None of them harms the results for Δ ≥ 3."]
            lines.append(" ".join([f"We found {_number_of(flaw, flaws)}.", *details]))
    if flaws:
        lines.append(f"We give a repair for each. Of these, {_repairs(findings)}.")
    return lines
