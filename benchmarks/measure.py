"""Timing, and peak memory in a process of its own. Linux only."""

import multiprocessing
import re
import resource
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

_Value = TypeVar("_Value")
Row = tuple[str, str, str, str]


def in_a_fresh_process(function: Callable[..., _Value], *arguments: Any) -> _Value:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def best_seconds(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def cpu_seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """Of one call, on average, with that of the child processes that it waits for."""

    def so_far() -> float:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    started = so_far()
    for _ in range(repeats):
        work()
    return (so_far() - started) / repeats


def best_in_turns(measurements: Sequence[Callable[[], float]], rounds: int) -> list[float]:
    """The least of each. They take turns, so that a busy spell of the machine falls on all alike."""
    table = [[measure() for measure in measurements] for _ in range(rounds)]
    return [min(column) for column in zip(*table, strict=True)]


def megabytes(key: str = "VmHWM") -> float:
    """This process's peak resident memory in MiB, or with "VmRSS" its present one."""
    return int(re.findall(rf"{key}:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024
