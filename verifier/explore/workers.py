"""Where shards run: what a sweep asks of its workers, and workers that are forked on this machine."""

import contextlib
import os
from collections.abc import Callable, Iterator
from multiprocessing.connection import wait
from typing import Any, NamedTuple, Protocol

from reducer.arrays import Array
from reducer.kernel import compilations
from solver_models.children import Child, ChildDied
from solver_models.running import Deadline
from verifier.errors import InputError, InternalError
from verifier.explore.domains.bounds import Shard
from verifier.explore.domains.records import CaseError
from verifier.explore.domains.roll import Roll, checking_completeness
from verifier.explore.evaluate import Judge, Tally
from verifier.explore.fingerprint import Parts
from verifier.explore.provenance import Provenance

EXPLAINED = (InputError, InternalError, CaseError)


class Judged(NamedTuple):
    tally: Tally
    provenance: Provenance
    entries: Array | None
    """The checker's, of the graphs that were enumerated."""
    has_compiled: bool
    """Then the time that the shard took says nothing about the others."""


class Underway(NamedTuple):
    """How far a shard has come that is not finished."""

    tally: Tally
    has_compiled: bool


def judge_shard(
    judge: Judge, claim: Parts, shard: Shard, report: Callable[[Underway], None] = lambda _: None
) -> Judged:
    """A shard that is marked `only_list` has been judged before, and its graphs are wanted again."""
    provenance = Provenance.here(claim, shard)
    roll = Roll()
    seen = compilations()

    def has_compiled() -> bool:
        nonlocal seen
        before, seen = seen, compilations()
        return seen > before

    with checking_completeness():
        if shard.get("only_list"):
            for _ in judge.claim.domain.source.batches(shard, judge.bounds, roll):
                pass
            tally = Tally(graphs_by_order=roll.graphs_by_order, receipt=roll.receipt())
        else:
            tally = judge.shard(shard, roll, lambda so_far: report(Underway(so_far, has_compiled())))
    return Judged(tally, provenance, roll.entries(), has_compiled())


class Workers(Protocol):
    def has_room(self) -> bool: ...
    def submit(self, index: int, shard: Shard) -> None: ...
    def results(self, seconds: float) -> Iterator[tuple[int, Judged | Underway]]:
        """Those that are ready, after waiting this long at most for the first."""


def worker_failed(index: int, cause: str) -> InternalError:
    return InternalError(f"a worker failed on shard {index + 1}: {cause}")


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class LocalWorkers:
    """Each is forked when there is first a shard for it, and has one shard at a time."""

    def __init__(
        self, work: Callable[[Shard, Callable[[Underway], None]], Judged], jobs: int, deadline: Deadline
    ) -> None:
        self._work = work
        self._jobs = jobs
        self._deadline = deadline
        self._shard_of: dict[Child, int | None] = {}

    def has_room(self) -> bool:
        return len(self._shard_of) < self._jobs or None in self._shard_of.values()

    def submit(self, index: int, shard: Shard) -> None:
        idle = (child for child, own in self._shard_of.items() if own is None)
        child = next(idle, None) or Child(self._serve, self._deadline.check)
        self._shard_of[child] = index
        with contextlib.suppress(ChildDied):  # `results` reports it.
            child.send(shard)

    def results(self, seconds: float) -> Iterator[tuple[int, Judged | Underway]]:
        busy: dict[Any, Any] = {c.connection: (c, index) for c, index in self._shard_of.items() if index is not None}
        for child, index in map(busy.__getitem__, wait(busy, seconds)):
            try:
                reply = child.receive()
            except ChildDied:
                raise worker_failed(index, "its process died") from None
            if not isinstance(reply, Judged | Underway):
                raise worker_failed(index, reply) if isinstance(reply, str) else reply
            if isinstance(reply, Judged):
                self._shard_of[child] = None
            yield index, reply

    def close(self) -> None:
        for child in self._shard_of:
            child.close()

    def _serve(self, send: Callable[[object], None], receive: Callable[[], Shard]) -> None:
        while True:
            shard = receive()
            try:
                send(self._work(shard, send))
            except EXPLAINED as error:
                send(error)
            except Exception as error:
                send(repr(error))
