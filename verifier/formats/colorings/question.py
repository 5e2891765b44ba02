"""The half of a question that is not the graph: its precoloring, its lists, and the names of its colors."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from reducer.graph import Array
from verifier.checker.limits import MAX_COLORS, MAX_LIST, MAX_LISTED
from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.colorings.entries import Entries
from verifier.formats.colorings.headings import NoSuchColumn, choose_headings, likely_headings
from verifier.formats.colorings.names import ColorNames, find_names
from verifier.formats.colorings.nested import KEY
from verifier.formats.colorings.read import find_records, is_the_same_file
from verifier.formats.colorings.request import Found, Request, Role
from verifier.formats.libraries import as_networkx, is_networkx
from verifier.formats.named import NamedGraph
from verifier.formats.source import Source, open_source
from verifier.formats.tables.latin import SYMBOL_FROM_0


@dataclass(frozen=True)
class FileReading:
    """How a file of colors was read."""

    role: Role
    file: str
    format: str | None
    columns: list[str | int] | None
    color_column: str | None
    ignored: list[str]
    edges: int
    """How many got a color or a list."""


@dataclass(frozen=True)
class Colors:
    """They are on edges of the graph, but need not be proper or within a palette: see `faults`."""

    graph: NamedGraph
    precolored: Entries | None
    listed: Entries | None
    names: ColorNames

    @cached_property
    def _numbers(self) -> Array:
        """The color of each entry of the precoloring."""
        assert self.precolored is not None
        colors = self.precolored.colors
        known = {color: min(self.names.number_of(color), MAX_COLORS + 1) for color in set(colors)}
        return np.fromiter(map(known.__getitem__, colors), np.int32, len(colors))

    @cached_property
    def _edges(self) -> Array:
        assert self.precolored is not None
        return self.precolored.one_edge_each()

    @cached_property
    def precoloring(self) -> Array:
        colors = np.zeros(self.graph.graph.m, np.int32)
        if self.precolored:
            rows = np.flatnonzero(self._numbers)
            edges, numbers = self._edges[rows], self._numbers[rows]
            colors[edges[::-1]] = numbers[::-1]
            for row in rows[colors[edges] != numbers][:1]:
                both = (
                    f"color {self.names.name_of(int(colors[self._edges[row]]))} and color {self.precolored.colors[row]}"
                )
                advice = "; for parallel edges, give --multigraph" * bool(self.graph.repeats)
                raise self.precolored.error(row, f"edge {{}} is given both {both}{advice}")
        return colors

    @cached_property
    def lists(self) -> dict[int, list[int]]:
        """By edge, in increasing order."""
        if not self.listed:
            return {}
        lists, total = dict[int, set[int]](), 0
        for row, (edges, own) in enumerate(zip(self._edges_of_lists(self.listed), self.listed.lists, strict=True)):
            colors = {self.names.number_of(color) for color in own or ()} - {0}
            if own is None or (own and not colors):
                continue
            if (total := total + len(colors) * len(edges)) > MAX_LISTED:
                raise self.listed.error(
                    row, f"at edge {{}}, the lists are past the limit of {MAX_LISTED:,} colors in all"
                )
            for edge in edges:
                if not self.listed.has_a_row_for_each_color and lists.get(edge, colors) != colors:
                    raise self.listed.error(row, "edge {} is given two different lists")
                lists.setdefault(edge, set()).update(colors)
                if len(lists[edge]) > MAX_LIST:
                    raise self.listed.error(row, f"the list of edge {{}} is past the limit of {MAX_LIST:,} colors")
        return {edge: sorted(lists[edge]) for edge in sorted(lists)}

    @staticmethod
    def _edges_of_lists(listed: Entries) -> list[range]:
        """A list is for all its parallel edges, unless each of them has an entry of its own."""
        meant = listed.edges_meant()
        if not listed.graph.is_multigraph or (listed.has_a_row_for_each_color and None not in listed.lists):
            return meant
        entries, turns = np.bincount(listed.first_edges), dict[range, Iterator[int]]()
        for row, edges in enumerate(meant):
            if len(edges) > 1 and entries[edges.start] == len(edges):
                edge = next(turns.setdefault(edges, iter(edges)))
                meant[row] = range(edge, edge + 1)
        return meant

    @property
    def palette_of_lists(self) -> int:
        """The least that takes in every list. Words have no order, so then it has all of them."""
        last = max((own[-1] for own in self.lists.values() if own), default=0)
        return min(max(last, len(self.names.words) if self.lists else 0), MAX_COLORS)

    def _outside(self, palette: int) -> str:
        return f"outside the palette {self.names.palette_in_words(palette)}"

    def require_lists_within(self, palette: int) -> None:
        if self.listed:
            for row, own in enumerate(self.listed.lists):
                for color in (color for color in own or () if not 0 <= self.names.number_of(color) <= palette):
                    raise self.listed.error(row, f"edge {{}} is allowed the color {color!r}, {self._outside(palette)}")

    def faults(self, palette: int) -> Iterator[InputError]:
        """Why the precoloring is no proper one from the palette and the lists."""
        if not (entries := self.precolored):
            return
        for row in np.flatnonzero((self._numbers < 0) | (self._numbers > palette))[:1]:
            yield entries.error(row, f"edge {{}} has color {entries.colors[row]!r}, {self._outside(palette)}")
        if clash := self.graph.graph.find_clash(self.precoloring):
            first, row = sorted(map(self._row_of, clash))
            both = f"edges {{}} and {entries.edge_in_words(first)} both have color {entries.colors[row]}"
            yield entries.error(row, f"the {entries.request.role} is improper: {both}")
        for edge, allowed in self.lists.items():
            if self.precoloring[edge] and self.precoloring[edge] not in allowed:
                row = self._row_of(edge)
                verb = "has color" if entries.request.role == "coloring" else "is precolored"
                yield entries.error(row, f"edge {{}} {verb} {entries.colors[row]}, which is not in its list")

    def _row_of(self, edge: int) -> int:
        return int(((self._edges == edge) & (self._numbers != 0)).argmax())

    def require_proper(self, palette: int) -> None:
        self.require_lists_within(palette)
        for fault in self.faults(palette):
            raise fault

    def readings(self) -> list[FileReading]:
        counts = [(self.precolored, int(np.count_nonzero(self.precoloring))), (self.listed, len(self.lists))]
        return [_reading(entries, count) for entries, count in counts if entries is not None and entries.request.source]


def _reading(entries: Entries, count: int) -> FileReading:
    request, found = entries.request, entries.found
    assert request.source is not None
    column = ", ".join(entries.headings) if found.format != "latin" else None
    return FileReading(
        request.role,
        request.source.name,
        found.format,
        list(found.end_columns) or None,
        column or None,
        entries.ignored,
        count,
    )


def read_colors(
    graph: NamedGraph,
    precoloring: Any = None,
    lists: Any = None,
    palette: int | None = None,
    *,
    role: Role = "precoloring",
    owner: Any = None,
    colors_from: int | None = None,
    color_column: str | None = None,
) -> Colors:
    """`owner` is the Python object that the graph was made of, whose attributes a string may name."""
    if colors_from not in (None, 0, 1):
        raise InputError(f"colors start from 0 or from 1, not from {colors_from!r}")
    if graph.order_of_square and precoloring is not None:
        raise InputError("a Latin square is its own precoloring, so it takes no other", graph.source)
    given = {own: value for own, value in [(role, precoloring), ("lists", lists)] if value is not None}
    entries = _entries_of_each(graph, given, color_column, owner)
    precolored = _of_the_square(graph, role) if graph.order_of_square else entries.get(role)
    listed = entries.get("lists")
    if precolored and listed and _is_one_column(precolored, listed):
        listed = entries_of(graph, lists, "lists", None, owner)
        if _is_one_column(precolored, listed):
            raise listed.request.error(None, "one column of colors cannot be both the precoloring and the lists")
    return Colors(graph, precolored, listed, find_names(precolored, listed, palette, colors_from))


def _entries_of_each(
    graph: NamedGraph, given: dict[Role, Any], color_column: str | None, owner: Any
) -> dict[Role, Entries]:
    """The column that the user named counts wherever it is, and must be somewhere."""
    if color_column is not None and not given:
        raise InputError("--color-column names a column of --precoloring or --lists, and there is neither")
    entries, lacking = {}, {}
    for role, value in given.items():
        try:
            entries[role] = entries_of(graph, value, role, color_column, owner)
        except NoSuchColumn as error:
            lacking[role] = error
    if lacking and not entries:
        raise next(iter(lacking.values()))
    return entries | {role: entries_of(graph, given[role], role, None, owner) for role in lacking}


def _is_one_column(one: Entries, other: Entries) -> bool:
    source, other_source = one.request.source, other.request.source
    is_one_file = source is not None and other_source is not None and is_the_same_file(source.name, other_source.name)
    return is_one_file and one.headings == other.headings and len(one.found.records.attributes) > 1


def _of_the_square(graph: NamedGraph, role: Role) -> Entries:
    assert graph.records is not None
    found = Found(graph.records, "latin", counts_from_0=SYMBOL_FROM_0 in graph.records.attributes)
    return Entries(Request(role, graph, Source(graph.source or "", b"")), graph, found, list(graph.records.attributes))


def opened(given: object) -> Source | None:
    """None if it is no file."""
    source = open_source(given) if isinstance(given, str | os.PathLike) else given
    if not isinstance(source, Source):
        return None
    if not source.data.strip():
        raise source.error(1, "the file is empty")
    return source


def entries_of(graph: NamedGraph, given: Any, role: Role, color_column: str | None, owner: Any = None) -> Entries:
    if isinstance(given, str) and not os.path.exists(given) and is_networkx(owner := as_networkx(owner)):
        if not any(given in data for *_, data in owner.edges(data=True)):
            raise InputError("there is no such file, and no edge has an attribute of that name", given)
        given, color_column = owner, given
    request = Request(role, graph, opened(given), color_column, graph.reading.columns)
    with notes.holding() as told:
        found = find_records(request, given)
        headings = (
            choose_headings(request, found)
            if found.records.lines
            else likely_headings(request, found.records.attributes)
        )
    notes.tell(told)

    unused = [name for name in found.records.attributes if name not in headings and name != KEY]
    entries = Entries(request, graph, found, headings, [note.ignored for note in told if note.ignored] + unused)
    _require_content(entries)
    return entries


def _require_content(entries: Entries) -> None:
    """A file with entries gives some edge a color. Only the graph's own table may be a form that is not filled in."""
    request = entries.request
    values = entries.lists if request.is_for_lists else entries.colors
    _ = entries.first_edges
    if request.source is None or any(value is not None for value in values):
        return
    what = "a list" if request.is_for_lists else "a color"
    is_a_form = entries.found.header_line and is_the_same_file(request.source.name, entries.graph.source)
    is_bare = not len(entries) and (entries.found.header_line or len(request.source.data.split()) < 3)
    if not is_a_form and not is_bare:
        raise request.error(1, f"it gives no edge {what}")
    if not request.is_for_lists:
        request.warn(None, f"it gives no edge {what}")
