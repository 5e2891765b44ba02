"""The file of all counterexamples, in the order of the shards whichever finishes first."""

import contextlib
import json
import os
import sys
import tempfile
from collections.abc import Iterator
from typing import IO

from verifier.explore.claim import Claim
from verifier.explore.counterexample import heading_of
from verifier.explore.domains.bounds import Bounds
from verifier.formats.output import atomic_file
from verifier.formats.source import Path


class FoundFile:
    """A shard that is early waits on disk."""

    def __init__(self, stream: IO[bytes], spool: IO[bytes], heading: str) -> None:
        self._stream = stream
        self._spool = spool
        self._heading = heading
        self._waiting: dict[int, tuple[int, int]] = {}
        self._next = 0

    def add(self, index: int, lines: str) -> None:
        # A record in JSON becomes a whole counterexample file. No line of graph6 has a quotation mark.
        data = ("\n" + lines).replace('\n{"', f'\n{self._heading[:-1]}, "')[1:].encode()
        self._waiting[index] = self._spool.seek(0, os.SEEK_END), self._spool.write(data)
        while self._next in self._waiting:
            self._write(self._next)
            self._next += 1
        if not self._waiting:
            self._spool.truncate(0)

    def write_the_rest(self) -> None:
        for index in sorted(self._waiting):
            self._write(index)

    def _write(self, index: int) -> None:
        start, size = self._waiting.pop(index)
        self._spool.seek(start)
        self._stream.write(self._spool.read(size))
        self._stream.flush()


@contextlib.contextmanager
def open_found(path: Path, claim: Claim, bounds: Bounds) -> Iterator[FoundFile]:
    output = contextlib.nullcontext(sys.stdout.buffer) if path == "-" else atomic_file(path)
    with output as stream, tempfile.TemporaryFile() as spool:
        found = FoundFile(stream, spool, json.dumps(heading_of(claim.name, list(claim.dropped), dict(bounds.settings))))
        yield found
        found.write_the_rest()
