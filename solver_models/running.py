"""Run a solver in a child process, so that a time limit or Ctrl-C really stops it."""

import contextlib
import ctypes
import logging
import math
import os
import signal
import sys
import time
from collections.abc import Callable, Generator, Iterable
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import NoReturn, TypeVar

_Item = TypeVar("_Item")
_Errors = tuple[type[Exception], ...]
_PR_SET_PDEATHSIG = 1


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
    deadline.check()
    reader, writer = Pipe(duplex=False)
    parent, started = os.getpid(), time.monotonic()
    child = os.fork()
    if child == 0:
        _serve(work, writer, parent, (Undecided, *passing))
    try:
        writer.close()
        while True:
            deadline.check()
            if not reader.poll(min(deadline.remaining, 1)):
                logging.getLogger("edgecert").info("solving, %.0f s so far", time.monotonic() - started)
                continue
            try:
                kind, payload = reader.recv()
            except (EOFError, OSError):
                raise SolverError("the solver's process died before it answered") from None
            if kind == "end":
                return
            if kind == "error":
                raise payload
            yield payload
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        reader.close()


def run(work: Callable[[], _Item], deadline: Deadline, passing: _Errors = ()) -> _Item:
    (result,) = stream(lambda: [work()], deadline, passing)
    return result


def run_if_timed(work: Callable[[], _Item], deadline: Deadline, passing: _Errors = ()) -> _Item:
    """For our own code, which always ends: it needs a child process only under a time limit."""
    return run(work, deadline, passing) if deadline.is_set else work()


def die_with_parent(parent: int) -> None:
    """Leave Ctrl-C to the parent, and on Linux do not outlive it even after `kill -9`."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        os._exit(1)


def _serve(work: Callable[[], Iterable[object]], writer: Connection, parent: int, passing: _Errors) -> NoReturn:
    try:
        with contextlib.suppress(ValueError):  # Only a main thread may set a handler.
            die_with_parent(parent)
        # Solvers install handlers of their own, which would report Ctrl-C as their failure.
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        for item in work():
            writer.send(("item", item))
        writer.send(("end", None))
    except passing as error:
        writer.send(("error", error))
    except BaseException as error:
        writer.send(("error", SolverError(f"the solver raised {error!r}")))
    finally:
        os._exit(0)
