"""`search`: look for a counterexample, smallest first, and then beyond what can be enumerated."""

import contextlib
import random
import tempfile
import warnings
from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from solver_models.running import Undecided, run_if_timed
from verifier.explore.claim import Claim
from verifier.explore.domain import Batch, Bounds, CaseError
from verifier.explore.evaluate import Judge, Tally
from verifier.explore.graph_file import GraphFile
from verifier.explore.lookup import find_one_claim
from verifier.explore.sweep import ClaimResult, bounds_for, result_of, sweep_within
from verifier.formats.source import Path
from verifier.tasks.results import deadline_for, within


def search(
    claim: Claim | Path,
    *,
    max_vertices: int | None = None,
    degree: int | None = None,
    graphs: Path | GraphFile | None = None,
    drop: Collection[str] = (),
    beyond: int | None = None,
    samples: int = 200,
    jobs: int | None = None,
    timeout: float | None = None,
    power: int | None = None,
    algorithm: str | None = None,
    profile: str | None = None,
    seed: int | None = None,
) -> ClaimResult:
    """Enumerate up to `max_vertices`, then ask SAT for stuck patches, then let Hypothesis sample and shrink.

    With `max_vertices`, nothing larger is tried unless `beyond` gives a larger bound for the last two steps.

    >>> result = search("star/printed")
    >>> result.verdict, result.counterexample["vertices"], result.minimality
    ('refuted', 4, 'smallest')
    """
    deadline, found = deadline_for(timeout), find_one_claim(claim).without(drop)
    within("the number of samples", samples, 1, 10**9)
    within("beyond", 1 if beyond is None else beyond, 1, 1000)
    settings = {"power": power, "algorithm": algorithm, "profile": profile, "seed": seed}
    with bounds_for(found, max_vertices, degree, graphs, settings) as bounds:
        judge = Judge(found, bounds)
        if bounds.graphs:
            # A shape of the user's may have too many patches to enumerate, so the solver goes first.
            with contextlib.suppress(Undecided):
                picked = run_if_timed(lambda: _ask_solver(judge), deadline, passing=(CaseError,))
                if picked.counterexample:
                    return result_of(
                        found, bounds, picked, f"found by SAT among {found.domain.scope(bounds)}", "unknown", None
                    )
        swept = sweep_within(found, bounds, deadline, jobs)
        if swept.verdict in ("refuted", "unknown") or bounds.graphs or (max_vertices and (beyond or 0) <= max_vertices):
            return swept

        total, scope = (
            Tally(swept.cases, swept.applicable, Counter(swept.graphs_by_order), Counter(swept.counts)),
            swept.scope,
        )
        steps = [
            (lambda: _ask_solver(judge), "stuck ones picked by SAT", "unknown"),
            (lambda: _sample(judge, bounds, beyond, samples, seed or 0), "sampled", "locally minimal"),
        ]
        for step, how, minimality in steps:
            try:
                tally = run_if_timed(step, deadline, passing=(CaseError,))
            except Undecided as undecided:
                return replace(
                    swept, verdict="unknown", reason=f"{undecided} beyond the enumeration, which found nothing"
                )
            total.add(tally)
            scope += f"; and {tally.cases:,} larger cases, {how}" * bool(tally.cases)
            if total.counterexample:
                return result_of(found, bounds, total, scope, minimality, None)
        return result_of(found, bounds, total, scope, "unknown", None)


def _ask_solver(judge: Judge) -> Tally:
    return judge.batches(judge.claim.domain.solver_cases(judge.bounds))


def _sample(judge: Judge, bounds: Bounds, most_vertices: int | None, samples: int, seed: int) -> Tally:
    """Hypothesis only ever accepts a smaller case that fails too, so the last failure is the shrunk one."""
    import hypothesis

    total = Tally()

    def fails(batch: Batch) -> bool:
        tally = judge.batch(batch)
        if not total.counterexample:
            total.add(tally)
        return tally.counterexample is not None

    with tempfile.TemporaryDirectory() as scratch, warnings.catch_warnings():
        warnings.simplefilter("ignore", hypothesis.errors.HypothesisWarning)
        hypothesis.configuration.set_hypothesis_home_dir(scratch)  # Else it leaves files in the user's folder.
        options = hypothesis.settings(
            max_examples=samples, database=None, deadline=None, verbosity=hypothesis.Verbosity.quiet
        )
        try:
            if (strategy := judge.claim.domain.samples(bounds, most_vertices)) is not None:
                shrunk = hypothesis.find(strategy, fails, settings=options, random=random.Random(seed))
                total.counterexample = judge.batch(shrunk).counterexample
        except hypothesis.errors.NoSuchExample:
            pass
        finally:
            hypothesis.configuration.set_hypothesis_home_dir(None)
    return total
