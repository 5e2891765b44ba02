"""The result of judging a claim."""

import os
from collections import Counter
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

from solver_models.running import Deadline
from verifier.engines.extension.answer import answer
from verifier.errors import InputError
from verifier.explore.claim import Claim
from verifier.explore.completeness import Completeness
from verifier.explore.counterexample import Counterexample, write_counterexample
from verifier.explore.domains.accounting import Strength
from verifier.explore.domains.bounds import Bounds
from verifier.explore.domains.roll import LOOPS, REPEATS, SKIPPED
from verifier.explore.evaluate import Tally, tallies_by_name
from verifier.formats.certificates import write_certificate
from verifier.formats.source import Path
from verifier.model.readings import Reading
from verifier.plurals import counted
from verifier.report.case import Case
from verifier.results import ReadResult, how_read

if TYPE_CHECKING:
    from verifier.report.case_scene import Fault
    from verifier.report.scene import Scene

NO_SCOPE = "none"
"""A result has this scope if nothing was judged at all."""


@dataclass(frozen=True, kw_only=True, repr=False)
class ClaimResult(ReadResult):
    """What a sweep or a search found. Its verdict is `holds`, `refuted`, `vacuous` or `unknown`.

    The question:

    - `claim` is the claim's name, and `scope` says in words which cases were judged.
    - `dropped` lists the hypotheses that were left out, and `settings` has values such as `power` and `seed`.

    The cases:

    - `cases` counts those that were judged, and `applicable` those that met the hypotheses.
    - `graphs_by_order` maps each number of vertices to the number of graphs. `counts_agree_with` names the published
      sequence that it is known to match.
    - `completeness` says how it is known that no case is missing: `certified`, `counted`, `trusted` or None.
    - `skipped` counts the graphs of your file that are not of the kind that the claim is about.
    - `counts` has, for each function in the claim's `counting`, the applicable cases of which it is true.
      `counts_by_order` has the same for each order.

    The outcome:

    - `counterexample` is a dict that describes the failing case. Its attribute `graph` is a networkx graph.
    - `minimality` is "smallest" if no case in the scope has fewer vertices, "locally minimal" if shrinking found
      nothing smaller, and otherwise "unknown".
    - `counterexamples_by_order` counts all failing cases, if the sweep kept going.
    - `reason` says why the verdict is `unknown` or `vacuous`, or why the counts are not complete.
    """

    _IN_BRIEF: ClassVar[tuple[str, ...]] = (
        "claim",
        "dropped",
        "scope",
        "applicable",
        "completeness",
        "minimality",
        "reason",
    )

    claim: str
    scope: str
    cases: int = 0
    applicable: int = 0
    graphs_by_order: dict[int, int] = field(default_factory=dict)
    counts_agree_with: str | None = None
    completeness: Strength = field(default=None, compare=False)
    skipped: int = 0
    counts: dict[str, int] = field(default_factory=dict)
    counts_by_order: dict[str, dict[int, int]] = field(default_factory=dict)
    counterexamples_by_order: dict[int, int] | None = None
    counterexample: Counterexample | None = None
    minimality: str | None = None
    dropped: list[str] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    reason: str | None = None
    _case: Case | None = field(default=None, repr=False, compare=False)
    _listed: str = field(default="", repr=False, compare=False)
    """This is the scope of the domain alone, without the settings, and `_listed_in_brief` is that for a table."""
    _listed_in_brief: str = field(default="", repr=False, compare=False)
    _fault: "Fault | None" = field(default=None, repr=False, compare=False)
    _completeness_in_words: str | None = field(default=None, repr=False, compare=False)

    def to_json(self) -> dict[str, Any]:
        """The keys on reading are there only if a file was read."""
        unread = () if self.format else how_read(Reading(), 0, 0)
        return {key: value for key, value in super().to_json().items() if key not in unread}

    def save(self, path: Path) -> None:
        """Write the counterexample, which `check` replays. To an .npz file, the certificate of its precoloring."""
        if self.counterexample is None:
            raise InputError("this result has no counterexample")
        if os.fspath(path).endswith(".npz") and self._case and self._case.question:
            certificate = answer(self._case.question, Deadline()).certificate
            assert certificate is not None
            write_certificate(path, certificate)
        else:
            write_counterexample(path, self.claim, self.dropped, self.settings, self.counterexample)

    def _scene(self) -> "Scene | None":
        from verifier.report.case_scene import Fault, counterexample_scene

        if self._case is None:
            return None
        fault, question = self._fault, self._case.question
        if fault is None and question and (core := answer(question, Deadline()).core) is not None:
            legend = f"these alone cannot be completed with {counted(question.palette, 'color')}"
            fault = Fault(legend, "", edges=question.graph.edges[core].tolist())
        return counterexample_scene(self._case, fault)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with what had been judged by then."""

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"after {self.result.cases:,} cases" if isinstance(self.result, ClaimResult) else str(self.result.reason)


def result_of(
    claim: Claim, bounds: Bounds, total: Tally, scope: str, minimality: str, unfinished: str | None
) -> ClaimResult:
    verdict = (
        "refuted" if total.counterexample else "unknown" if unfinished else "holds" if total.applicable else "vacuous"
    )
    reading = bounds.graphs.reading if bounds.graphs else Reading()
    # What a claim knows of its faults may not be so without a hypothesis, or under a user's names.
    is_located = not claim.dropped and not bounds.graphs
    orders = sorted({order for order in total.graphs_by_order if order >= 0} | set(total.failures_by_order)) or [0]
    by_order = {name: total.counts_by_order.get(name, Counter()) for name in tallies_by_name(claim)}
    has_all_orders = all(own.total() == total.counts[name] for name, own in by_order.items())
    reasons = {"unknown": unfinished, "vacuous": "no case meets the hypotheses, so nothing was checked"}
    if bounds.keep_going and unfinished:
        reasons["refuted"] = f"the counts are not complete: {unfinished}"
    return ClaimResult(
        verdict=verdict,
        claim=claim.name,
        **how_read(reading, total.graphs_by_order[LOOPS], total.graphs_by_order[REPEATS]),
        scope=scope,
        cases=total.cases,
        applicable=total.applicable,
        graphs_by_order={order: count for order, count in sorted(total.graphs_by_order.items()) if order >= 0},
        skipped=total.graphs_by_order[SKIPPED],
        counts={name: total.counts[name] for name in tallies_by_name(claim)},
        counts_by_order={name: {n: own[n] for n in orders} for name, own in by_order.items() if has_all_orders},
        counterexamples_by_order={n: total.failures_by_order[n] for n in orders} if bounds.keep_going else None,
        counterexample=Counterexample(total.counterexample) if total.counterexample else None,
        minimality=minimality if total.counterexample else None,
        dropped=list(claim.dropped),
        settings=dict(bounds.settings),
        reason=reasons.get(verdict),
        _case=claim.domain.records.describe(total.counterexample) if total.counterexample else None,
        _listed=claim.scope(bounds),
        _listed_in_brief=claim.scope(bounds, in_brief=True),
        _fault=claim.locate(total.counterexample) if claim.locate and total.counterexample and is_located else None,
    )


def completeness_fields(completeness: Completeness | None) -> dict[str, Any]:
    if completeness is None:
        return {}
    return {
        "completeness": completeness.strength,
        "_completeness_in_words": completeness.in_words(),
    }


def counterexample_in_brief(result: ClaimResult) -> str:
    """Return the size of a refuted result's counterexample, and whether that is the smallest."""
    assert result._case is not None
    strengths = {"smallest": "the smallest in scope", "locally minimal": "locally minimal only"}
    strength = strengths.get(result.minimality or "", "not shown to be the smallest")
    return f"counterexample {result._case.size}{result._case.aside}, {strength}"
