"""Go on with the work when nothing more can be printed, as under `| head`."""

import contextlib
import os
import sys
from collections.abc import Callable, Iterator
from typing import Any, TextIO, cast


class _Forgiving:
    """A stream that notes its first failure, and from then on leads nowhere."""

    def __init__(self, stream: TextIO, failures: list[OSError]) -> None:
        self._stream, self._failures = stream, failures

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._attempt(lambda: self._stream.write(text))
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except OSError as failure:
            self._failures.append(failure)
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())


@contextlib.contextmanager
def failures_deferred() -> Iterator[None]:
    """A failure to print is raised only at the end of the block, when all files are written."""
    failures: list[OSError] = []
    output, errors = (cast(TextIO, _Forgiving(stream, failures)) for stream in (sys.stdout, sys.stderr))
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(errors):
        yield
    if failures:
        raise failures[0]
