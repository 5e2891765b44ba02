"""What the formats share that have a word or a number for each field, and number their vertices from 1."""

import io
from collections.abc import Iterator

from reducer.arrays import Array
from verifier.formats.fields import Shape, find_spans, integers_in
from verifier.formats.source import Source

_BULK_BYTES = 1 << 16


def lines_of(source: Source, comments: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(io.BytesIO(source.data), 1):
        words = line.decode().split()
        if words and words[0][0] not in comments:
            yield number, words


def pairs_in_bulk(source: Source, line: int, shape: Shape, n: int) -> Array | None:
    """The ends in all rows from this line on, if the file is large and the rows are of one shape and in range."""
    if len(source.data) < _BULK_BYTES:
        return None
    stream = io.BytesIO(source.data)
    start = sum(len(stream.readline()) for _ in range(line - 1))
    pairs = integers_in(spans) if (spans := find_spans(source.data, start, shape)) else None
    return pairs if pairs is not None and pairs.min() >= 1 and pairs.max() <= n else None
