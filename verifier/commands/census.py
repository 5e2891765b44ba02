"""`census`: graphs by class, each of them checked."""

import functools
from dataclasses import dataclass, field, replace
from typing import Any

from reducer.arrays import Array
from verifier.arguments import within
from verifier.checker.limits import MAX_VERTICES
from verifier.errors import InputError
from verifier.explore import sweep as sweeping
from verifier.explore.claim import Claim
from verifier.explore.classes import Classes
from verifier.explore.domains.accounting import Strength
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.graphs import Graphs
from verifier.explore.result import ClaimResult, Interrupted
from verifier.formats.source import Path
from verifier.model.readings import Reading
from verifier.options import SweepOptions
from verifier.results import ReadResult, how_read


@dataclass(frozen=True, kw_only=True, repr=False)
class CensusResult(ReadResult):
    """Numbers of graphs by class. Its verdict is `certified`, `vacuous`, or `unknown` with the counts so far.

    - `scope` says which graphs were counted, and `completeness` how it is known that none is missing.
    - `graphs_by_order` maps each number of vertices to the number of graphs, and `class_2_by_order` to that of class 2.
    - `critical_by_order` counts the critical graphs, and `not_overfull_by_order` those of them that have at most
      Δ·⌊n/2⌋ edges. Both are None unless critical graphs were asked for.
    - `counts_agree_with` names the published sequence that `graphs_by_order` is known to match.
    - `skipped` counts the graphs of your file that are outside the scope.
    - `reason` says why the verdict is not `certified`.
    """

    _IN_BRIEF = ("scope", "class_2_by_order", "critical_by_order", "completeness", "reason")

    scope: str
    graphs_by_order: dict[int, int]
    class_2_by_order: dict[int, int]
    critical_by_order: dict[int, int] | None = None
    not_overfull_by_order: dict[int, int] | None = None
    counts_agree_with: str | None
    completeness: Strength = field(default=None, compare=False)
    skipped: int
    reason: str | None
    _completeness_in_words: str | None = field(default=None, repr=False, compare=False)


@functools.lru_cache(maxsize=1)
def _classes(graphs: GraphBatch) -> Classes:
    """The functions of a claim are asked one after another about the same batch."""
    return Classes(graphs)


def is_of_class_1(graphs: GraphBatch) -> Array:
    """Journals know a census by the names of this function and the next three."""
    return _classes(graphs).is_class_1


def is_not_critical(graphs: GraphBatch) -> Array:
    return ~_classes(graphs).is_critical


def class_2(graphs: GraphBatch) -> Array:
    return ~_classes(graphs).is_class_1


def critical_and_not_overfull(graphs: GraphBatch) -> Array:
    return _classes(graphs).is_critical & ~_classes(graphs).is_overfull


def census(
    domain: Graphs | None = None,
    *,
    max_vertices: int | None = None,
    degree: int | None = None,
    girth: int | None = None,
    graphs: Any = None,
    found: Path | None = None,
    jobs: int | None = None,
    journal: Path | None = None,
    scheduler: str | None = None,
    timeout: float | None = None,
    max_degree: int | None = None,
    cyclic_connectivity: int | None = None,
    critical: bool = False,
) -> CensusResult:
    """Count the graphs of class 2 in `domain`, by default the connected ones, or in `graphs`. `found` lists them.

    With `critical`, it also counts those whose chromatic index falls if any edge is deleted, and `found` lists these.

    >>> census(max_vertices=6).class_2_by_order
    {1: 0, 2: 0, 3: 1, 4: 0, 5: 4, 6: 3}
    """
    domain = Graphs(connected="wlog") if domain is None else domain
    if not isinstance(domain, Graphs):
        raise InputError("the domain must be one such as Graphs(connected=True); give your own graphs as `graphs`")
    limits: dict[str, Any] = {"girth": girth, "max_degree": max_degree, "cyclic_connectivity": cyclic_connectivity}
    if max_degree is not None:
        within("the maximum degree", max_degree, 0, MAX_VERTICES)
    domain = replace(domain, **{name: limit for name, limit in limits.items() if limit is not None})
    if critical:
        claim = Claim("census", domain, (), is_not_critical, (class_2, critical_and_not_overfull), batched=True)
    else:
        claim = Claim("census", domain, (), is_of_class_1, batched=True)
    options = SweepOptions(max_vertices=max_vertices, degree=degree, graphs=graphs, jobs=jobs, timeout=timeout)
    try:
        return _as_a_census(sweeping.sweep(claim, options, journal, scheduler, keep_going=True, found=found))
    except Interrupted as interrupt:
        raise Interrupted(_as_a_census(interrupt.result)) from None


def _as_a_census(swept: ClaimResult) -> CensusResult:
    is_empty = swept.verdict == "vacuous"

    def by_order(counts: dict[int, int]) -> dict[int, int]:
        return {order: counts[order] for order in swept.graphs_by_order}

    found = by_order(swept.counterexamples_by_order or {})
    tables: dict[str, Any] = {"class_2_by_order": found}
    if swept.counts:
        tables = {
            "class_2_by_order": by_order(swept.counts_by_order[class_2.__name__]),
            "critical_by_order": found,
            "not_overfull_by_order": by_order(swept.counts_by_order[critical_and_not_overfull.__name__]),
        }
    return CensusResult(
        verdict="vacuous" if is_empty else "unknown" if swept.reason else "certified",
        **{key: getattr(swept, key) for key in how_read(Reading(), 0, 0)},
        scope=swept.scope,
        graphs_by_order=swept.graphs_by_order,
        **tables,
        counts_agree_with=swept.counts_agree_with,
        completeness=swept.completeness,
        _completeness_in_words=swept._completeness_in_words,
        skipped=swept.skipped,
        reason="there is no such graph" if is_empty else swept.reason,
    )
