"""More entries than memory holds, handed back in buckets such that equal keys share a bucket."""

import os
import tempfile
from collections.abc import Iterator
from typing import IO

import numpy as np

from verifier.checker.certificate import Array, require

_BYTES_IN_MEMORY = 16 << 20
_BUCKETS = 256


class Buckets:
    """Entries are NumPy records with a `key` of 64 bits, whose highest byte names the bucket."""

    def __init__(self) -> None:
        self._waiting: list[Array] = []
        self._waiting_bytes = 0
        self._added = 0
        self._file: IO[bytes] | None = None
        self._runs: list[Array] = []
        """For each time that the waiting entries were written, where each bucket begins, and where the last ends."""

    def add(self, entries: Array) -> None:
        self._dtype = entries.dtype
        self._waiting.append(entries)
        self._waiting_bytes += entries.nbytes
        self._added += len(entries)
        if self._waiting_bytes > _BYTES_IN_MEMORY:
            self._write()

    def __iter__(self) -> Iterator[Array]:
        returned = 0
        for bucket in self._from_disk() if self._runs else self._from_memory():
            returned += len(bucket)
            yield bucket
        require(returned == self._added, "the temporary file of the list has lost graphs")

    def close(self) -> None:
        if self._file:
            self._file.close()

    def _from_memory(self) -> Iterator[Array]:
        if self._waiting:
            yield np.concatenate(self._waiting)

    def _from_disk(self) -> Iterator[Array]:
        if self._waiting:
            self._write()
        assert self._file is not None
        for bucket in range(_BUCKETS):
            spans = (run[bucket : bucket + 2].tolist() for run in self._runs)
            data = b"".join([os.pread(self._file.fileno(), end - start, start) for start, end in spans])
            yield np.frombuffer(data, self._dtype)

    def _write(self) -> None:
        self._file = self._file or tempfile.TemporaryFile()  # noqa: SIM115
        entries = np.concatenate(self._waiting)
        bucket_of = (entries["key"] >> np.uint64(56)).astype(np.uint8)
        ends = np.bincount(bucket_of, minlength=_BUCKETS).cumsum()
        self._runs.append(self._file.tell() + entries.itemsize * np.append(0, ends))
        self._file.write(entries.take(np.argsort(bucket_of, kind="stable")).tobytes())
        self._file.flush()
        self._waiting, self._waiting_bytes = [], 0
