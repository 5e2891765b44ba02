"""A user's own graphs, cut into shards. Plain graph6 is never held in memory whole."""

import hashlib
import io
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from typing import IO

from verifier.errors import InputError
from verifier.explore.domains.base import Shard
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.formats.graph6 import decode_block, read_graph6
from verifier.formats.graphs import detect_format, graphs_in
from verifier.formats.source import Path, Source, decode_source
from verifier.options import ReadOptions

_SHARD_BYTES = 1 << 16


class GraphFile:
    def __init__(self, path: Path, reading: ReadOptions | None = None) -> None:
        self.reading = reading or {}
        format, encoding = self.reading.get("format"), self.reading.get("encoding")
        self.name = "standard input" if path == "-" else os.fspath(path)
        try:
            self._stream: IO[bytes] = sys.stdin.buffer if path == "-" else open(path, "rb")  # noqa: SIM115
        except OSError as error:
            raise InputError(f"cannot read it: {error.strerror}", self.name) from None
        if path == "-" or not self._stream.seekable():
            pipe, self._stream = self._stream, tempfile.TemporaryFile()  # noqa: SIM115
            shutil.copyfileobj(pipe, self._stream)
        self._stream.seek(0)
        head = self._stream.read(_SHARD_BYTES)
        self._stream.seek(0)
        is_plain = head.isascii() and b"\0" not in head and b"\r" not in head
        if not is_plain or (format or detect_format(Source(self.name, head))) not in ("graph6", "sparse6"):
            with self._stream:
                source = decode_source(self.name, self._stream.read(), encoding)
            self._stream, head = io.BytesIO(source.data), source.data
        self.format = format or detect_format(Source(self.name, head))
        if not head.strip():
            raise InputError("there is no graph in it", self.name, 1)

    def close(self) -> None:
        self._stream.close()

    def shards(self) -> list[Shard]:
        """Each names its content by a digest, so a journal notices a changed file."""
        shards: list[Shard] = []
        start, line = self._stream.seek(0), 1
        while block := self._stream.read(_SHARD_BYTES if self.format in ("graph6", "sparse6") else -1):
            block += self._stream.readline()
            shards.append(
                {"start": start, "bytes": len(block), "line": line, "digest": hashlib.sha256(block).hexdigest()}
            )
            start, line = start + len(block), line + block.count(b"\n")
        return shards

    def loaded(self, shard: Shard) -> Shard:
        """The shard with its content, as a worker on another machine needs it."""
        self._stream.seek(shard["start"])
        data = self._stream.read(shard["bytes"])
        if hashlib.sha256(data).hexdigest() != shard["digest"]:
            raise InputError("it changed during the sweep", self.name)
        return shard | {"data": data, "name": self.name, "format": self.format, "header": self.reading.get("header")}


def batches_in(shard: Shard) -> Iterator[GraphBatch]:
    source = Source(shard["name"], shard["data"])
    if shard["format"] not in ("graph6", "sparse6"):
        for named in graphs_in(source, shard["format"], shard["header"]):
            yield GraphBatch.of([named.graph], named.graph.n, list(map(str, named.labels)))
        return
    order = source.data[0] - 63
    if 0 < order < 63 and (bits := decode_block(source.data, order)) is not None:
        yield GraphBatch.from_bits(bits, order)
        return
    graphs = [named.graph for named in read_graph6(source, shard["line"])]
    for order in sorted({graph.n for graph in graphs}):
        yield GraphBatch.of((graph for graph in graphs if graph.n == order), order)
