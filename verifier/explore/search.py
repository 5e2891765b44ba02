"""Look for a counterexample, smallest first, and then beyond what can be enumerated."""

import contextlib
import random
import tempfile
import warnings
from collections import Counter
from dataclasses import replace

from solver_models.running import Undecided, run, run_if_timed
from verifier.arguments import deadline_for, within
from verifier.errors import InputError
from verifier.explore.claim import Claim
from verifier.explore.domains.bounds import Batch, Bounds
from verifier.explore.domains.records import CaseError
from verifier.explore.evaluate import Judge, Tally
from verifier.explore.result import ClaimResult, Interrupted, result_of
from verifier.explore.sweep import bounds_for, sweep_within
from verifier.options import SAMPLES, SweepOptions

_BEYOND = "beyond the enumeration, which found nothing"


def search(claim: Claim, options: SweepOptions, beyond: int | None = None, samples: int = SAMPLES) -> ClaimResult:
    deadline, found = deadline_for(options.get("timeout")), claim.without(options.get("drop") or ())
    within("the number of samples", samples, 1, 10**9)
    within("beyond", 1 if beyond is None else beyond, 1, 1000)
    with bounds_for(found, options) as bounds:
        judge = Judge(found, bounds)
        if bounds.graphs:
            # A shape of the user's may have too many patches to enumerate, so the solver goes first.
            with contextlib.suppress(Undecided):
                picked = run_if_timed(lambda: _ask_solver(judge), deadline, passing=(CaseError,))
                if picked.counterexample:
                    return result_of(
                        found,
                        bounds,
                        replace(picked, counts_by_order={}),
                        f"found by SAT among {found.domain.scope(bounds)}",
                        "unknown",
                        None,
                    )
        swept = sweep_within(found, bounds, deadline, options.get("jobs"))
        is_all_asked = bounds.max_vertices and (beyond or 0) <= bounds.max_vertices
        if swept.verdict in ("refuted", "unknown") or bounds.graphs or is_all_asked:
            return swept

        total, scope = (
            Tally(swept.cases, swept.applicable, Counter(swept.graphs_by_order), Counter(swept.counts)),
            swept.scope,
        )
        # Sampling changes Hypothesis's global settings, which other threads must not see.
        steps = [
            (run_if_timed, lambda: _ask_solver(judge), "stuck ones picked by SAT", "unknown"),
            (
                run,
                lambda: _sample(judge, bounds, beyond, samples, options.get("seed") or 0),
                "sampled",
                "locally minimal",
            ),
        ]
        for runner, step, how, minimality in steps:  # noqa: B007
            try:
                tally = runner(step, deadline, passing=(CaseError, InputError))
            except Undecided as undecided:
                return replace(swept, verdict="unknown", reason=f"{undecided} {_BEYOND}")
            except KeyboardInterrupt:
                raise Interrupted(replace(swept, verdict="unknown", reason=f"interrupted {_BEYOND}")) from None
            total.add(tally)
            scope += f"; and {tally.cases:,} larger cases, {how}" * bool(tally.cases)
            if total.counterexample:
                break
        beyond_it = ". This says nothing of the larger cases" * (total.cases > swept.cases)
        return replace(
            result_of(found, bounds, total, scope, minimality, None),
            counts_agree_with=swept.counts_agree_with,
            completeness=swept.completeness,
            _completeness_in_words=swept._completeness_in_words and f"{swept._completeness_in_words}{beyond_it}",
            counts_by_order=swept.counts_by_order,
        )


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
    return total
