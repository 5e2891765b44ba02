"""Judge a claim on every case within bounds."""

import contextlib
import json
import logging
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from solver_models.running import Deadline, Undecided, run_if_timed
from verifier.arguments import deadline_for, within
from verifier.errors import InputError, InternalError
from verifier.explore.claim import Claim
from verifier.explore.cluster import ClusterWorkers
from verifier.explore.domains.bounds import SETTINGS, Bounds, Shard
from verifier.explore.domains.graph_file import given_graphs
from verifier.explore.domains.records import CaseError
from verifier.explore.domains.roll import checking_completeness
from verifier.explore.evaluate import Judge
from verifier.explore.found import open_found
from verifier.explore.identity import SweepIdentity
from verifier.explore.journal import open_journal
from verifier.explore.parcel import pack
from verifier.explore.progress import Progress
from verifier.explore.provenance import lasting_parts
from verifier.explore.result import ClaimResult, Interrupted, completeness_fields, result_of
from verifier.explore.workers import EXPLAINED, Judged, LocalWorkers, Workers, available_cores, judge_shard
from verifier.formats.source import Path
from verifier.options import SweepOptions

# Most sweeps end sooner than workers would start, and workers forked after this inherit warm kernels.
_SECONDS_IN_PROCESS = 0.5
# Nobody knows how long a user's function takes.
_SHARD_OF_A_SLOW_CLAIM = 25

_log = logging.getLogger("edgecert")


def sweep(
    claim: Claim,
    options: SweepOptions,
    journal: Path | None = None,
    scheduler: str | None = None,
    keep_going: bool = False,
    found: Path | None = None,
) -> ClaimResult:
    deadline, claim = deadline_for(options.get("timeout")), claim.without(options.get("drop") or ())
    with bounds_for(claim, options) as bounds:
        # A journal keeps the counterexamples too, so that a later run can write them all.
        lists_all = found is not None or (keep_going and journal is not None)
        bounds = replace(bounds, keep_going=keep_going or lists_all, lists_all=lists_all)
        return sweep_within(claim, bounds, deadline, options.get("jobs"), journal, scheduler, found)


@contextlib.contextmanager
def bounds_for(claim: Claim, options: SweepOptions) -> Iterator[Bounds]:
    """Validate the user's bounds. Inside the block, a failure of the claim's code becomes a clear error."""
    max_vertices = options.get("max_vertices")
    degree = options.get("degree")
    graphs = options.get("graphs")
    settings = {name: options.get(name) for name in SETTINGS}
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
    with given_graphs(graphs, multigraph=claim.domain.has_parallel_edges) as given:
        try:
            bounds = Bounds(max_vertices, degree, effective, given)
            yield (
                bounds
                if claim.batched or claim.is_built_in
                else replace(bounds, shard_size=_SHARD_OF_A_SLOW_CLAIM, cuts_evenly=True)
            )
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
    found: Path | None = None,
) -> ClaimResult:
    jobs = available_cores() if jobs is None else within("the number of jobs", jobs, 1, 4096)
    shards, scope = claim.domain.shards(bounds), claim.scope(bounds)
    scope += "".join(f"; {name} {value}" for name, value in bounds.settings.items())
    reason, interrupted = None, False
    with checking_completeness(), contextlib.ExitStack() as stack:
        progress = stack.enter_context(contextlib.closing(Progress(claim, bounds, shards, deadline)))
        record = None if journal is None else stack.enter_context(open_journal(journal, claim))
        found_file = None if found is None else stack.enter_context(open_found(found, claim, bounds))
        try:
            if record:
                progress.claim_parts = stack.enter_context(lasting_parts(claim))
                identity = SweepIdentity(claim, progress.claim_parts, bounds, shards, progress.generator)
                progress.resume(
                    record, identity, shards if record.has_a_plan() else _plan(claim, bounds, shards, deadline)
                )
            else:
                progress.begin(_plan(claim, bounds, shards, deadline))
            if found_file:
                progress.write_to(found_file)
            _run(Judge(claim, replace(bounds, graphs=None)), progress, deadline, jobs, scheduler)
        except (Undecided, KeyboardInterrupt) as stop:
            interrupted = isinstance(stop, KeyboardInterrupt)
            finished = f"{len(progress.finished):,} of {len(progress.shards):,} shards finished"
            reason = f"{'interrupted' if interrupted else stop}, with {finished}"
        total, completeness = progress.total(), progress.completeness()

    is_whole = completeness is not None
    for name, (least, most) in total.ranges.items():
        scope += f"; `{name}` gave {least}" + (f" to {most}" if most > least else "")
    minimality = "smallest" if is_whole and claim.domain.is_ordered and not bounds.graphs else "unknown"
    result = result_of(claim, bounds, total, scope, minimality, None if is_whole else reason or "unfinished")
    result = replace(result, counts_agree_with=progress.agreement(), **completeness_fields(completeness))
    if interrupted:
        raise Interrupted(result)
    return result


def _plan(claim: Claim, bounds: Bounds, shards: list[Shard], deadline: Deadline) -> list[Shard]:
    if not (bounds.graphs and claim.domain.can_cut_finer):
        return shards
    return run_if_timed(partial(claim.domain.cut_finer, shards, bounds), deadline, passing=EXPLAINED)


def _run(judge: Judge, progress: Progress, deadline: Deadline, jobs: int, scheduler: str | None) -> None:
    work = partial(judge_shard, judge, progress.claim_parts)
    if scheduler is None and not deadline.is_set:
        started = time.monotonic()
        for index in progress.pending():
            if jobs > 1 and time.monotonic() - started > _SECONDS_IN_PROCESS:
                break
            progress.finish(index, work(progress.loaded(index), partial(progress.note, index)))
    if next(progress.pending(), None) is None:
        return

    deadline.check()
    if scheduler:
        parcel, progress.claim_parts = pack(judge)
    with contextlib.closing(
        ClusterWorkers(scheduler, parcel, progress.expected) if scheduler else LocalWorkers(work, jobs, deadline)
    ) as workers:
        _share_out(workers, progress, deadline)


def _share_out(workers: Workers, progress: Progress, deadline: Deadline) -> None:
    pending, running = progress.pending(), set[int]()
    while True:
        while workers.has_room() and (following := next(pending, None)) is not None:
            workers.submit(following, progress.loaded(following))
            running.add(following)
        if not any(map(progress.is_wanted, running)):
            return
        deadline.check()
        progress.report()
        for index, reply in workers.results(min(deadline.remaining, 2)):
            if isinstance(reply, Judged):
                running.remove(index)
                progress.finish(index, reply)
            else:
                progress.note(index, reply)
