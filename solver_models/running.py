"""Run a solver in a child process, so that a time limit or Ctrl-C really stops it."""

import contextlib
import logging
import math
import time
from collections.abc import Callable, Generator, Iterable
from typing import TypeVar

from solver_models.children import Child, ChildDied

_Item = TypeVar("_Item")
_Errors = tuple[type[Exception], ...]


class Undecided(Exception):
    """There is no answer, through no fault: the time ran out, or the formula is too large."""


class SolverError(Exception):
    """A solver raised or was killed."""


class Deadline:
    def __init__(self, seconds: float | None = None) -> None:
        self.seconds = math.inf if seconds is None else seconds
        self._end = time.monotonic() + self.seconds

    @property
    def remaining(self) -> float:
        return max(self._end - time.monotonic(), 0.0)

    @property
    def is_set(self) -> bool:
        return self.seconds < math.inf

    def check(self) -> None:
        if not self.remaining:
            raise Undecided(f"the time limit of {self.seconds:g} s ran out")

    def share(self, at_most: float) -> "Deadline":
        """A limit for optional work, which leaves at least half of the time for what must follow."""
        return Deadline(min(self.remaining / 2, at_most))


def stream(
    work: Callable[[], Iterable[_Item]], deadline: Deadline, passing: _Errors = ()
) -> Generator[_Item, None, None]:
    """Yield what `work` yields in a child process. The child is gone when this ends, however it ends.

    `Undecided` and the errors in `passing` are raised here as they are. Any other is a `SolverError`.
    """

    passed: _Errors = (Undecided, *passing)

    def serve(send: Callable[[object], None], _receive: object) -> None:
        try:
            for item in work():
                send(("item", item))
            send(("end", None))
        except passed as error:
            send(("error", error))
        except BaseException as error:
            send(("error", SolverError(f"the solver raised {error!r}")))

    started = time.monotonic()
    with contextlib.closing(Child(serve, deadline.check)) as child:
        while True:
            deadline.check()
            if not child.connection.poll(min(deadline.remaining, 1)):
                logging.getLogger("edgecert").info("solving, %.0f s so far", time.monotonic() - started)
                continue
            try:
                kind, payload = child.receive()
            except ChildDied:
                raise SolverError("the solver's process died before it answered") from None
            if kind == "end":
                return
            if kind == "error":
                raise payload
            yield payload


def run(work: Callable[[], _Item], deadline: Deadline, passing: _Errors = ()) -> _Item:
    (result,) = stream(lambda: [work()], deadline, passing)
    return result


def run_if_timed(work: Callable[[], _Item], deadline: Deadline, passing: _Errors = ()) -> _Item:
    """For our own code, which always ends: it needs a child process only under a time limit."""
    return run(work, deadline, passing) if deadline.is_set else work()


def in_process(work: Callable[[], _Item]) -> _Item:
    """For a solver under a small budget, with the errors that `run` would give."""
    try:
        return work()
    except Undecided:
        raise
    except Exception as error:
        raise SolverError(f"the solver raised {error!r}") from error
