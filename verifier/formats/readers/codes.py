"""The binary multicode and planar_code of plantri, GENREG and snarkhunter. Vertices count from 1."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verifier.errors import InputError
from verifier.formats.named import named_graph
from verifier.model.named import NamedGraph

HEADER = re.compile(rb">>(planar_code|multi_code)(?: (le|be))?<<")


def read_codes(name: str, data: bytes, is_planar: bool) -> Iterator[NamedGraph]:
    """A graph is its order and lists that end in 0. Planar code has an edge at both ends, multicode at the lower."""
    header = HEADER.match(data)
    position, number = header.end() if header else 0, 0
    while position < len(data):
        number += 1
        # A zero byte announces entries of two bytes.
        is_wide = data[position] == 0
        kind = np.dtype("u1" if not is_wide else ">u2" if header and header[2] == b"be" else "<u2")
        entries = np.frombuffer(data, kind, (len(data) - position - is_wide) // kind.itemsize, position + is_wide)
        try:
            n, pairs, used = _decode(entries, is_planar)
        except ValueError as error:
            raise InputError(f"graph {number}, at byte {position}: {error}", name) from None
        yield named_graph(np.arange(1, n + 1), pairs - 1, name)
        position += is_wide + used * kind.itemsize


class _Decoded(NamedTuple):
    vertices: int
    pairs: np.ndarray
    entries: int
    """How many the graph took up."""


def _decode(entries: np.ndarray, is_planar: bool) -> _Decoded:
    if not len(entries) or not (n := int(entries[0])):
        raise ValueError("it has no count of vertices")
    lists, reach = n - (not is_planar), 8 * n
    while len(zeros := np.flatnonzero(entries[:reach] == 0)) < lists:
        if reach >= len(entries):
            raise ValueError("it is cut short")
        reach *= 4
    body = entries[1 : zeros[lists - 1] + 1 if lists else 1].astype(np.int32)
    pairs = np.column_stack([np.cumsum(body == 0) + 1, body])[body > 0]
    if (body > n).any():
        raise ValueError(f"it names vertex {body.max()} of {n}")
    if not is_planar:
        if (pairs[:, 1] <= pairs[:, 0]).any():
            raise ValueError("a vertex lists an earlier one, which in multicode it does not")
        return _Decoded(n, pairs, len(body) + 1)
    if Counter(map(tuple, pairs.tolist())) != Counter(map(tuple, pairs[:, ::-1].tolist())):
        raise ValueError("an edge is listed at only one of its ends")
    loops = pairs[pairs[:, 0] == pairs[:, 1]][::2]
    return _Decoded(n, np.concatenate([pairs[pairs[:, 0] < pairs[:, 1]], loops]), len(body) + 1)
