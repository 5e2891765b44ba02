"""A user may choose the roots and the coloring of the reduction's Phase 1. This module reads them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array
from reducer.errors import ChoiceError
from verifier.errors import InputError
from verifier.formats.colorings.colors import Colors
from verifier.formats.colorings.given import opened
from verifier.formats.colorings.vertices import Vertices
from verifier.formats.source import Source
from verifier.formats.table import read_rows
from verifier.model.named import NamedGraph
from verifier.options import Roots


@dataclass(frozen=True)
class Given:
    """A choice that was read remembers the vertices on each line of its file, so that a fault can name the line."""

    values: Array
    source: str | None = None
    rows: Array | None = None
    lines: Sequence[int | None] = ()

    def blame(self, error: ChoiceError, graph: NamedGraph) -> InputError:
        line = None
        if self.rows is not None and self.lines:
            blamed = np.flatnonzero(np.isin(self.rows, error.vertices[:2]).all(axis=1))
            line = max(filter(None, (self.lines[row] for row in blamed.tolist())), default=None)
        return InputError(error.describe(graph.labels.__getitem__), self.source, line)


def given_precoloring(colors: Colors, palette: int) -> Given:
    colors.require_proper(palette)
    entries = colors.precolored
    if entries is None or entries.request.source is None:
        return Given(colors.precoloring)
    return Given(colors.precoloring, entries.request.source.name, entries.pairs, entries.found.records.lines)


def load_roots(graph: NamedGraph, given: Roots) -> Given:
    source = opened(given)
    rows = dict(_root_rows(graph, source)) if source else {}
    names = list(given) if isinstance(given, Iterable) and not source else list(rows.values())
    roots = Vertices(graph).positions(names)
    for place in np.flatnonzero(roots < 0)[:1].tolist():
        cause = f"the graph has no vertex {names[place]!r:.60}"
        raise source.error(list(rows)[place], cause) if source else InputError(cause)
    return Given(np.unique(roots), source.name if source else None, roots[:, None], list(rows))


def _root_rows(graph: NamedGraph, source: Source) -> Iterator[tuple[int, str]]:
    """A whole line is one name, so it may hold spaces and commas without quotes."""
    for index, (line, fields) in enumerate(read_rows(source, "\0")):
        name = fields[0] if fields[0] in graph.index_of else fields[0].rstrip(",;")
        is_header = index == 0 and re.fullmatch(r"(?i)roots?|vertex|vertices|nodes?|names?", name)
        if name and not (is_header and name not in graph.index_of):
            yield line, name
