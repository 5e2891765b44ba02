"""Colorings and roots: from files or from Python data, validated against their graph."""

import contextlib
import itertools
import numbers
import os
import re
import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reducer.errors import ChoiceError
from reducer.graph import Array
from verifier.checker.limits import MAX_COLORS, MAX_LIST, MAX_LISTED
from verifier.errors import InputError
from verifier.formats.named import NamedGraph
from verifier.formats.output import csv_cell, csv_lines, unguard, write_text
from verifier.formats.source import Path, Source, open_source
from verifier.formats.table import find_delimiter, is_number, read_rows, without_empty_columns
from verifier.formats.tables.header import end_columns

COLOR_HEADINGS = ("color", "colour", "symbol")


@dataclass(frozen=True)
class Given:
    """A validated choice, which remembers the vertices named on each line of its file."""

    values: Array
    source: str | None = None
    rows: Array | None = None
    lines: Sequence[int] = ()

    def blame(self, error: ChoiceError, graph: NamedGraph) -> InputError:
        line = None
        if self.rows is not None and self.lines:
            blamed = np.flatnonzero(np.isin(self.rows, error.vertices[:2]).all(axis=1))
            line = max((self.lines[row] for row in blamed.tolist()), default=None)
        return InputError(error.describe(graph.labels.__getitem__), self.source, line)


Precoloring = Mapping[Any, int] | Path | Source | Given
GivenLists = Mapping[Any, Iterable[int]] | Path | Source
Roots = Iterable[Hashable] | Path | Source


def _opened(given: object) -> Source | None:
    source = open_source(given) if isinstance(given, str | os.PathLike) else given
    if not isinstance(source, Source):
        return None
    if not source.data.strip():
        raise source.error(1, "the file is empty")
    return source


def _are_integers(values: Iterable[Any]) -> bool:
    return all(issubclass(kind, numbers.Integral) for kind in set(map(type, values)))


def _find_all(graph: NamedGraph, names: Sequence[Any], source: Source | None, lines: Array) -> Array:
    """The position of each named vertex."""
    known = graph.names
    if not isinstance(known, list) and len(known) and _are_integers(names):
        with contextlib.suppress(OverflowError):
            wanted = np.fromiter(names, np.int64, len(names))
            is_a_range = int(known[-1]) - int(known[0]) < len(known)
            positions = wanted - known[0] if is_a_range else np.searchsorted(known, wanted)
            if (known.take(positions, mode="clip") == wanted).all():
                return np.asarray(positions, np.int32)
    index_of = graph.index_of
    found = [index_of.get(unguard(name) if source else name, index_of.get(name, -1)) for name in names]
    if -1 in found and source:
        # Some systems save é as e and an accent.
        composed = {unicodedata.normalize("NFC", str(name)): index for index, name in enumerate(graph.labels)}
        if len(composed) == len(known):
            found = [
                i if i >= 0 else composed.get(unicodedata.normalize("NFC", n), -1)
                for i, n in zip(found, names, strict=True)
            ]
    if -1 in found:
        cause = f"the graph has no vertex {names[found.index(-1)]!r:.60}"
        raise source.error(int(lines[found.index(-1)]), cause) if source else InputError(cause)
    return np.array(found, np.int32)


class _Rows:
    """The edges that a file's rows or a mapping's keys name, each with a value."""

    def __init__(self, graph: NamedGraph, given: Any, what: str) -> None:
        self.source, self.graph = _opened(given), graph
        self.lines: Sequence[int] = ()
        self.keys: list[tuple[Any, ...]] = []
        if self.source:
            rows = list(_coloring_rows(self.source, graph))
            self.lines, firsts, seconds, self.values = zip(*rows, strict=True) if rows else [()] * 4
            self.ends = list(itertools.chain.from_iterable(zip(firsts, seconds, strict=True)))
        elif (
            isinstance(given, Mapping)
            and set(map(type, given)) <= {tuple}
            and set(map(len, given)) <= {2, 2 + graph.is_multigraph}
        ):
            self.ends = list(
                itertools.chain.from_iterable((key[:2] for key in given) if graph.is_multigraph else given)
            )
            self.values, self.keys = tuple(given.values()), [key[2:] for key in given] if graph.is_multigraph else []
        else:
            raise InputError(what)
        self.pairs = _find_all(graph, self.ends, self.source, np.repeat(self.lines, 2)).reshape(-1, 2)
        self.first_edges = graph.graph.find_edges(self.pairs)
        for row in np.flatnonzero(self.first_edges < 0)[:1]:
            raise self.error(row, "the graph has no edge {}")

    def error(self, row: int, cause: str) -> InputError:
        cause = cause.replace("{}", f"{self.ends[2 * row]}–{self.ends[2 * row + 1]}", 1)
        return self.source.error(self.lines[row], cause) if self.source else InputError(cause)

    def meant(self) -> list[range]:
        """For each row: the edge with its key, or all between its ends."""
        if not self.graph.is_multigraph:
            return [range(edge, edge + 1) for edge in self.first_edges.tolist()]
        counted = self.graph.graph.keys()
        counts, keys = np.bincount(np.arange(len(counted)) - counted).tolist(), self.graph.keys or counted.tolist()
        meant = [range(first, first + counts[first]) for first in self.first_edges.tolist()]
        for row, key in enumerate(self.keys):
            if key:
                if key[0] not in (own := keys[meant[row].start : meant[row].stop]):
                    raise self.error(row, f"the graph has no edge {{}} with the key {key[0]!r:.60}")
                meant[row] = meant[row][own.index(key[0]) :][:1]
        return meant

    def one_edge_each(self) -> Array:
        """Rows with no key take the parallel edges in turn."""
        if not self.graph.is_multigraph:
            return self.first_edges
        meant, taken = self.meant(), set[int]()
        edges = np.zeros(len(meant), np.int64)
        for row in sorted(range(len(meant)), key=lambda row: len(meant[row])):
            if len(meant[row]) > 1 and taken.issuperset(meant[row]):
                raise self.error(row, f"the graph has just {len(meant[row])} edges {{}}, and more are given colors")
            taken.add(edge := next((edge for edge in meant[row] if edge not in taken), meant[row][0]))
            edges[row] = edge
        return edges


def load_lists(graph: NamedGraph, given: GivenLists, palette: int) -> dict[int, list[int]]:
    """By edge, in increasing order. A row with no key is for all its parallel edges."""
    rows = _Rows(graph, given, "lists are a file, or a mapping from edges to collections of colors")
    lists, total = dict[int, set[int]](), 0
    for row, (edges, value) in enumerate(zip(rows.meant(), rows.values, strict=True)):
        if not rows.source and (not isinstance(value, Iterable) or isinstance(value, str | bytes)):
            raise rows.error(row, f"the list of edge {{}} is {value!r:.60}, and no collection of colors")
        colors = [value] if rows.source else list(itertools.islice(value, MAX_LIST + 1))
        for color in [
            color for color in colors if not (isinstance(color, numbers.Integral) and 1 <= int(color) <= palette)
        ][:1]:
            raise rows.error(row, f"edge {{}} is allowed the color {color!r}, outside the palette 1 to {palette}")
        if (total := total + len(colors) * len(edges)) > MAX_LISTED:
            raise rows.error(row, f"at edge {{}}, the lists are past the limit of {MAX_LISTED:,} colors in all")
        for edge in edges:
            if not rows.source and lists.get(edge, set(colors)) != set(colors):
                raise rows.error(row, "edge {} is given two different lists")
            lists.setdefault(edge, set()).update(map(int, colors))
            if max(len(lists[edge]), len(colors)) > MAX_LIST:
                raise rows.error(row, f"the list of edge {{}} is past the limit of {MAX_LIST:,} colors")
    return {edge: sorted(lists[edge]) for edge in sorted(lists)}


def load_precoloring(graph: NamedGraph, given: Precoloring, palette: int) -> Given:
    if isinstance(given, Given):
        return given
    rows = _Rows(graph, given, "a precoloring is a file, or a mapping from pairs of vertices to colors")
    source, ends, values, edges, error = rows.source, rows.ends, rows.values, rows.one_edge_each(), rows.error
    if not _are_integers(values) or min(values, default=1) < 1 or max(values, default=0) > palette:
        row = next(row for row, color in enumerate(values) if not (_are_integers([color]) and 1 <= color <= palette))
        raise error(row, f"edge {{}} has color {values[row]!r}, outside the palette 1 to {palette}")
    given_colors, colors = np.array(values, np.int32), np.zeros(graph.graph.m, np.int32)
    colors[edges[::-1]] = given_colors[::-1]
    for row in np.flatnonzero(colors[edges] != given_colors)[:1]:
        raise error(row, f"edge {{}} is given both color {colors[edges[row]]} and color {values[row]}")
    if clash := graph.graph.find_clash(colors):
        first, row = sorted(int((edges == edge).argmax()) for edge in clash)
        other = f"{ends[2 * first]}–{ends[2 * first + 1]}"
        raise error(row, f"the precoloring is improper: edges {{}} and {other} both have color {values[row]}")
    return Given(colors, source.name if source else None, rows.pairs, rows.lines)


def _coloring_rows(source: Source, graph: NamedGraph) -> Iterator[tuple[int, str, str, int]]:
    rows = without_empty_columns(list(read_rows(source, find_delimiter(source))))
    columns = (0, 1, 2)
    for index, (_, fields) in enumerate(rows[:10]):
        named = [i for i, field in enumerate(fields) if field.lower() in COLOR_HEADINGS]
        if not named and len(fields) == 3 and fields[2].isalpha() and not {*fields[:2]} & {*graph.index_of}:
            named = [2] * (not any(map(is_number, fields)) and not index)
        of_graph = [fields.index(name) for name in graph.reading.columns if name in fields]
        ends = of_graph if len(of_graph) == 2 else end_columns(fields) or (len(fields) == 3 and named == [2] and (0, 1))
        if named and ends:
            for title in rows[:index]:
                if len(title.fields) >= 3 and title.fields[2].isdigit():
                    raise source.error(title.line, "a colored edge stands above the header")
                source.warn(title.line, "skipped as a title")
            columns, rows = (ends[0], ends[1], named[0]), rows[index + 1 :]
            width = len(fields)
            break
    else:
        width = 3
    for line, fields in rows:
        if not max(columns[:2]) < len(fields) <= width:
            raise source.error(line, f"expected u, v and color, but there are {len(fields)} fields")
        u, v, color = ([*fields, *[""] * width][column] for column in columns)
        if not color and source.name == graph.source:
            continue  # The graph's own file has a row for every edge.
        if not color:
            raise source.error(line, f"edge {u}–{v} has no color; leave out the row of an uncolored edge")
        if graph.reading.bipartite and f"L{u}" in graph.index_of and f"R{v}" in graph.index_of:
            u, v = f"L{u}", f"R{v}"
        yield line, u, v, source.natural(line, _whole(color), "a color", MAX_COLORS)


def _whole(number: str) -> str:
    """A spreadsheet may save 3 as 3.0, or as 3E+00."""
    if (
        re.fullmatch(r"\d([.,]\d{1,20})?[eE]\+?0?\d", number)
        and (value := float(number.replace(",", "."))).is_integer()
    ):
        return str(int(value))
    return re.sub(r"[.,]0{1,2}\Z", "", number)


def load_roots(graph: NamedGraph, given: Roots) -> Given:
    source = _opened(given)
    rows = dict(_root_rows(graph, source)) if source else {}
    names = list(given) if isinstance(given, Iterable) and not source else list(rows.values())
    roots = _find_all(graph, names, source, np.array(list(rows)))
    return Given(np.unique(roots), source.name if source else None, roots[:, None], list(rows))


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
