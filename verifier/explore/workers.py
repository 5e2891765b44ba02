"""Where shards run: what a sweep asks of its workers, and workers that are forked on this machine."""

import contextlib
import os
from collections.abc import Callable, Iterator
from multiprocessing.connection import wait
from typing import Any, NamedTuple, Protocol

from solver_models.children import Child, ChildDied
from solver_models.running import Deadline
from verifier.errors import InputError, InternalError
from verifier.explore.domains.base import CaseError, Shard
from verifier.explore.evaluate import Judge, Tally
from verifier.explore.fingerprint import Parts
from verifier.explore.provenance import Provenance

EXPLAINED = (InputError, InternalError, CaseError)


class Judged(NamedTuple):
    tally: Tally
    provenance: Provenance


def judge_shard(judge: Judge, claim: Parts, shard: Shard) -> Judged:
    return Judged(provenance=Provenance.here(claim, shard), tally=judge.shard(shard))


class Workers(Protocol):
    def has_room(self) -> bool: ...
    def submit(self, index: int, shard: Shard) -> None: ...
    def results(self, seconds: float) -> Iterator[tuple[int, Judged]]:
        """Those that are ready, after waiting this long at most for the first."""


def worker_failed(index: int, cause: str) -> InternalError:
    return InternalError(f"a worker failed on shard {index + 1}: {cause}")


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class LocalWorkers:
    """Each is forked when there is first a shard for it, and has one shard at a time."""

    def __init__(self, work: Callable[[Shard], Judged], jobs: int, deadline: Deadline) -> None:
        self._work, self._jobs, self._deadline = work, jobs, deadline
        self._shard_of: dict[Child, int | None] = {}

    def has_room(self) -> bool:
        return len(self._shard_of) < self._jobs or None in self._shard_of.values()

    def submit(self, index: int, shard: Shard) -> None:
        idle = (child for child, own in self._shard_of.items() if own is None)
        child = next(idle, None) or Child(self._serve, self._deadline.check)
        self._shard_of[child] = index
        with contextlib.suppress(ChildDied):  # `results` reports it.
            child.send(shard)

    def results(self, seconds: float) -> Iterator[tuple[int, Judged]]:
        busy: dict[Any, Any] = {c.connection: (c, index) for c, index in self._shard_of.items() if index is not None}
        for child, index in map(busy.__getitem__, wait(busy, seconds)):
            self._shard_of[child] = None
            try:
                reply = child.receive()
            except ChildDied:
                raise worker_failed(index, "its process died") from None
            if not isinstance(reply, Judged):
                raise worker_failed(index, reply) if isinstance(reply, str) else reply
            yield index, reply

    def close(self) -> None:
        for child in self._shard_of:
            child.close()

    def _serve(self, send: Callable[[object], None], receive: Callable[[], Shard]) -> None:
        while True:
            shard = receive()
            try:
                send(self._work(shard))
            except EXPLAINED as error:
                send(error)
            except Exception as error:
                send(repr(error))
