"""Judge a claim on the cases of one shard."""

import copy
import time
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reducer.arrays import Array
from verifier.checker.certificate import require
from verifier.errors import InternalError
from verifier.explore.claim import Claim, Predicate
from verifier.explore.domains.bounds import Batch, Bounds, Shard, bind
from verifier.explore.domains.records import CaseError, Record
from verifier.explore.domains.roll import Receipt, Roll

_SECONDS_BETWEEN_REPORTS = 0.5


@dataclass
class Tally:
    """Counted up to and including the first counterexample, unless the sweep keeps going."""

    cases: int = 0
    applicable: int = 0
    graphs_by_order: Counter[int] = field(default_factory=Counter)
    counts: Counter[str] = field(default_factory=Counter)
    counterexample: Record | None = None
    failures_by_order: Counter[int] = field(default_factory=Counter)
    counts_by_order: dict[str, Counter[int]] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    """Of all counterexamples, until they are written."""
    ranges: dict[str, list[int]] = field(default_factory=dict)
    """For each function of the domain that has no name, the least and the most that it returned."""
    receipt: Receipt | None = None
    """Of one shard. A journal before version 4 has none."""

    def add(self, other: "Tally") -> None:
        self.cases += other.cases
        self.applicable += other.applicable
        self.graphs_by_order.update(other.graphs_by_order)
        self.counts.update(other.counts)
        self.counterexample = self.counterexample or other.counterexample
        self.failures_by_order.update(other.failures_by_order)
        for name, by_order in other.counts_by_order.items():
            self.counts_by_order.setdefault(name, Counter()).update(by_order)
        self.lines += other.lines
        for name, ends in other.ranges.items():
            values = self.ranges.get(name, []) + ends
            self.ranges[name] = [min(values), max(values)]

    def with_graphs_of(self, roll: Roll) -> "Tally":
        ranges = {name: [min(values), max(values)] for name, values in roll.values.items()}
        return replace(self, graphs_by_order=roll.graphs_by_order.copy(), ranges=ranges)


def tallies_by_name(claim: Claim) -> dict[str, Predicate]:
    """Functions that share a name, as lambdas do, are numbered so that their counts stay apart."""
    named: dict[str, Predicate] = {}
    for number, counted in enumerate(claim.tallies, 1):
        named[f"{counted.__name__} {number}" if counted.__name__ in named else counted.__name__] = counted
    return named


class Judge:
    def __init__(self, claim: Claim, bounds: Bounds) -> None:
        self.claim = claim
        self.bounds = bounds
        self._tallies = tallies_by_name(claim)
        functions = (*claim.hypotheses, *claim.tallies, claim.conclusion)
        self._bound: dict[Predicate, Callable[..., Any]] = {f: bind(f, bounds.settings) for f in functions}

    def shard(self, shard: Shard, roll: Roll, report: Callable[[Tally], None]) -> Tally:
        """Until there is a counterexample, `report` is told now and then how far a long shard has come."""
        tally, last_report = Tally(), time.monotonic()
        for batch in self.claim.domain.batches(shard, self.bounds, roll):
            own = self.batch(batch, roll.order)
            tally.add(own)
            if self.stops_at(tally):
                break
            require(own.cases == len(batch), f"{own.cases:,} cases were judged of a batch of {len(batch):,}")
            if not tally.counterexample and time.monotonic() - last_report > _SECONDS_BETWEEN_REPORTS:
                report(copy.deepcopy(tally.with_graphs_of(roll)))
                last_report = time.monotonic()
        return replace(tally.with_graphs_of(roll), receipt=roll.receipt())

    def stops_at(self, tally: Tally) -> bool:
        return bool(tally.counterexample) and not self.bounds.keep_going

    def batches(self, batches: Iterable[Batch]) -> Tally:
        tally = Tally()
        for batch in batches:
            tally.add(self.batch(batch))
            if self.stops_at(tally):
                break
        return tally

    def batch(self, batch: Batch, order: int = 0) -> Tally:
        tally, failures = self._all_at_once(batch) if self.claim.batched and len(batch) else self._one_by_one(batch)
        tally.counts_by_order = {name: Counter({order: count}) for name, count in tally.counts.items()}
        if failures:
            tally.counterexample = self.claim.domain.records.record(batch[failures[0]])
            tally.failures_by_order[order] = len(failures)
            tally.lines = [self.claim.domain.records.lines(batch, failures)] if self.bounds.lists_all else []
        return tally

    def _one_by_one(self, batch: Batch) -> tuple[Tally, list[int]]:
        claim = self.claim
        ask = self._ask
        counts = Counter[str]()
        failures = []
        index = -1
        applicable = 0
        tallies = list(self._tallies.items())
        for index in range(len(batch)):
            case = batch[index]
            if claim.hypotheses and not all(ask(hypothesis, case) for hypothesis in claim.hypotheses):
                continue
            applicable += 1
            for name, counted in tallies:
                counts[name] += ask(counted, case)
            if not ask(claim.conclusion, case):
                failures.append(index)
                if not self.bounds.keep_going:
                    break
        return Tally(index + 1, applicable, counts=counts), failures

    def _ask(self, function: Predicate, case: Any) -> bool:
        try:
            answer = self._bound[function](case)
        except InternalError:
            raise
        except (Exception, SystemExit) as error:
            raise CaseError(f"{function.__name__} raised {error!r}", self.claim.domain.records.record(case)) from error
        if answer is True:
            return True
        # A forgotten `return` must not pass for a refutation, nor a generator for a proof.
        if not isinstance(answer, bool | np.bool_):
            raise CaseError(
                f"{function.__name__} returned {answer!r:.60}, not True or False",
                self.claim.domain.records.record(case),
            )
        return bool(answer)

    def _all_at_once(self, batch: Batch) -> tuple[Tally, list[int]]:
        claim, applies = self.claim, np.ones(len(batch), bool)
        for hypothesis in claim.hypotheses:
            applies &= self._ask_all(hypothesis, batch)
            if not applies.any():
                return Tally(cases=len(batch)), []
        failures = np.flatnonzero(applies & ~self._ask_all(claim.conclusion, batch))
        end = int(failures[0]) + 1 if len(failures) and not self.bounds.keep_going else len(batch)
        counts = {name: int((applies & self._ask_all(f, batch))[:end].sum()) for name, f in self._tallies.items()}
        return Tally(end, int(applies[:end].sum()), counts=Counter(counts)), failures[failures < end].tolist()

    def _ask_all(self, function: Predicate, batch: Batch) -> Array:
        try:
            answers = np.broadcast_to(self._bound[function](batch), len(batch))
            if answers.dtype != bool:
                raise TypeError("a batched function must return booleans")
        except (CaseError, InternalError):
            raise
        except (Exception, SystemExit) as error:
            cause = f"{function.__name__} raised {error!r} on a batch of {len(batch):,}, of which the first is shown"
            raise CaseError(cause, self.claim.domain.records.record(batch[0])) from error
        return answers
