"""The shards of a sweep: which are finished, which are still wanted, and what they add up to."""

import itertools
import logging
from collections.abc import Iterator

from solver_models.running import Deadline
from verifier.checker.certificate import require
from verifier.explore.claim import Claim
from verifier.explore.completeness import Completeness
from verifier.explore.coverage import Coverage
from verifier.explore.domains import nauty
from verifier.explore.domains.bounds import Bounds, Shard
from verifier.explore.evaluate import Tally
from verifier.explore.fingerprint import Parts
from verifier.explore.forecast import Forecast
from verifier.explore.found import FoundFile
from verifier.explore.identity import SweepIdentity
from verifier.explore.journal import Journal, Recorded
from verifier.explore.provenance import EDGECERT, Provenance
from verifier.explore.workers import Judged, Underway


class Progress:
    """Unless it keeps going, only the shards up to the first counterexample count. So any workers give one result.

    Work starts with `begin` or `resume`. A sweep can be stopped before that, and then has nothing to show.
    """

    def __init__(self, claim: Claim, bounds: Bounds, shards: list[Shard], deadline: Deadline) -> None:
        self._claim = claim
        self._bounds = bounds
        self._deadline = deadline
        self.shards = shards
        self.finished: dict[int, Tally] = {}
        self.needed = len(shards)
        self.generator = nauty.generator() if any("geng" in shard for shard in shards) else None
        self.claim_parts: Parts = {}
        """Needed only where results outlive this process and its forks, or come from another."""
        self._underway: dict[int, Tally] = {}
        self._finished_cases = 0
        self._journal: Journal | None = None
        self._found: FoundFile | None = None
        self._coverage: Coverage | None = None

    def begin(self, shards: list[Shard]) -> None:
        self._go_on_from(Recorded(shards, {}, {}))

    def resume(self, journal: Journal, identity: SweepIdentity, shards: list[Shard]) -> None:
        self._journal = journal
        recorded = journal.resume(identity, shards)
        for tally in recorded.finished.values():
            if tally.counterexample:
                tally.counterexample = self._claim.domain.records.renewed(tally.counterexample, self._bounds)
        self._go_on_from(recorded)

    def _go_on_from(self, recorded: Recorded) -> None:
        shards, finished, distinct = recorded
        coverage = Coverage(self._claim, self._bounds, shards, self._deadline)
        whole = {index: tally for index, tally in finished.items() if not self._is_cut_short(tally)}
        coverage.resume(whole, distinct)
        self.shards = shards
        self.finished = finished
        self._coverage = coverage
        self.needed = min((index + 1 for index in finished if index not in whole), default=len(shards))
        self._finished_cases = sum(tally.cases for tally in finished.values())
        self._forecast = Forecast(self._claim, self._bounds, shards, self._deadline)
        for tally in finished.values():
            self._forecast.add_finished(tally)
        self._forecast.start()

    def write_to(self, found: FoundFile) -> None:
        self._found = found
        for index in sorted(self.finished):
            found.add(index, self._journal.found(index) if self._journal else "")

    def _is_cut_short(self, tally: Tally) -> bool:
        return bool(tally.counterexample) and not self._bounds.keep_going

    @property
    def _whole_shards(self) -> int:
        """How many of the needed shards are to be judged to their end: all, but for one with a counterexample."""
        last = self.finished.get(self.needed - 1)
        return self.needed - 1 if last and self._is_cut_short(last) else self.needed

    def _unjudged(self) -> Iterator[int]:
        return (index for index in range(len(self.shards)) if index < self.needed and index not in self.finished)

    def pending(self) -> Iterator[int]:
        """Judging comes first, as a journal keeps that. Then come the shards that are only to be listed again."""
        assert self._coverage is not None
        return filter(self.is_wanted, itertools.chain(self._unjudged(), self._coverage.to_list_again(self.needed)))

    def is_wanted(self, index: int) -> bool:
        assert self._coverage is not None
        if index in self.finished:
            return self._coverage.is_to_list_again(index, self._whole_shards)
        return index < self.needed

    def loaded(self, index: int) -> Shard:
        return self._bounds.loaded(self.shards[index]) | ({"only_list": True} if index in self.finished else {})

    def expected(self, shard: Shard) -> Provenance:
        return Provenance(EDGECERT, self.claim_parts, self.generator if "geng" in shard else None)

    def note(self, index: int, underway: Underway) -> None:
        self._underway[index] = underway.tally
        self._forecast.update(self._underway.values(), underway.has_compiled)
        self.report()

    def finish(self, index: int, judged: Judged) -> None:
        assert self._coverage is not None
        self.expected(self.shards[index]).require_same(judged.provenance, f"the process that judged shard {index + 1}")
        if index not in self.finished:
            self._add(index, judged)
        elif (distinct := self._coverage.add_again(index, judged.tally, judged.entries)) and self._journal:
            self._journal.record_distinct(distinct)
        self.report()

    def _add(self, index: int, judged: Judged) -> None:
        assert self._coverage is not None
        tally, lines = judged.tally, "".join(judged.tally.lines)
        is_listed = not self._bounds.lists_all or lines.count("\n") == tally.failures_by_order.total()
        require(is_listed, f"shard {index + 1} lists another number of counterexamples than it counts")
        distinct = {} if self._is_cut_short(tally) else self._coverage.add(index, tally, judged.entries)
        self.finished[index] = tally
        self._underway.pop(index, None)
        if self._is_cut_short(tally):
            self.needed = min(self.needed, index + 1)
        if self._journal:
            self._journal.record(index, tally, judged.provenance, distinct)
        if self._found:
            self._found.add(index, lines)
        tally.lines = []
        self._finished_cases += tally.cases
        self._forecast.add_finished(tally)
        self._forecast.update(self._underway.values(), judged.has_compiled)

    def report(self) -> None:
        cases = self._finished_cases + sum(tally.cases for tally in self._underway.values())
        shards = f"{len(self.finished)} of {len(self.shards)} shards, {cases:,} cases"
        is_judged = len(self.finished) == len(self.shards)
        outlook = "checking that no case is missing" if is_judged else self._forecast.in_words()
        logging.getLogger("edgecert").info("%s: %s", self._claim.name, "; ".join(filter(None, [outlook, shards])))

    def total(self) -> Tally:
        """With what the unfinished shards have reported."""
        total = Tally()
        for index in range(self.needed):
            total.add(self.finished.get(index) or self._underway.get(index) or Tally())
        return total

    def completeness(self) -> Completeness | None:
        """None if a shard is missing from the total."""
        if self._coverage is None or next(self._unjudged(), None) is not None:
            return None
        return self._coverage.conclude(self._whole_shards)

    def agreement(self) -> str | None:
        return self._coverage.agreement(self._whole_shards) if self._coverage else None

    def close(self) -> None:
        if self._coverage:
            self._coverage.close()
