"""What a user may choose for the reduction, its roots and its first coloring: how they are read and written."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reducer.arrays import Array
from reducer.errors import ChoiceError
from verifier.errors import InputError
from verifier.formats.colorings.colors import Colors
from verifier.formats.colorings.names import ColorNames
from verifier.formats.colorings.question import opened
from verifier.formats.colorings.vertices import Vertices
from verifier.formats.named import NamedGraph
from verifier.formats.output import csv_cell, csv_lines, write_text
from verifier.formats.source import Path, Source
from verifier.formats.table import read_rows


@dataclass(frozen=True)
class Given:
    """A validated choice, which remembers the vertices named on each line of its file."""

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


Precoloring = Any
"""A path, or any of the forms that `docs/python.md` lists."""
Roots = Iterable[Hashable] | Path | Source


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


def write_coloring(path: Path, graph: NamedGraph, colors: Array, names: ColorNames | None = None) -> None:
    colored, name_of = np.flatnonzero(colors), (names or ColorNames()).name_of
    pieces = np.array_split(colored, len(colored) // 65536 + 1)
    rows = (
        (*pair, name_of(color))
        for piece in pieces
        for pair, color in zip(graph.pairs_by_side(piece), colors[piece].tolist(), strict=True)
    )
    write_text(path, csv_lines("u,v,color", rows))


def write_roots(path: Path, names: Iterable[Hashable]) -> None:
    write_text(path, (csv_cell(name) + "\n" for name in names))
