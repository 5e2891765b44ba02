"""The shards of a sweep, and what has to be true of them before they add up to a verdict."""

import logging
from collections import defaultdict
from collections.abc import Iterator

from verifier.explore.claim import Claim
from verifier.explore.domains import nauty
from verifier.explore.domains.base import Bounds, Shard
from verifier.explore.domains.published import require_count
from verifier.explore.evaluate import Tally
from verifier.explore.fingerprint import Parts
from verifier.explore.found import FoundFile
from verifier.explore.identity import SweepIdentity
from verifier.explore.journal import Journal
from verifier.explore.provenance import EDGECERT, Provenance
from verifier.explore.workers import Judged


class Progress:
    """Unless it keeps going, only the shards up to the first counterexample count. So any workers give one result."""

    def __init__(self, claim: Claim, bounds: Bounds, shards: list[Shard]) -> None:
        self._name, self._file, self._published = claim.name, bounds.graphs, claim.domain.published_counts(bounds)
        self._claim, self._bounds = claim, bounds
        self._journal: Journal | None = None
        self._found: FoundFile | None = None
        self.generator = nauty.generator() if any("geng" in shard for shard in shards) else None
        self.claim_parts: Parts = {}
        """Needed only where results outlive this process and its forks, or come from another."""
        self._begin(shards, {})

    def resume(self, journal: Journal, identity: SweepIdentity) -> None:
        self._journal = journal
        self._begin(*journal.resume(identity, self.shards))
        for tally in self.finished.values():
            if tally.counterexample:
                tally.counterexample = self._claim.domain.renewed(tally.counterexample, self._bounds)

    def write_to(self, found: FoundFile) -> None:
        self._found = found
        for index in sorted(self.finished):
            found.add(index, self._journal.found(index) if self._journal else "")

    def _is_cut_short(self, tally: Tally) -> bool:
        return bool(tally.counterexample) and not self._bounds.keep_going

    def _begin(self, shards: list[Shard], finished: dict[int, Tally]) -> None:
        self.shards, self.finished = shards, finished
        self.needed = min((i + 1 for i, tally in finished.items() if self._is_cut_short(tally)), default=len(shards))
        self._cases = sum(tally.cases for tally in finished.values())
        self._of_order: dict[int | None, list[int]] = defaultdict(list)
        for index, shard in enumerate(shards):
            self._of_order[shard.get("order")].append(index)
        for order in self._published:
            self._compare_count(order)

    def pending(self) -> Iterator[int]:
        return (index for index in range(len(self.shards)) if index < self.needed and index not in self.finished)

    def loaded(self, index: int) -> Shard:
        shard = self.shards[index]
        return self._file.loaded(shard) if self._file and "digest" in shard else shard

    def expected(self, shard: Shard) -> Provenance:
        return Provenance(EDGECERT, self.claim_parts, self.generator if "geng" in shard else None)

    def finish(self, index: int, judged: Judged) -> None:
        tally, shard = judged.tally, self.shards[index]
        self.expected(shard).require_same(judged.provenance, f"the process that judged shard {index + 1}")
        if self._is_cut_short(tally):
            self.needed = min(self.needed, index + 1)
        self.finished[index] = tally
        if shard.get("order") in self._published:
            self._compare_count(shard["order"])
        if self._journal:
            self._journal.record(index, tally, judged.provenance)
        if self._found:
            self._found.add(index, "".join(tally.lines))
        tally.lines = []
        self._cases += tally.cases
        self.report()

    def _compare_count(self, order: int) -> bool:
        """Whether all graphs of this order are counted. It is an error if they are not the published number."""
        indices = self._of_order[order]
        if not all(
            index in self.finished and not self._is_cut_short(self.finished[index]) for index in reversed(indices)
        ):
            return False
        require_count(self._published[order], order, sum(self.finished[i].graphs_by_order[order] for i in indices))
        return True

    def agreement(self) -> str | None:
        """With which published counts the numbers of graphs agree, and how far."""
        reach: dict[str, int] = {}
        for order, published in self._published.items():
            if max(self._of_order[order], default=-1) >= self.needed or not self._compare_count(order):
                break
            reach |= {published.source: order} if published.graphs else {}
        return ", ".join(f"{source} up to order {order}" for source, order in reach.items()) or None

    def report(self) -> None:
        counts = len(self.finished), len(self.shards), f"{self._cases:,}"
        logging.getLogger("edgecert").info("%s: %d of %d shards, %s cases", self._name, *counts)

    def total(self) -> tuple[Tally, bool]:
        """The sum, and whether no shard is missing from it."""
        total = Tally()
        for index in range(self.needed):
            total.add(self.finished.get(index, Tally()))
        return total, next(self.pending(), None) is None
