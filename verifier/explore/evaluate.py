"""Judge a claim on the cases of one shard."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reducer.graph import Array
from verifier.explore.claim import Claim, Predicate
from verifier.explore.domains.base import Batch, Bounds, CaseError, Record, Shard, bind


@dataclass
class Tally:
    """Counted up to and including the first counterexample."""

    cases: int = 0
    applicable: int = 0
    graphs_by_order: Counter[int] = field(default_factory=Counter)
    counts: Counter[str] = field(default_factory=Counter)
    counterexample: Record | None = None

    def add(self, other: "Tally") -> None:
        self.cases += other.cases
        self.applicable += other.applicable
        self.graphs_by_order.update(other.graphs_by_order)
        self.counts.update(other.counts)
        self.counterexample = self.counterexample or other.counterexample


def tallies_by_name(claim: Claim) -> dict[str, Predicate]:
    """Functions that share a name, as lambdas do, are numbered so that their counts stay apart."""
    named: dict[str, Predicate] = {}
    for number, counted in enumerate(claim.tallies, 1):
        named[f"{counted.__name__} {number}" if counted.__name__ in named else counted.__name__] = counted
    return named


class Judge:
    def __init__(self, claim: Claim, bounds: Bounds) -> None:
        self.claim, self.bounds, self._tallies = claim, bounds, tallies_by_name(claim)
        functions = (*claim.hypotheses, *claim.tallies, claim.conclusion)
        self._bound: dict[Predicate, Callable[..., Any]] = {f: bind(f, bounds.settings) for f in functions}

    def shard(self, shard: Shard) -> Tally:
        graphs_by_order: Counter[int] = Counter()
        tally = self.batches(self.claim.domain.batches(shard, self.bounds, graphs_by_order))
        return replace(tally, graphs_by_order=graphs_by_order)

    def batches(self, batches: Iterable[Batch]) -> Tally:
        tally = Tally()
        for batch in batches:
            tally.add(self.batch(batch))
            if tally.counterexample:
                break
        return tally

    def batch(self, batch: Batch) -> Tally:
        return self._all_at_once(batch) if self.claim.batched and len(batch) else self._one_by_one(batch)

    def _one_by_one(self, batch: Batch) -> Tally:
        claim, tally = self.claim, Tally()
        for index in range(len(batch)):
            case = batch[index]
            tally.cases += 1
            if all(self._ask(hypothesis, case) for hypothesis in claim.hypotheses):
                tally.applicable += 1
                for name, counted in self._tallies.items():
                    tally.counts[name] += self._ask(counted, case)
                if not self._ask(claim.conclusion, case):
                    tally.counterexample = claim.domain.record(case)
                    break
        return tally

    def _ask(self, function: Predicate, case: Any) -> bool:
        try:
            answer = self._bound[function](case)
        except (Exception, SystemExit) as error:
            raise CaseError(f"{function.__name__} raised {error!r}", self.claim.domain.record(case)) from error
        # A forgotten `return` must not pass for a refutation, nor a generator for a proof.
        if not isinstance(answer, bool | np.bool_):
            raise CaseError(
                f"{function.__name__} returned {answer!r:.60}, not True or False", self.claim.domain.record(case)
            )
        return bool(answer)

    def _all_at_once(self, batch: Batch) -> Tally:
        claim, applies = self.claim, np.ones(len(batch), bool)
        for hypothesis in claim.hypotheses:
            applies &= self._ask_all(hypothesis, batch)
            if not applies.any():
                return Tally(cases=len(batch))
        failures = np.flatnonzero(applies & ~self._ask_all(claim.conclusion, batch))
        end = int(failures[0]) + 1 if len(failures) else len(batch)
        counts = {name: int((applies & self._ask_all(f, batch))[:end].sum()) for name, f in self._tallies.items()}
        counterexample = claim.domain.record(batch[end - 1]) if len(failures) else None
        return Tally(end, int(applies[:end].sum()), Counter(), Counter(counts), counterexample)

    def _ask_all(self, function: Predicate, batch: Batch) -> Array:
        try:
            answers = np.broadcast_to(self._bound[function](batch), len(batch))
            if answers.dtype != bool:
                raise TypeError("a batched function must return booleans")
        except CaseError:
            raise
        except (Exception, SystemExit) as error:
            cause = f"{function.__name__} raised {error!r} on a batch of {len(batch):,}, of which the first is shown"
            raise CaseError(cause, self.claim.domain.record(batch[0])) from error
        return answers
