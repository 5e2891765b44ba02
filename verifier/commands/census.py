"""`census`: graphs by class, each of them checked."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reducer.graph import Array
from solver_models.running import Deadline
from verifier.checker.batches import check_class_1
from verifier.checker.certificate import Invalid
from verifier.engines.checking import rejected
from verifier.engines.index import certified_index
from verifier.errors import InputError
from verifier.explore import sweep as sweeping
from verifier.explore.claim import Claim
from verifier.explore.domains.base import Strength
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.graphs import Graphs
from verifier.explore.result import ClaimResult, Interrupted
from verifier.formats.named import NamedGraph, Reading
from verifier.formats.source import Path
from verifier.options import SweepOptions
from verifier.results import ReadResult, how_read


@dataclass(frozen=True, kw_only=True)
class CensusResult(ReadResult):
    scope: str
    graphs_by_order: dict[int, int]
    class_2_by_order: dict[int, int]
    counts_agree_with: str | None
    completeness: Strength = field(default=None, compare=False)
    skipped: int
    reason: str | None
    _completeness_in_words: str | None = field(default=None, repr=False, compare=False)


def is_of_class_1(graphs: GraphBatch) -> Array:
    """Journals know a census by the name of this function."""
    from verifier.engines.quick.coloring import try_batch

    blank = np.zeros(len(graphs.pairs), np.int32)
    is_class_1, colors = try_batch(graphs.order, graphs.sizes, graphs.pairs, graphs.max_degree, blank)
    colored = graphs.select(is_class_1)
    try:
        check_class_1(graphs.order, colored.sizes, colored.pairs, colors.compress(is_class_1.repeat(graphs.sizes)))
    except Invalid as reason:
        raise rejected(reason) from None
    for index in np.flatnonzero(~is_class_1).tolist():
        named = NamedGraph(np.arange(graphs.order), None, graphs.arrays(index), is_multigraph=graphs.is_multigraph)
        is_class_1[index] = certified_index(named, Deadline()).header["verdict"] == "class-1"
    return is_class_1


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
) -> CensusResult:
    """Count the graphs of class 2 in `domain`, by default the connected ones, or in `graphs`. `found` lists them.

    >>> census(max_vertices=6).class_2_by_order
    {1: 0, 2: 0, 3: 1, 4: 0, 5: 4, 6: 3}
    """
    domain = Graphs(connected="wlog") if domain is None else domain
    if not isinstance(domain, Graphs):
        raise InputError("the domain must be one such as Graphs(connected=True); give your own graphs as `graphs`")
    claim = Claim(
        "census", replace(domain, girth=girth) if girth is not None else domain, (), is_of_class_1, batched=True
    )
    options = SweepOptions(max_vertices=max_vertices, degree=degree, graphs=graphs, jobs=jobs, timeout=timeout)
    try:
        return _as_a_census(sweeping.sweep(claim, options, journal, scheduler, keep_going=True, found=found))
    except Interrupted as interrupt:
        raise Interrupted(_as_a_census(interrupt.result)) from None


def _as_a_census(swept: ClaimResult) -> CensusResult:
    is_empty = swept.verdict == "vacuous"
    return CensusResult(
        verdict="vacuous" if is_empty else "unknown" if swept.reason else "certified",
        **{key: getattr(swept, key) for key in how_read(Reading(), 0, 0)},
        scope=swept.scope,
        graphs_by_order=swept.graphs_by_order,
        class_2_by_order={order: (swept.counterexamples_by_order or {})[order] for order in swept.graphs_by_order},
        counts_agree_with=swept.counts_agree_with,
        completeness=swept.completeness,
        _completeness_in_words=swept._completeness_in_words,
        skipped=swept.skipped,
        reason="there is no such graph" if is_empty else swept.reason,
    )
