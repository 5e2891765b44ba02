"""Rows that name edges or vertices of a graph, from a file or from a mapping."""

import contextlib
import itertools
import numbers
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from reducer.graph import Array
from verifier.checker.limits import MAX_COLORS
from verifier.errors import InputError
from verifier.formats.named import NamedGraph
from verifier.formats.output import unguard
from verifier.formats.source import Source, open_source
from verifier.formats.table import find_delimiter, is_number, read_rows, without_empty_columns
from verifier.formats.tables.header import end_columns

COLOR_HEADINGS = ("color", "colour", "symbol")


def opened(given: object) -> Source | None:
    source = open_source(given) if isinstance(given, str | os.PathLike) else given
    if not isinstance(source, Source):
        return None
    if not source.data.strip():
        raise source.error(1, "the file is empty")
    return source


def are_integers(values: Iterable[Any]) -> bool:
    return all(issubclass(kind, numbers.Integral) for kind in set(map(type, values)))


def find_all(graph: NamedGraph, names: Sequence[Any], source: Source | None, lines: Array) -> Array:
    """The position of each named vertex."""
    known = graph.names
    if not isinstance(known, list) and len(known) and are_integers(names):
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


class EdgeRows:
    """The edges that a file's rows or a mapping's keys name, each with a value."""

    def __init__(self, graph: NamedGraph, given: Any, what: str) -> None:
        self.source, self.graph = opened(given), graph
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
        self.pairs = find_all(graph, self.ends, self.source, np.repeat(self.lines, 2)).reshape(-1, 2)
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
