"""Colorings, lists and roots: from files or from Python data, validated against their graph."""

import itertools
import numbers
import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reducer.errors import ChoiceError
from reducer.graph import Array
from verifier.checker.limits import MAX_LIST, MAX_LISTED
from verifier.errors import InputError
from verifier.formats.edge_rows import EdgeRows, are_integers, find_all, opened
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


def load_lists(graph: NamedGraph, given: GivenLists, palette: int) -> dict[int, list[int]]:
    """By edge, in increasing order. A row with no key is for all its parallel edges."""
    rows = EdgeRows(graph, given, "lists are a file, or a mapping from edges to collections of colors")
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
    rows = EdgeRows(graph, given, "a precoloring is a file, or a mapping from pairs of vertices to colors")
    source, ends, values, edges, error = rows.source, rows.ends, rows.values, rows.one_edge_each(), rows.error
    if not are_integers(values) or min(values, default=1) < 1 or max(values, default=0) > palette:
        row = next(row for row, color in enumerate(values) if not (are_integers([color]) and 1 <= color <= palette))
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


def load_roots(graph: NamedGraph, given: Roots) -> Given:
    source = opened(given)
    rows = dict(_root_rows(graph, source)) if source else {}
    names = list(given) if isinstance(given, Iterable) and not source else list(rows.values())
    roots = find_all(graph, names, source, np.array(list(rows)))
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
