"""Find the vertices and edges that a coloring names, however it spells them."""

import contextlib
import numbers
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from reducer.arrays import Array
from verifier.formats.gate import use
from verifier.formats.output import unguard
from verifier.formats.readers.nested import name_of
from verifier.formats.table import whole_number
from verifier.model.named import NamedGraph

_BETWEEN_ENDS = [r"\s*(?:<?--?>|--|[–—→↔])\s*", r"\s*[,;|]\s*", r"\s+-\s+", r"\s+", "-", "[_/]"]
_LONGEST_EDGE = 300


def are_integers(values: Iterable[Any]) -> bool:
    return all(issubclass(kind, numbers.Integral) for kind in set(map(type, values)))


class Vertices:
    """Without a graph, any name could be a vertex, and none is known to be one."""

    def __init__(self, graph: NamedGraph | None) -> None:
        self._graph = graph

    def position(self, name: Any) -> int:
        """−1 if there is no such vertex."""
        if self._graph is None:
            return -1
        known = self._graph.index_of
        if not isinstance(name, str):
            return known[name] if _is_in(name, known) else known.get(name_of(name), -1)
        for spelling in (unguard(name), name):
            if spelling in known:
                return known[spelling]
        # pandas writes 3.0 for 3 in a column with gaps, and some systems save é as e and an accent.
        number = None if name.isdecimal() else whole_number(name)
        return self._composed.get(unicodedata.normalize("NFC", name) if number is None else str(number), -1)

    @cached_property
    def _composed(self) -> dict[str, int]:
        labels = self._graph.labels if self._graph else []
        composed = {unicodedata.normalize("NFC", str(name)): index for index, name in enumerate(labels)}
        return composed if len(composed) == len(labels) else {}

    def positions(self, names: Sequence[Any]) -> Array:
        known = self._graph.names if self._graph else []
        if not isinstance(known, list) and len(known) and are_integers(names):
            with contextlib.suppress(OverflowError):
                wanted = np.fromiter(names, np.int64, len(names))
                is_a_range = int(known[-1]) - int(known[0]) < len(known)
                positions = wanted - known[0] if is_a_range else np.searchsorted(known, wanted)
                if (known.take(positions, mode="clip") == wanted).all():
                    return np.asarray(positions, np.int32)
        return np.fromiter(map(self.position, names), np.int32, len(names))

    def pairs(self, ends: Sequence[Any]) -> Array:
        """`ends` has the two names of each edge in turn. Those of two separate sides need no L and R."""
        pairs = self.positions(ends).reshape(-1, 2)
        if self._graph and self._graph.reading.bipartite:
            sided = self.positions([f"{'LR'[index % 2]}{name}" for index, name in enumerate(ends)]).reshape(-1, 2)
            pairs = np.where((sided >= 0).all(axis=1, keepdims=True), sided, pairs)
        return pairs

    def has(self, name: Any) -> bool:
        sides = ("L", "R") if self._graph and self._graph.reading.bipartite else ()
        return self.position(name) >= 0 or any(self.position(f"{side}{name}") >= 0 for side in sides)

    def are_edges(self, firsts: Sequence[Any], seconds: Sequence[Any]) -> bool:
        pairs = self.pairs([name for pair in zip(firsts, seconds, strict=True) for name in pair])
        return self._graph is not None and bool((pairs >= 0).all() and (self._graph.graph.find_edges(pairs) >= 0).all())

    def split(self, text: Any) -> tuple[str, str] | None:
        """The ends of an edge that is written as one piece, such as `a-b` or `(0, 1)`."""
        if not isinstance(text, str) or len(text) > _LONGEST_EDGE or self.has(text):
            return None
        text = text.strip()
        if opening := re.match(r"(?i)edge\s+", text):
            use(opening[0])
            text = text[opening.end() :]
        text = text[1:-1] if text[:1] + text[-1:] in ("()", "[]", "{}") else text
        cuts = [_cuts(text, separator) for separator in _BETWEEN_ENDS]
        between_vertices = {cut for own in cuts for cut in own if all(map(self.has, cut))}
        if between_vertices:
            return between_vertices.pop() if len(between_vertices) == 1 else None
        plainest = next(filter(None, cuts), [])
        return plainest[0] if len(plainest) == 1 else None


def _is_in(name: Any, known: dict[Any, int]) -> bool:
    try:
        return name in known
    except TypeError:  # A list, or a tuple that holds one.
        return False


def _cuts(text: str, separator: str) -> list[tuple[str, str]]:
    """Each way to cut the text in two, outside any parentheses."""
    halves = ((text[: mark.start()], text[mark.end() :]) for mark in re.finditer(separator, text))
    return [
        (first.strip(" '\""), second.strip(" '\""))
        for first, second in halves
        if first.strip() and second.strip() and first.count("(") == first.count(")")
    ]
