"""nauty's graph6 and sparse6, decoded in bulk and strictly."""

import io
import itertools
import re
from collections.abc import Iterator

import numpy as np

from reducer.arrays import Array
from verifier.checker.limits import MAX_VERTICES
from verifier.formats.named import named_graph
from verifier.formats.source import Source
from verifier.model.named import NamedGraph

_HEADER = re.compile(rb">>(graph6|sparse6)<<")
_REMARK = re.compile(rb">[A-Z] ")
"""What nauty's programs write to standard error."""


def is_graph6(line: bytes) -> bool:
    """Without decoding it. In sparse6, nearly any text of the right characters is a graph."""
    if not re.fullmatch(rb":?[?-~]++", line):
        return False
    try:
        n, size_end = _order(np.frombuffer(line[line[:1] == b":" :][:8], np.uint8) - np.uint8(63))
    except ValueError:
        return False
    slots = n * (n - 1) // 2
    return line[:1] == b":" or (len(line) - size_end == (slots + 5) // 6 and not (line[-1] - 63) % (1 << -slots % 6))


def has_graph6(data: bytes, strictly: bool) -> bool:
    """Whether the first lines are graphs. Unless `strictly`, it is enough that they are single words."""
    lines = (line.strip() for line in itertools.islice(io.BytesIO(data), 50))
    words = [line for line in lines if line and line[:1] not in b"#%" and not _REMARK.match(line)]
    if not words or _HEADER.match(words[0]):
        return bool(words) or data.startswith(b">A ")
    if strictly:
        return all(map(is_graph6, words))
    return all(re.fullmatch(rb'[:;&]?[^\s,;"]+', word) for word in words) and not re.match(rb"(?i)\d|sep=", words[0])


def graph6_format(data: bytes) -> str | None:
    if not has_graph6(data, strictly=True):
        return None
    return "sparse6" if re.match(rb"\s*(>>sparse6<<|:)", data) else "graph6"


def read_graph6(source: Source, first_line: int = 1) -> Iterator[NamedGraph]:
    """One graph a line, in either format. A name may follow it."""
    count, is_counted = 0, False
    for number, raw in enumerate(source.data.split(b"\n"), first_line):
        line, *name = _HEADER.sub(b"", raw.strip(), count=1).split(None, 1) or [b""]
        if _REMARK.match(raw):
            stated = re.match(rb">Z (\d{1,18}) graphs generated", raw)
            if line == b">E" or (stated and is_counted and int(stated[1]) != count):
                raise source.error(number, f"after {count:,} graphs, their generator says {raw.decode()!r:.100}")
            count, is_counted = 0, line == b">A"
        elif line and not line.startswith(b"#"):
            try:
                n, pairs = decode_line(line)
                if name and is_graph6(name[0].split()[0]) and name[0][0] == line[0]:
                    raise ValueError("it has two graphs; put each on a line of its own")
            except ValueError as error:
                raise source.error(number, str(error)) from None
            if name:
                source.warn(None, "the text after each graph is ignored", "the text after each graph")
            count += 1
            yield named_graph(np.arange(n), pairs, source.name, number)


def decode_line(line: bytes) -> tuple[int, Array]:
    if line.startswith((b"&", b">>digraph6<<")):
        raise ValueError("digraph6 is not read; nauty's underlyingg gives the graphs without their directions")
    if line.startswith(b";"):
        raise ValueError("incremental sparse6 is not read; convert it with nauty's copyg -s")
    sparse = line.startswith(b":")
    sixes = np.frombuffer(line, np.uint8)[sparse:] - np.uint8(63)
    for position in np.flatnonzero(sixes > 63)[:1] + sparse:
        raise ValueError(f"{chr(line[position])!r} at column {position + 1} is not a graph6 character")
    n, size_end = _order(sixes)
    return n, (_sparse_pairs if sparse else _dense_pairs)(n, sixes[size_end:])


def _order(sixes: Array) -> tuple[int, int]:
    """The count of vertices, and where it ends."""
    marks = 0 if not len(sixes) or sixes[0] < 63 else 1 if len(sixes) < 2 or sixes[1] < 63 else 2
    size_end = (1, 4, 8)[marks]
    if len(sixes) < size_end:
        raise ValueError("the line ends inside its count of vertices")
    n = sum(int(six) << 6 * place for place, six in enumerate(sixes[marks:size_end][::-1]))
    if n > MAX_VERTICES:
        raise ValueError(f"it declares {n:,} vertices, past the limit of {MAX_VERTICES:,}")
    return n, size_end


def _bits(sixes: Array) -> Array:
    return np.unpackbits(sixes[..., None], axis=-1)[..., 2:].reshape(*sixes.shape[:-1], 6 * sixes.shape[-1])


def _dense_pairs(n: int, sixes: Array) -> Array:
    slots = n * (n - 1) // 2
    if len(sixes) != (slots + 5) // 6:
        raise ValueError(f"{n} vertices need {(slots + 5) // 6} characters of edges, but there are {len(sixes)}")
    occupied = np.flatnonzero(sixes)
    which, bit = np.nonzero(_bits(sixes[occupied, None]))
    positions = 6 * occupied[which] + bit
    if len(positions) and positions[-1] >= slots:
        raise ValueError("the padding after the last edge is not zero")
    larger = ((1 + np.sqrt(1 + 8 * positions)) // 2).astype(np.int64)
    return np.column_stack([positions - larger * (larger - 1) // 2, larger])


def _sparse_pairs(n: int, sixes: Array) -> Array:
    width = 1 + max(n - 1, 0).bit_length()
    bits = _bits(sixes)
    records = bits[: len(bits) // width * width].reshape(-1, width)
    named = np.zeros(len(records), np.int64)
    for column in records.T[1:]:
        named = 2 * named + column
    # The current vertex steps on by the first bit, then jumps to the named vertex if that is larger.
    steps = np.cumsum(records[:, 0], dtype=np.int64)
    after = steps + np.maximum.accumulate(np.maximum(named - steps, 0))
    before = np.concatenate([[0], after[:-1]])[: len(after)] + records[:, 0]
    valid = int(np.count_nonzero(after < n))
    # Padding is all ones, after at most one zero. Some writers add whole characters of it.
    if not bits[valid * width + 1 :].all():
        raise ValueError(f"the edges run past vertex {n - 1}, or the line is cut short")
    pairs: Array = np.column_stack([named, before])[:valid][(named <= before)[:valid]]
    return pairs


def decode_block(block: bytes, n: int) -> Array | None:
    """Lines of graph6 on n < 63 vertices, as one row of bits each, over the pairs in lexicographic order.

    Returns None if any line is of another kind.
    """
    slots = n * (n - 1) // 2
    width = 2 + (slots + 5) // 6
    if len(block) % width:
        return None
    rows = np.frombuffer(block, np.uint8).reshape(-1, width)
    sixes = rows[:, 1:-1] - np.uint8(63)
    if (rows[:, 0] != n + 63).any() or (rows[:, -1] != ord("\n")).any() or (sixes > 63).any():
        return None
    if slots % 6 and (sixes[:, -1] & (63 >> slots % 6)).any():
        return None  # The padding is not zero.
    u, v = np.triu_indices(n, 1)
    character, place = np.divmod(v * (v - 1) // 2 + u, 6)
    # With one row for each pair, NumPy's loops are long ones.
    by_pair = np.ascontiguousarray(sixes.T)[character] & (32 >> place).astype(np.uint8)[:, None]
    return np.ascontiguousarray((by_pair > 0).T)
