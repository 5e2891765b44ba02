"""Forked child processes that can be started from any thread of any process, and never outlive their use.

`multiprocessing` cannot serve: it refuses to start one from a pool's worker, and it forks whatever other threads hold.
"""

import contextlib
import ctypes
import logging
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import Any, NoReturn

from solver_models.inherited_locks import release_the_rest, unfinished_work

Serve = Callable[[Callable[[object], None], Callable[[], Any]], None]
"""What a child does, given functions to send to its parent and to receive from it."""

_PR_SET_PDEATHSIG = 1
_SECONDS_BETWEEN_TRIES = 0.05
_starting = threading.RLock()


def _renew_lock() -> None:
    global _starting
    _starting = threading.RLock()


os.register_at_fork(after_in_child=_renew_lock)


def starting_a_process() -> contextlib.AbstractContextManager[Any]:
    """Held until the new process alone has its ends of its pipes. A copy in another child would hide their closing."""
    return _starting


class ChildDied(Exception):
    pass


class Child:
    """It inherits all that its parent has, so its work need not be importable or picklable."""

    def __init__(self, serve: Serve, check_time: Callable[[], None]) -> None:
        """While another thread holds what a child may need, this waits, until `check_time` raises."""
        while True:
            check_time()
            has_threads = len(sys._current_frames()) > 1
            self._fork(serve, has_threads)
            try:
                if (obstacle := self.receive() if has_threads else None) is None:
                    return
            except BaseException:
                self.close()
                raise
            self.close()
            logging.getLogger("edgecert").info("waiting for another thread, which is %s", obstacle)
            time.sleep(_SECONDS_BETWEEN_TRIES)

    def _fork(self, serve: Serve, has_threads: bool) -> None:
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(AttributeError, ValueError, OSError):
                stream.flush()  # Else a child that prints would repeat what is waiting there.
        with starting_a_process():
            self.connection, theirs = Pipe()
            parent, self._pid = os.getpid(), os.fork()
            if self._pid == 0:
                self.connection.close()
                _live(serve, theirs, parent, has_threads)
            theirs.close()

    def send(self, message: object) -> None:
        try:
            self.connection.send(message)
        except OSError:
            raise ChildDied from None

    def receive(self) -> Any:
        try:
            return self.connection.recv()
        except (EOFError, OSError):
            raise ChildDied from None

    def close(self) -> None:
        # Where SIGCHLD is ignored or handled, somebody else collects a child that has died.
        with contextlib.suppress(ProcessLookupError, ChildProcessError):
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)
        self.connection.close()


def _live(serve: Serve, connection: Connection, parent: int, had_threads: bool) -> NoReturn:
    try:
        # Ctrl-C is the parent's affair. Solvers install handlers of their own, which would report it as their failure.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(1)
        obstacle = None
        if had_threads:
            connection.send(obstacle := unfinished_work())
            release_the_rest()
        if obstacle is None:
            serve(connection.send, connection.recv)
        connection.recv()  # Waiting to be killed keeps this process's number from going to another.
    finally:
        os._exit(0)
