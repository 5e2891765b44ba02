"""Parse rows of plain integers several times faster than NumPy's text readers, and more strictly."""

import numpy as np

from reducer.arrays import Array

_CHUNK_BYTES = 1 << 18
_MAX_DIGITS = 18
PADDING = b"0" * 24
# The value bits of the last k digits in a word of eight.
_DIGIT_MASKS = np.array([0x0F0F0F0F0F0F0F0F >> 8 * (8 - k) << 8 * (8 - k) for k in range(9)], np.uint64)


def parse_integer_rows(data: bytes, start: int, separators: bytes) -> Array | None:
    """The table from `start` on, if each row is plain integers followed by exactly these separators."""
    pieces = []
    while start < len(data):
        end = data.index(b"\n", min(start + _CHUNK_BYTES, len(data) - 1)) + 1
        if (values := _parse(PADDING + data[start:end], separators)) is None:
            return None
        pieces.append(values.astype(np.int32 if values.max() < 2**31 else np.int64))
        start = end
    return np.concatenate(pieces).reshape(-1, len(separators))


def _parse(chunk: bytes, separators: bytes) -> Array | None:
    text = np.frombuffer(chunk, np.uint8)
    ends = np.flatnonzero(text - np.uint8(ord("0")) > 9)
    lengths = np.diff(ends, prepend=len(PADDING) - 1) - 1
    if text.take(ends).tobytes() != separators * (len(ends) // len(separators)):
        return None
    return parse_integers(chunk, ends, lengths, are_digits=True)


def parse_integers(data: bytes, ends: Array, lengths: Array, are_digits: bool = False) -> Array | None:
    """The fields that end there, if all are plain integers. `data` begins with `PADDING`."""
    has_leading_zero = (np.frombuffer(data, np.uint8).take(ends - lengths) == ord("0")) & (lengths > 1)
    if lengths.min() < 1 or lengths.max() > _MAX_DIGITS or has_leading_zero.any():
        return None
    # Load eight digits as one word, and join neighbors into numbers of 2, 4 and then 8 digits.
    words = np.ndarray((len(data) - 7,), "<u8", data, strides=(1,))
    values = np.zeros(len(ends), np.uint64)
    for place in range(0, lengths.max(), 8):
        whole, masks = words[ends - place - 8], _DIGIT_MASKS.take(lengths - place, mode="clip")
        word = whole & masks
        # A digit's upper half is 3, and adding 6 to its lower half carries nothing.
        if not are_digits and (((whole ^ 0x3030303030303030) | (word + 0x0606060606060606)) & (masks << 4)).any():
            return None
        for bits, factor, mask in (
            (8, 10, 0x00FF00FF00FF00FF),
            (16, 100, 0x0000FFFF0000FFFF),
            (32, 10_000, 0xFFFFFFFF),
        ):
            word = (word * factor + (word >> bits)) & mask
        values += word * 10**place
    return values
