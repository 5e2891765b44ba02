"""How large a sweep is, and how long it will still take."""

import contextlib
import logging
import time
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from solver_models.running import Deadline
from verifier.checker.completeness.graph_counts import count_graphs
from verifier.errors import InputError
from verifier.explore.claim import Claim
from verifier.explore.domains.bounds import Bounds, Shard
from verifier.explore.evaluate import Tally

_HOUR = 3600
_BEST_RATE = 1_000_000
"""Graphs or cases a second. No sweep is much faster on one core."""
_SECONDS_TO_COUNT, _MOST_TO_COUNT = 2.0, 10**15
_SECONDS_TO_MEASURE, _SECONDS_BETWEEN_SAMPLES = 2.0, 0.25
_LUCK = 10
"""Graphs or cases. A rate that rests on fewer may be that of a few hard ones."""
_ADVICE = "Choose a smaller scope, or use a journal and more cores"
_UNITS = {"years": 365 * 24 * _HOUR, "days": 24 * _HOUR, "hours": _HOUR, "minutes": 60}


class Size(NamedTuple):
    amount: float
    unit: Literal["graphs", "cases", "shards"]
    qualifier: Literal["", "about ", "over "] = ""

    def __str__(self) -> str:
        return f"{self.qualifier}{_number(self.amount, is_exact=self.qualifier != 'about ')} {self.unit}"


class Forecast:
    """The time left goes by the rate in the latter half of the run so far. Larger graphs tend to take longer."""

    def __init__(self, claim: Claim, bounds: Bounds, shards: list[Shard], deadline: Deadline) -> None:
        self._name = claim.name
        self._size = _size_of(claim, bounds, shards, deadline.share(_SECONDS_TO_COUNT))
        self._finished = self._done = 0
        self._started = time.monotonic()
        self._samples: deque[tuple[float, int]] = deque()
        """Times, each with the work that was done by then."""
        self._seconds_left: float | None = None
        self._warned_of = 0.0

    def add_finished(self, tally: Tally) -> None:
        self._finished += 1 if self._size.unit == "shards" else self._work_in(tally)
        self._done = self._finished

    def start(self) -> None:
        """Once the journal's shards are added."""
        _warn_if_vast(self._name, self._size, self._done)

    def update(self, underway: Iterable[Tally], has_compiled: bool) -> None:
        now, samples = time.monotonic(), self._samples
        self._done = self._finished + sum(map(self._work_in, underway))
        if has_compiled:
            self._started = now
            self._seconds_left = None
            samples.clear()
        if samples and now - samples[-1][0] < _SECONDS_BETWEEN_SAMPLES:
            return
        samples.append((now, self._done))
        span = max((now - self._started) / 2, _SECONDS_TO_MEASURE)
        while len(samples) > 1 and now - samples[1][0] >= span:
            samples.popleft()

        then, done_then = samples[0]
        if now - then < _SECONDS_TO_MEASURE or not done_then < self._done < self._size.amount:
            return
        earlier = self._seconds_left or 0
        work_left, work_measured = self._size.amount - self._done, self._done - done_then
        self._seconds_left = work_left * (now - then) / work_measured
        with_luck = work_left * (now - then) / (work_measured + _LUCK)
        # One estimate alone may come from a pause.
        if min(earlier, with_luck) > max(_HOUR, 10 * self._warned_of):
            self._warned_of = self._seconds_left
            _warn(self._name, self._size, f"at the present rate, the rest will take {self._time_left()}")

    def in_words(self) -> str:
        parts = [] if self._size.unit == "shards" else [f"{self._done:,} of {self._size}"]
        parts += [] if self._seconds_left is None else [f"{self._time_left()} left"]
        return ", ".join(parts)

    def _time_left(self) -> str:
        return (self._size.qualifier or "about ") + _duration(self._seconds_left or 0)

    def _work_in(self, tally: Tally) -> int:
        return {"graphs": tally.graphs_by_order.total(), "cases": tally.cases, "shards": 0}[self._size.unit]


def warn_of_vast_scope(claim: Claim, max_vertices: int | None, degree: int | None) -> None:
    """For a claim that has to wait for others. What is wrong with the bounds is said when its turn comes."""
    with contextlib.suppress(InputError):
        bounds = Bounds(max_vertices, degree)
        size = _size_of(claim, bounds, [], Deadline(_SECONDS_TO_COUNT))
        _warn_if_vast(claim.name, size, done=0)


def _size_of(claim: Claim, bounds: Bounds, shards: list[Shard], deadline: Deadline) -> Size:
    enumeration = claim.domain.source.accounting.enumeration(bounds)
    if enumeration and enumeration.is_counted:
        orders = range(1, enumeration.most_vertices + 1)
        return _sum_of((count_graphs(enumeration.family, order) for order in orders), len(orders), "graphs", deadline)
    if estimate := sum(shard.get("about", 0) for shard in shards):
        return Size(estimate, "cases", "about ")
    if shards and claim.domain.accounting.cases_in(shards[0]) is not None:
        return _sum_of(
            (claim.domain.accounting.cases_in(shard) or 0 for shard in shards), len(shards), "cases", deadline
        )
    return Size(len(shards), "shards")


def _sum_of(counts: Iterator[int], terms: int, unit: Literal["graphs", "cases"], deadline: Deadline) -> Size:
    """The later counts are the larger and the slower, so a part of the sum may have to do."""
    total = 0
    for _ in range(terms):
        if total > _MOST_TO_COUNT or not deadline.remaining:
            return Size(total, unit, "over ")
        total += next(counts)
    return Size(total, unit)


def _warn_if_vast(name: str, size: Size, done: int) -> None:
    if (seconds := (size.amount - done) / _BEST_RATE) > _HOUR:
        _warn(name, size, f"even at a million a second, the rest would take {_duration(seconds)}")


def _warn(name: str, size: Size, outlook: str) -> None:
    logging.getLogger("edgecert").warning("%s has %s in scope; %s. %s", name, size, outlook, _ADVICE)


def _duration(seconds: float) -> str:
    for unit, length in _UNITS.items():
        if seconds >= 2 * length:
            return f"{_number(seconds / length, is_exact=False)} {unit}"
    return f"{max(seconds, 2):.0f} seconds"


def _number(value: float, is_exact: bool) -> str:
    """An estimate has two significant digits."""
    if is_exact:
        return f"{value:,}"
    return f"{float(f'{value:.2g}'):,.0f}" if value < _MOST_TO_COUNT else f"{value:.1e}"
