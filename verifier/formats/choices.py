"""Colorings and roots: from files or from Python data, validated against their graph."""

import numbers
import os
import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from reducer.errors import ChoiceError
from reducer.graph import Array
from verifier.checker.limits import MAX_COLORS
from verifier.errors import InputError
from verifier.formats.edge_list import end_columns
from verifier.formats.named import NamedGraph
from verifier.formats.output import csv_cell, csv_lines, unguard, write_text
from verifier.formats.source import Path, Source, open_source
from verifier.formats.table import find_delimiter, read_rows

Precoloring = Mapping[tuple[Any, Any], int] | Path | Source
Roots = Iterable[Hashable] | Path | Source


@dataclass(frozen=True)
class Given:
    """A validated choice, which remembers where each part of it stood."""

    values: Array
    source: str | None
    lines: dict[frozenset[int], int | None]

    def blame(self, error: ChoiceError, graph: NamedGraph) -> InputError:
        parts = [frozenset(error.vertices[:2]), *(frozenset([vertex]) for vertex in error.vertices)]
        line = max((self.lines.get(part) or 0 for part in parts), default=0)
        return InputError(error.describe(graph.labels.__getitem__), self.source, line or None)


def _opened(given: object) -> Source | None:
    return given if isinstance(given, Source) else open_source(given) if isinstance(given, str | os.PathLike) else None


def _find(graph: NamedGraph, name: Any, source: Source | None, line: int | None) -> int:
    for spelling in (unguard(name), name) if source else (name,):
        if spelling in graph.index_of:
            return graph.index_of[spelling]
    raise InputError(f"the graph has no vertex {name!r:.60}", source.name if source else None, line)


def load_precoloring(graph: NamedGraph, given: Precoloring, palette: int) -> Given:
    source = _opened(given)
    name = source.name if source else None
    rows: list[tuple[int | None, Any, Any, Any]]
    if source:
        rows = list(_coloring_rows(source))
    elif isinstance(given, Mapping) and all(isinstance(edge, tuple) and len(edge) == 2 for edge in given):
        rows = [(None, u, v, color) for (u, v), color in given.items()]
    else:
        raise InputError("a precoloring is a file, or a mapping from pairs of vertices to colors")
    pairs = [[_find(graph, u, source, line), _find(graph, v, source, line)] for line, u, v, _ in rows]
    edges = graph.graph.find_edges(np.array(pairs, np.int32).reshape(-1, 2)).tolist()
    colors = np.zeros(graph.graph.m, np.int32)
    for edge, (line, u, v, color) in zip(edges, rows, strict=True):
        if edge < 0:
            raise InputError(f"the graph has no edge {u}–{v}", name, line)
        if not isinstance(color, numbers.Integral) or not 1 <= int(color) <= palette:
            raise InputError(f"edge {u}–{v} has color {color!r}, outside the palette 1 to {palette}", name, line)
        if colors[edge] not in (0, color):
            raise InputError(f"edge {u}–{v} is given both color {colors[edge]} and color {color}", name, line)
        colors[edge] = color
    if clash := graph.graph.find_clash(colors):
        (_, a, b, _), (line, c, d, color) = (rows[position] for position in sorted(map(edges.index, clash)))
        raise InputError(f"the precoloring is improper: edges {a}–{b} and {c}–{d} both have color {color}", name, line)
    return Given(colors, name, {frozenset(pair): row[0] for pair, row in zip(pairs, rows, strict=True)})


def _coloring_rows(source: Source) -> Iterator[tuple[int, str, str, int]]:
    rows = list(read_rows(source, find_delimiter(source)))
    columns = (0, 1, 2)
    for index, (_, fields) in enumerate(rows[:10]):
        named = [i for i, field in enumerate(fields) if field.lower() in ("color", "colour")]
        if named and (ends := end_columns(fields) or (len(fields) == 3 and named == [2] and (0, 1))):
            for title in rows[:index]:
                if len(title.fields) >= 3 and title.fields[2].isdigit():
                    raise source.error(title.line, "a colored edge stands above the header")
                source.warn(title.line, "skipped as a title")
            columns, rows = (*ends, named[0]), rows[index + 1 :]
            width = len(fields)
            break
    else:
        width = 3
    for line, fields in rows:
        if not max(columns[:2]) < len(fields) <= width:
            raise source.error(line, f"expected u, v and color, but there are {len(fields)} fields")
        u, v, color = ([*fields, *[""] * width][column] for column in columns)
        if not color:
            raise source.error(line, f"edge {u}–{v} has no color; leave out the row of an uncolored edge")
        # A spreadsheet may save 3 as 3.0.
        yield line, u, v, source.natural(line, re.sub(r"[.,]0{1,2}\Z", "", color), "a color", MAX_COLORS)


def load_roots(graph: NamedGraph, given: Roots) -> Given:
    source = _opened(given)
    rows: Iterable[tuple[int | None, Any]]
    rows = _root_rows(graph, source) if source else ((None, name) for name in given)  # type: ignore[union-attr]
    lines = {frozenset([_find(graph, name, source, line)]): line for line, name in rows}
    return Given(np.array(sorted(min(root) for root in lines), np.int32), source.name if source else None, lines)


def _root_rows(graph: NamedGraph, source: Source) -> Iterator[tuple[int, str]]:
    """A whole line is one name, so it may hold spaces and commas without quotes."""
    for index, (line, fields) in enumerate(read_rows(source, "\0")):
        name = fields[0] if fields[0] in graph.index_of else fields[0].rstrip(",;")
        is_header = index == 0 and re.fullmatch(r"(?i)roots?|vertex|vertices|nodes?|names?", name)
        if name and not (is_header and name not in graph.index_of):
            yield line, name


def write_coloring(path: Path, graph: NamedGraph, colors: Array) -> None:
    colored = np.flatnonzero(colors)
    pieces = np.array_split(colored, len(colored) // 65536 + 1)
    rows = (
        (*pair, color)
        for piece in pieces
        for pair, color in zip(graph.pairs(piece), colors[piece].tolist(), strict=True)
    )
    write_text(path, csv_lines("u,v,color", rows))


def write_roots(path: Path, names: Iterable[Hashable]) -> None:
    write_text(path, (csv_cell(name) + "\n" for name in names))
