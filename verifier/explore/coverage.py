"""Whether the shards that were judged, by any workers and in any number of runs, have all cases between them."""

import logging
from collections.abc import Iterator, Mapping

from reducer.arrays import Array
from solver_models.running import Deadline
from verifier.checker.certificate import require
from verifier.explore.claim import Claim
from verifier.explore.completeness import Completeness
from verifier.explore.domains import published
from verifier.explore.domains.accounting import GRAPHS, Strength
from verifier.explore.domains.bounds import Bounds, Shard
from verifier.explore.domains.enumeration import GraphLists
from verifier.explore.evaluate import Tally
from verifier.explore.fingerprint import digest


class Coverage:
    """It is shown each shard that was judged to its end, and raises `Invalid` as soon as something is amiss.

    A journal does not keep the graphs of a shard, but only their digest. So if a run ends in the middle of an order,
    the next one lists that order's finished shards again, without judging them, and compares the digests.
    """

    def __init__(self, claim: Claim, bounds: Bounds, shards: list[Shard], deadline: Deadline) -> None:
        self._claim = claim
        self._bounds = bounds
        self._shards = shards
        self._deadline = deadline
        claim.domain.source.accounting.require_whole_plan(shards, bounds)
        enumeration = claim.domain.source.accounting.enumeration(bounds)
        self._lists = GraphLists(enumeration, shards) if enumeration else None
        self._tallies: dict[int, Tally] = {}
        self._to_list_again: set[int] = set()

    def resume(self, tallies: Mapping[int, Tally], distinct: Mapping[int, str]) -> None:
        """`distinct` has the orders that an earlier run has checked, as `add` returned them."""
        for index, tally in tallies.items():
            self._count(index, tally)
        if not self._lists or not self._lists.enumeration.is_counted:
            return
        for order, indices in self._lists.shards_of.items():
            finished = [index for index in indices if index in tallies]
            if finished == indices and distinct.get(order) == self._receipts_of(order):
                self._lists.distinct.add(order)
            elif all(tallies[index].receipt for index in finished):
                self._to_list_again.update(finished)

    def add(self, index: int, tally: Tally, entries: Array | None) -> dict[int, str]:
        """Returns what a journal is to keep if this shard was the last of its order."""
        self._count(index, tally)
        return self._enter(index, entries)

    def to_list_again(self, needed: int) -> Iterator[int]:
        """Only in the orders of which all shards are needed."""
        return (index for index in sorted(self._to_list_again) if self.is_to_list_again(index, needed))

    def is_to_list_again(self, index: int, needed: int) -> bool:
        if not self._lists or index not in self._to_list_again:
            return False
        return self._lists.shards_of[self._shards[index]["order"]][-1] < needed

    def add_again(self, index: int, listed: Tally, entries: Array | None) -> dict[int, str]:
        judged = self._tallies[index]
        is_the_same = (listed.receipt, listed.graphs_by_order) == (judged.receipt, judged.graphs_by_order)
        require(is_the_same, f"for shard {index + 1}, the generator now gives other graphs than the journal's")
        completed = self._enter(index, entries)
        self._to_list_again.remove(index)
        return completed

    def conclude(self, whole_shards: int) -> Completeness:
        """Once the first `whole_shards` are added. If those are not all, the next one has a counterexample."""
        accounting, is_all = self._claim.domain.accounting, whole_shards == len(self._shards)
        require(self._tallies.keys() >= set(range(whole_shards)), "a shard was not judged to its end")
        receipts = [self._tallies[index].receipt for index in range(whole_shards)]
        if is_all:
            accounting.require_whole(self._shards, receipts)

        parts = accounting.strengths(self._bounds)
        if not all(receipts):
            # An earlier release judged some shards. Of their cases there is only the number.
            unchecked: Strength = "trusted" if accounting.cases_in(self._shards[0]) is None else "counted"
            parts = {noun: unchecked if own == "certified" and noun != GRAPHS else own for noun, own in parts.items()}
        if self._lists:
            last = self._last_whole_order(whole_shards)
            self._lists.require_counts_up_to(last)
            if parts[GRAPHS] == "certified" and not self._lists.distinct >= set(range(1, last + 1)):
                parts[GRAPHS] = "counted"
        if next(self.to_list_again(whole_shards), None) is not None:
            logging.getLogger("edgecert").warning(
                "%s: all cases are judged; for their completeness to be certified, run it again with more time",
                self._claim.name,
            )
        return Completeness(dict.fromkeys(parts) if self._claim.is_sample else parts, stopped_early=not is_all)

    def agreement(self, whole_shards: int) -> str | None:
        """With which published counts the numbers of graphs agree, and how far."""
        if not self._lists or not self._lists.enumeration.is_counted:
            return None
        reach: dict[str, int] = {}
        for order in range(1, self._last_whole_order(whole_shards) + 1):
            if not self._lists.is_counted(order):
                break
            source = published.source_for(self._lists.enumeration.family, order)
            if source and self._lists.graphs[order]:
                reach[source] = order
        return ", ".join(f"{source} up to order {order}" for source, order in reach.items()) or None

    def close(self) -> None:
        if self._lists:
            self._lists.close()

    def _last_whole_order(self, whole_shards: int) -> int:
        assert self._lists is not None
        rest = (shard["order"] - 1 for shard in self._shards[whole_shards:])
        return int(min(rest, default=self._lists.enumeration.most_vertices))

    def _count(self, index: int, tally: Tally) -> None:
        if self._lists:
            self._lists.count(index, tally.graphs_by_order)
        self._claim.domain.accounting.require_all_used(self._shards[index], tally.graphs_by_order, tally.cases)
        self._tallies[index] = tally

    def _enter(self, index: int, entries: Array | None) -> dict[int, str]:
        if not self._lists:
            return {}
        order = self._shards[index]["order"]
        self._lists.enter(index, entries, self._deadline.check)
        return {order: self._receipts_of(order)} if order in self._lists.distinct else {}

    def _receipts_of(self, order: int) -> str:
        assert self._lists is not None
        receipts = (self._tallies[index].receipt for index in self._lists.shards_of[order])
        return digest([receipt and receipt.graphs for receipt in receipts])
