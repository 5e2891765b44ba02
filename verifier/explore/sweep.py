"""`sweep`: judge a claim on every case within bounds."""

import contextlib
import hashlib
import json
import logging
import time
from collections.abc import Collection, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, field, replace
from typing import Any

from solver_models.running import Deadline, Undecided
from verifier.errors import InputError, InternalError
from verifier.explore import nauty
from verifier.explore.claim import Claim
from verifier.explore.domain import SKIPPED, Bounds, CaseError, Record, Shard
from verifier.explore.evaluate import Judge, Tally, tallies_by_name
from verifier.explore.graph_file import GraphFile
from verifier.explore.journal import Journal, open_journal
from verifier.explore.lookup import find_one_claim
from verifier.explore.workers import available_cores, cluster_workers, local_workers
from verifier.formats.source import Path
from verifier.tasks.results import Result, deadline_for, within

# Most sweeps end sooner than workers would start, and workers forked after this inherit warm kernels.
_SECONDS_IN_PROCESS = 0.5

_log = logging.getLogger("edgecert")


@dataclass(frozen=True, kw_only=True)
class ClaimResult(Result):
    claim: str
    scope: str
    cases: int = 0
    applicable: int = 0
    graphs_by_order: dict[int, int] = field(default_factory=dict)
    skipped: int = 0
    """Graphs of the user's file that are not of the kind that the claim is about."""
    counts: dict[str, int] = field(default_factory=dict)
    """For each function in the claim's `counting`, the applicable cases of which it is true."""
    counterexample: Record | None = None
    minimality: str | None = None
    """Of the counterexample: "smallest" by vertices in the domain, "locally minimal", or "unknown"."""
    dropped: list[str] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    reason: str | None = None

    def save(self, path: Path) -> None:
        """Write the counterexample, which `check` replays."""
        from verifier.explore.counterexample import write_counterexample

        write_counterexample(path, self)


def sweep(
    claim: Claim | Path,
    *,
    max_vertices: int | None = None,
    degree: int | None = None,
    graphs: Path | GraphFile | None = None,
    drop: Collection[str] = (),
    jobs: int | None = None,
    journal: Path | None = None,
    scheduler: str | None = None,
    timeout: float | None = None,
    power: int | None = None,
    algorithm: str | None = None,
    profile: str | None = None,
    seed: int | None = None,
) -> ClaimResult:
    """Judge a claim on all cases up to a bound, or on the graphs of a file, and stop at a counterexample.

    >>> result = sweep("palette/repaired", max_vertices=5)
    >>> result.verdict, result.graphs_by_order
    ('holds', {1: 1, 2: 1, 3: 2, 4: 6, 5: 21})
    """
    deadline, found = deadline_for(timeout), find_one_claim(claim).without(drop)
    settings = {"power": power, "algorithm": algorithm, "profile": profile, "seed": seed}
    with bounds_for(found, max_vertices, degree, graphs, settings) as bounds:
        return sweep_within(found, bounds, deadline, jobs, journal, scheduler)


@contextlib.contextmanager
def bounds_for(
    claim: Claim,
    max_vertices: int | None,
    degree: int | None,
    graphs: Path | GraphFile | None,
    settings: dict[str, Any],
) -> Iterator[Bounds]:
    """Validate the user's bounds. Inside the block, a failure of the claim's code becomes a clear error."""
    for name, value, low in (
        ("max_vertices", max_vertices, 1),
        ("the degree", degree, 0),
        ("the power", settings["power"], 2),
    ):
        within(name, low if value is None else value, low, 1_000_000)
    effective = claim.default_settings()
    for name, value in settings.items():
        if value is not None and name in effective:
            effective[name] = value
        elif value is not None and name != "seed":
            _log.warning("%s does not depend on the %s", claim.name, name)
    with contextlib.ExitStack() as stack:
        if graphs is not None and not isinstance(graphs, GraphFile):
            graphs = stack.enter_context(contextlib.closing(GraphFile(graphs)))
        try:
            yield Bounds(max_vertices, degree, effective, graphs)
        except CaseError as error:
            message = f"in the claim {claim.name}, {error.cause}. The case: {json.dumps(error.record):.2000}"
            raise (InternalError if claim.is_built_in else InputError)(message) from error


def sweep_within(
    claim: Claim,
    bounds: Bounds,
    deadline: Deadline,
    jobs: int | None,
    journal: Path | None = None,
    scheduler: str | None = None,
) -> ClaimResult:
    jobs = available_cores() if jobs is None else within("the number of jobs", jobs, 1, 4096)
    shards, scope = claim.domain.shards(bounds), claim.domain.scope(bounds)
    scope += "".join(f"; {name} {value}" for name, value in bounds.settings.items())
    progress, reason = _Progress(claim.name, shards, {}, None), None
    with contextlib.ExitStack() as stack:
        if journal is not None:
            book = stack.enter_context(open_journal(journal, claim.name))
            progress = _Progress(claim.name, *book.resume(_parameters(claim, bounds, shards), shards), book)
            if progress.finished:
                _log.warning(
                    "%s: the journal has %d of %d shards", claim.name, len(progress.finished), len(progress.shards)
                )
        try:
            _run(Judge(claim, replace(bounds, graphs=None)), bounds.graphs, progress, deadline, jobs, scheduler)
        except Undecided as undecided:
            reason = f"{undecided}, with {len(progress.finished):,} of {len(progress.shards):,} shards finished"

    total, is_whole = progress.total()
    is_smallest = is_whole and claim.domain.is_ordered and not bounds.graphs
    return result_of(
        claim,
        bounds,
        total,
        scope,
        "smallest" if is_smallest else "unknown",
        None if is_whole else reason or "unfinished",
    )


def result_of(
    claim: Claim, bounds: Bounds, total: Tally, scope: str, minimality: str, unfinished: str | None
) -> ClaimResult:
    verdict = (
        "refuted" if total.counterexample else "unknown" if unfinished else "holds" if total.applicable else "vacuous"
    )
    return ClaimResult(
        verdict=verdict,
        claim=claim.name,
        scope=scope,
        cases=total.cases,
        applicable=total.applicable,
        graphs_by_order={order: count for order, count in sorted(total.graphs_by_order.items()) if order != SKIPPED},
        skipped=total.graphs_by_order[SKIPPED],
        counts={name: total.counts[name] for name in tallies_by_name(claim)},
        counterexample=total.counterexample,
        minimality=minimality if total.counterexample else None,
        dropped=list(claim.dropped),
        settings=dict(bounds.settings),
        reason={"unknown": unfinished, "vacuous": "no case meets the hypotheses, so nothing was checked"}.get(verdict),
    )


def _parameters(claim: Claim, bounds: Bounds, shards: list[Shard]) -> dict[str, Any]:
    return {
        "the claim's code": claim.fingerprint(),
        "max_vertices": bounds.max_vertices,
        "degree": bounds.degree,
        "settings": bounds.settings,
        "dropped": sorted(claim.dropped),
        "the file of graphs": bounds.graphs and hashlib.sha256(json.dumps(shards).encode()).hexdigest(),
        "scope": None if bounds.graphs else claim.domain.scope(bounds),
        "generator": nauty.geng_version() if any("geng" in shard for shard in shards) else None,
    }


class _Progress:
    """Only the shards up to the first counterexample count, so the result is the same on any workers."""

    def __init__(self, name: str, shards: list[Shard], finished: dict[int, Tally], journal: Journal | None) -> None:
        self.name, self.shards, self.finished, self.journal = name, shards, finished, journal
        self.needed = min((i + 1 for i, tally in finished.items() if tally.counterexample), default=len(shards))
        self.cases = sum(tally.cases for tally in finished.values())

    def pending(self) -> Iterator[int]:
        return (index for index in range(len(self.shards)) if index < self.needed and index not in self.finished)

    def finish(self, index: int, tally: Tally) -> None:
        if self.journal:
            self.journal.record(index, tally)
        self.finished[index] = tally
        self.cases += tally.cases
        if tally.counterexample:
            self.needed = min(self.needed, index + 1)
        self.report()

    def report(self) -> None:
        _log.info("%s: %d of %d shards, %s cases", self.name, len(self.finished), len(self.shards), f"{self.cases:,}")

    def total(self) -> tuple[Tally, bool]:
        """The sum, and whether no shard is missing from it."""
        total = Tally()
        for index in range(self.needed):
            total.add(self.finished.get(index, Tally()))
        return total, next(self.pending(), None) is None


def _run(
    judge: Judge, file: GraphFile | None, progress: _Progress, deadline: Deadline, jobs: int, scheduler: str | None
) -> None:
    def loaded(index: int) -> Shard:
        shard = progress.shards[index]
        return file.loaded(shard) if file and "digest" in shard else shard

    if scheduler is None and not deadline.is_set:
        started = time.monotonic()
        for index in progress.pending():
            if jobs > 1 and time.monotonic() - started > _SECONDS_IN_PROCESS:
                break
            progress.finish(index, judge.shard(loaded(index)))
    if next(progress.pending(), None) is None:
        return

    deadline.check()
    with cluster_workers(judge, scheduler) if scheduler else local_workers(judge, jobs) as workers:
        pending = progress.pending()
        running: dict[Future[Tally], int] = {}
        while True:
            capacity = workers.capacity()
            while len(running) < capacity and (following := next(pending, None)) is not None:
                running[workers.submit(loaded(following))] = following
            if all(index >= progress.needed for index in running.values()):
                return
            deadline.check()
            progress.report()
            for future in wait(running, min(deadline.remaining, 2), FIRST_COMPLETED).done:
                index = running.pop(future)
                try:
                    progress.finish(index, future.result())
                except (InputError, InternalError, CaseError):
                    raise
                except Exception as error:
                    raise InternalError(f"a worker failed on shard {index + 1}: {error!r}") from error
