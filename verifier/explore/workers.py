"""Where shards run: in forked processes, or on a Dask cluster."""

import contextlib
import multiprocessing
import os
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from typing import NamedTuple

from solver_models.running import die_with_parent
from verifier.errors import InputError
from verifier.explore.claim import Claim
from verifier.explore.domain import Bounds, Shard
from verifier.explore.evaluate import Judge, Tally

_inherited: list[Judge] = []


class Workers(NamedTuple):
    submit: Callable[[Shard], "Future[Tally]"]
    capacity: Callable[[], int]
    """How many shards to keep in flight."""


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextlib.contextmanager
def local_workers(judge: Judge, jobs: int) -> Iterator[Workers]:
    """Forked workers inherit the claim, so it need not be importable or picklable."""
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("fork"), _start_worker, (judge, os.getpid()))
    try:
        yield Workers(lambda shard: pool.submit(_judge_inherited, shard), lambda: 2 * jobs)
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        pool.shutdown()


def _start_worker(judge: Judge, parent: int) -> None:
    die_with_parent(parent)
    _inherited[:] = [judge]


def _judge_inherited(shard: Shard) -> Tally:
    return _inherited[0].shard(shard)


@contextlib.contextmanager
def cluster_workers(judge: Judge, address: str) -> Iterator[Workers]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install edgecert's `cluster` extra (pip install distributed)"
        ) from None
    try:
        client = Client(address, timeout=15, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"there is no Dask scheduler at {address}: {error}") from None
    with client:
        executor = client.get_executor(pure=False)
        yield Workers(
            lambda shard: executor.submit(_judge_remotely, judge.claim, judge.bounds, shard),
            lambda: 2 * max(sum(client.nthreads().values()), 1),
        )


def _judge_remotely(claim: Claim, bounds: Bounds, shard: Shard) -> Tally:
    return Judge(claim, bounds).shard(shard)
