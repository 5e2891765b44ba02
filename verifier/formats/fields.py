"""Columns of a large table, found and numbered with NumPy alone.

Each function returns None where the text is less than plain. The general readers then give the answer, or the error.
"""

import secrets
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from verifier.formats.integers import PADDING, parse_integers
from verifier.formats.table import SPACES

_CHUNK_BYTES = 1 << 18
_NEWLINE, _QUOTE = ord("\n"), ord('"')
_FIRST_BYTES = np.array([(1 << 8 * count) - 1 for count in range(9)], np.uint64)
_IN_NUMBERS = b"0123456789+-.,eE \t\n"
_IS_TEXT = bytes(byte not in _IN_NUMBERS for byte in range(256))


class Shape(NamedTuple):
    delimiter: str
    width: int
    columns: tuple[int, int]
    comments: bytes = b"#%"
    keyword: bytes = b""
    """The one letter that opens every row, if there is one."""
    has_only_numbers_after: bool = False


class Spans(NamedTuple):
    """Where the two wanted fields of each row lie in `data`, which has room to read whole words round them."""

    data: bytes
    starts: Array
    lengths: Array


def find_spans(data: bytes, start: int, shape: Shape) -> Spans | None:
    data, pieces = b"".join([PADDING, memoryview(data)[start:], PADDING]), []
    start, last = len(PADDING), len(data) - len(PADDING)
    while start < last:
        end = data.index(b"\n", min(start + _CHUNK_BYTES, last - 1)) + 1
        if (piece := _spans_in(data[start:end], shape)) is None:
            return None
        pieces.append((piece[0] + start, piece[1]))
        start = end
    spans = Spans(data, *map(np.concatenate, zip(*pieces, strict=True))) if pieces else None
    return spans if spans and len(spans.starts) and spans.lengths.min() > 0 else None


def _spans_in(chunk: bytes, shape: Shape) -> tuple[Array, Array] | None:
    text = np.frombuffer(chunk, np.uint8)
    if (split := _split(chunk, text, shape.delimiter)) is None:
        return None
    starts, ends, last = split
    counts = np.diff(last, prepend=0)
    first, leads = last - counts, text.take(starts)
    opening = leads.take(first, mode="clip") if len(leads) else first
    is_row = (counts > 0) & (opening != _NEWLINE) & ~np.isin(opening, list(shape.comments))
    first, counts = first[is_row], counts[is_row]
    if any(error in chunk for error in (b"#N", b"#D", b"#R", b"#V") if b"#" in chunk):
        return None  # A spreadsheet's error may look like a comment.
    if b"{" in chunk or b"#" in chunk:
        # networkx's attributes, or a comment, may end a row.
        after, closing = np.minimum(first + shape.width, len(starts) - 1), text.take(ends.take(first + counts - 1) - 1)
        has_attributes = (leads.take(after) == ord("{")) & (closing == ord("}"))
        has_attributes &= np.isin(text.take(starts.take(after) + 1, mode="clip"), list(b"}'\""))
        counts = np.where(has_attributes | (leads.take(after) == ord("#")), np.minimum(counts, shape.width), counts)
    shortest = shape.width if shape.delimiter == SPACES else max(shape.columns) + 1
    if ((counts < shortest) | (counts > shape.width)).any():
        return None
    if shape.keyword and ((leads.take(first) != ord(shape.keyword)) | ((ends - starts).take(first) != 1)).any():
        return None
    rest = range(shape.columns[1] + 1, shape.width if shape.has_only_numbers_after and len(first) else 0)
    if rest and b"\1" in (is_text := chunk.translate(_IS_TEXT)):
        has_text = np.logical_or.reduceat(np.frombuffer(is_text, bool), starts)
        if any(has_text.take(first + column).any() for column in rest):
            return None
    wanted = (first[:, None] + shape.columns).ravel()
    return starts.take(wanted), (ends.take(wanted) - starts.take(wanted)).astype(np.int32)


class _Fields(NamedTuple):
    starts: Array
    ends: Array
    line_ends: Array
    """For each line, the number of fields up to its end."""


def _split(chunk: bytes, text: Array, delimiter: str) -> _Fields | None:
    is_newline = text == _NEWLINE
    parts = is_newline | ((text == 32) | (text == 9) if delimiter == SPACES else text == ord(delimiter))
    if b'"' in chunk:
        quoted = np.logical_xor.accumulate(text == _QUOTE)
        before_openings = np.flatnonzero(quoted & (text == _QUOTE)) - 1
        if (quoted & is_newline).any() or not (parts[before_openings] | (text[before_openings] == _QUOTE)).all():
            return None
        parts &= ~quoted
    if delimiter == SPACES:
        bounds = np.flatnonzero(np.diff(parts, prepend=True))
        starts = np.ascontiguousarray(bounds[0::2])
        return _Fields(starts, bounds[1::2], np.searchsorted(starts, np.flatnonzero(is_newline)))
    ends = np.flatnonzero(parts)
    return _Fields(np.concatenate([[0], ends[:-1] + 1]), ends, np.flatnonzero(is_newline.take(ends)) + 1)


def integers_in(spans: Spans) -> Array | None:
    """m × 2, if all are plain integers."""
    values, step = np.empty(len(spans.starts), np.int64), _CHUNK_BYTES // 8
    for start in range(0, len(values), step):
        starts, lengths = spans.starts[start : start + step], spans.lengths[start : start + step]
        if (piece := parse_integers(spans.data, starts + lengths, lengths)) is None:
            return None
        values[start : start + step] = piece
    return values.reshape(-1, 2)


def names_in(spans: Spans) -> tuple[list[str], Array] | None:
    """The distinct fields in the order of their first use, and each field's position among them."""
    count, depth = len(spans.starts), (int(spans.lengths.max()) + 7) // 8
    if 8 * depth * count > 8 * len(spans.data):
        return None  # A few very long names would pad all the others.
    whole = np.ndarray((len(spans.data) - 7,), "<u8", spans.data, strides=(1,))
    words = [
        whole[np.minimum(spans.starts + place, len(whole) - 1)] & _FIRST_BYTES.take(spans.lengths - place, mode="clip")
        for place in range(0, 8 * depth, 8)
    ]
    earliest = _earliest_equal(words)
    is_new = earliest == np.arange(count, dtype=np.int32)
    news = np.flatnonzero(is_new)
    padded = np.column_stack([*(word.take(news) for word in words), np.full(len(news), _NEWLINE, np.uint64)])
    names = padded.tobytes().translate(None, b"\0").decode().split("\n")[:-1]
    return names, (np.cumsum(is_new, dtype=np.int32) - 1).take(earliest)


def _earliest_equal(words: list[Array]) -> Array:
    """For each field, the first that equals it.

    Fields are hashed into a table, where the first of each slot stays. A field that differs from that one tries again
    under another hash. Equal fields share their fate, so the result does not depend on the hashes.
    """
    earliest = np.empty(len(words[0]), np.int32)
    waiting = np.arange(len(earliest), dtype=np.int32)
    while len(waiting):
        hashes, bits = np.zeros(len(waiting), np.uint64), len(waiting).bit_length()
        for word in words:
            hashes ^= word
            hashes *= np.uint64(secrets.randbits(64) | 1)
            hashes ^= hashes >> np.uint64(32)
        slots = (hashes >> np.uint64(64 - bits)).view(np.int64)
        table = np.full(1 << bits, len(waiting), np.int32)
        np.minimum.at(table, slots, np.arange(len(waiting), dtype=np.int32))
        holders = table.take(slots)
        earliest[waiting] = waiting.take(holders)
        others = np.flatnonzero(np.any([word != word.take(holders) for word in words], axis=0))
        waiting, words = waiting.take(others), [word.take(others) for word in words]
    return earliest
