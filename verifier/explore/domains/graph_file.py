"""A user's own graphs, cut into shards. Plain graph6 is never held in memory whole."""

import contextlib
import hashlib
import io
import itertools
import os
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import IO, Any

from verifier.errors import InputError
from verifier.explore.domains.bounds import GivenGraphs, Shard
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.roll import LOOPS, REPEATS
from verifier.formats.graph6 import decode_block, graph6_format, read_graph6
from verifier.formats.graphs import graphs_and_content
from verifier.formats.libraries import looks_like_a_graph
from verifier.formats.notes import for_a_multigraph, holding, tell
from verifier.formats.objects import as_named_graph
from verifier.formats.source import File, Path, Source, decode_source
from verifier.model.named import NamedGraph
from verifier.model.readings import Reading
from verifier.options import ReadOptions

_SHARD_BYTES = 1 << 16
_GRAPHS_IN_A_SHARD = 500
FORMATS_IN_VERSION_1 = ("edgelist", "csv", "tsv", "graph6", "sparse6", "dimacs", "mtx", "graphml", "gml", "dot", "json")
"""Those that a journal of version 1 can have meant. It has each file but graph6 as one shard."""


@contextlib.contextmanager
def given_graphs(
    graphs: Any, options: ReadOptions | None = None, multigraph: bool = False
) -> Iterator[GivenGraphs | None]:
    """A path, a networkx graph, or any number of graphs."""
    if graphs is None or isinstance(graphs, _Lines | _Parsed):
        yield graphs
    elif isinstance(graphs, str | os.PathLike):
        with contextlib.ExitStack() as stack:
            yield _from_file(graphs, options or {}, stack, multigraph)
    elif isinstance(graphs, Iterable) or looks_like_a_graph(graphs):
        named = [as_named_graph(graph, multigraph) for graph in ([graphs] if looks_like_a_graph(graphs) else graphs)]
        if not named:
            raise InputError("there is no graph in `graphs`")
        content = repr([(graph.labels, graph.graph.edges.tolist()) for graph in named]).encode()
        yield _Parsed("the list given", Reading(), named, content)
    else:
        raise InputError(
            f"`graphs` must be the path of a file, or a list of networkx graphs; not {type(graphs).__name__}"
        )


def _opened(file: File, stack: contextlib.ExitStack) -> IO[bytes]:
    if file.raw is not None:
        return io.BytesIO(file.raw)
    return sys.stdin.buffer if file.path == "-" else stack.enter_context(open(file, "rb"))


def _from_file(path: Path, options: ReadOptions, stack: contextlib.ExitStack, multigraph: bool) -> GivenGraphs:
    file = (path if isinstance(path, File) else File(os.fspath(path))).plus(options)
    name, flags = file.name, file.flags
    try:
        stream = _opened(file, stack)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}", name) from None
    is_a_pipe = file.path == "-" or not stream.seekable()
    if is_a_pipe:
        pipe, stream = stream, stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        shutil.copyfileobj(pipe, stream)
    stream.seek(0)
    head = stream.read(_SHARD_BYTES) + stream.readline(_SHARD_BYTES << 10)
    if not head.strip():
        raise InputError("there is no graph in it", name, 1)

    def lines_format(data: bytes) -> str | None:
        format = flags.format or graph6_format(data)
        is_for_tables = flags.columns or flags.bipartite or flags.pattern or flags.key or flags.skip
        return format if format in ("graph6", "sparse6") and not is_for_tables else None

    if head.isascii() and b"\0" not in head and b"\r" not in head and (format := lines_format(head)):
        return _Lines(name, format, stream)
    stream.seek(0)
    raw, data = stream.read() if is_a_pipe else file.content(), b""
    with contextlib.suppress(InputError), holding():  # The readers will say what is wrong.
        data = decode_source(name, raw, flags.encoding).data
    if data and (format := lines_format(data)):
        return _Lines(name, format, io.BytesIO(data))
    graphs, content = graphs_and_content(File(os.fspath(path), flags, raw).as_multigraph(multigraph))
    return _Parsed(name, graphs[0].reading, graphs, content)


def _shard(start: int, block: bytes, line: int) -> Shard:
    """It names its content by a digest, so a journal notices a changed file."""
    return {"start": start, "bytes": len(block), "line": line, "digest": hashlib.sha256(block).hexdigest()}


class _Lines:
    def __init__(self, name: str, format: str, stream: IO[bytes]) -> None:
        self.name = name
        self.reading = Reading(format)
        self._stream = stream

    def shards(self) -> list[Shard]:
        shards: list[Shard] = []
        start, line = self._stream.seek(0), 1
        while block := self._stream.read(_SHARD_BYTES):
            block += self._stream.readline()
            shards.append(_shard(start, block, line))
            start, line = start + len(block), line + block.count(b"\n")
        return shards

    def loaded(self, shard: Shard) -> Shard:
        """The shard with its content, as a worker on another machine needs it."""
        self._stream.seek(shard["start"])
        data = self._stream.read(shard["bytes"])
        if hashlib.sha256(data).hexdigest() != shard["digest"]:
            raise InputError("it changed during the sweep", self.name)
        return shard | {"data": data, "name": self.name}


class _Parsed:
    def __init__(self, name: str, reading: Reading, graphs: list[NamedGraph], content: bytes) -> None:
        self.name = name
        self.reading = reading
        self._graphs = graphs
        self._whole = _shard(0, content, 1)

    def shards(self) -> list[Shard]:
        if self.reading.format in FORMATS_IN_VERSION_1:
            return [self._whole]
        return [self._whole | {"first": first} for first in range(0, len(self._graphs), _GRAPHS_IN_A_SHARD)]

    def loaded(self, shard: Shard) -> Shard:
        own = self._graphs[shard["first"] : shard["first"] + _GRAPHS_IN_A_SHARD] if "first" in shard else self._graphs
        # A user's vertices can be objects that no worker could unpickle.
        return shard | {"data": [replace(graph, names=list(map(str, graph.labels))) for graph in own]}


def batches_in(shard: Shard, removed: Counter[int], multigraph: bool) -> Iterator[GraphBatch]:
    return (replace(batch, is_multigraph=multigraph) for batch in _batches_in(shard, removed, multigraph))


def _batches_in(shard: Shard, removed: Counter[int], multigraph: bool) -> Iterator[GraphBatch]:
    data = shard["data"]
    if isinstance(data, bytes) and 0 < (order := data[0] - 63) < 63 and (bits := decode_block(data, order)) is not None:
        yield GraphBatch.from_bits(bits, order)
        return
    with holding() as told:
        graphs = list(read_graph6(Source(shard["name"], data), shard["line"])) if isinstance(data, bytes) else data
    tell(for_a_multigraph(told) if multigraph else told)
    graphs = [named.as_multigraph() for named in graphs] if multigraph else graphs
    removed.update({LOOPS: sum(named.loops for named in graphs), REPEATS: sum(named.repeats for named in graphs)})
    if isinstance(data, bytes):
        for order in sorted({named.graph.n for named in graphs}):
            yield GraphBatch.of((named.graph for named in graphs if named.graph.n == order), order)
    else:
        for names, alike in itertools.groupby(graphs, lambda named: named.labels):
            yield GraphBatch.of((named.graph for named in alike), len(names), names)
