"""Some shards that another edgecert judged are judged again here, before its journal goes on.

A revision says that a built-in claim still means the same, but only if whoever changed the code remembered to raise it.
This check asks the code itself, and so also notices an engine that now judges otherwise. It is a sample: a change that
shows only in the larger shards of a long sweep passes it.
"""

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from solver_models.running import Deadline, Undecided, stream
from verifier.explore.claim import Claim
from verifier.explore.domains.bounds import Bounds, Shard
from verifier.explore.evaluate import Judge, Tally
from verifier.explore.workers import EXPLAINED, judge_shard

_MOST_CASES = 50_000
_SECONDS = 5


class SpotCheck(NamedTuple):
    agreeing: int | None = None
    """This many shards were judged again with the same outcome. It is None if the check was not called for."""
    differing: int | None = None
    """The shard with this index was judged otherwise, if one was."""


def spot_check(claim: Claim, bounds: Bounds, shards: Sequence[Shard], tallies: Mapping[int, Tally]) -> SpotCheck:
    """Judge a sample of the shards that have these tallies. It has a time limit of its own, so that it always runs."""
    sample = {index: bounds.loaded(shards[index]) for index in _sample_of(tallies)}

    def judge_again() -> Iterator[tuple[int, Tally]]:
        judge = Judge(claim, bounds)
        return ((index, judge_shard(judge, {}, shard).tally) for index, shard in sample.items())

    agreeing = 0
    judged = stream(judge_again, Deadline(_SECONDS), passing=EXPLAINED)
    with contextlib.suppress(Undecided), contextlib.closing(judged):
        for index, tally in judged:
            if _outcome(tally, bounds) != _outcome(tallies[index], bounds):
                return SpotCheck(agreeing, index)
            agreeing += 1
    return SpotCheck(agreeing)


def _sample_of(tallies: Mapping[int, Tally]) -> Iterator[int]:
    """Yield the first shard with a counterexample, on which a verdict rests alone, and then the smallest ones."""
    refuting = [index for index in sorted(tallies) if tallies[index].counterexample][:1]
    others = sorted(tallies.keys() - refuting, key=lambda index: (tallies[index].cases, index))
    cases = 0
    for index in refuting + others:
        yield index
        if (cases := cases + tallies[index].cases) > _MOST_CASES:
            return


def _outcome(tally: Tally, bounds: Bounds) -> tuple[int | None, ...]:
    """Return what every release must find alike.

    Another release of the reducer may find other colorings. So the tallied counts may differ, and so may the
    applicable cases of a claim that runs it.
    """
    applicable = None if "algorithm" in bounds.settings else tally.applicable
    failures = tally.failures_by_order.total() if bounds.keep_going else bool(tally.counterexample)
    return tally.cases, applicable, failures
