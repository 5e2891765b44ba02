"""A precoloring and lists, by the graph's edges and in colors from 1."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reducer.arrays import Array
from verifier.checker.limits import MAX_COLORS
from verifier.errors import InputError
from verifier.formats.colorings.entries import Entries
from verifier.model.color_names import ColorNames
from verifier.model.named import NamedGraph
from verifier.model.readings import FileReading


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
                earlier = self.names.name_of(int(colors[self._edges[row]]))
                both = f"color {earlier} and color {self.precolored.colors[row]}"
                ways = [{"multigraph": True}] * bool(self.graph.repeats)
                raise self.precolored.error(row, f"edge {{}} is given both {both}", *ways)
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
            total += len(colors) * len(edges)
            for edge in edges:
                if not self.listed.has_a_row_for_each_color and lists.get(edge, colors) != colors:
                    raise self.listed.error(row, "edge {} is given two different lists")
                lists.setdefault(edge, set()).update(colors)
                self.listed.require_within_limits(row, len(lists[edge]), total)
        return {edge: sorted(lists[edge]) for edge in sorted(lists)}

    @staticmethod
    def _edges_of_lists(listed: Entries) -> list[range]:
        """A list is for all its parallel edges, unless each of them has an entry of its own."""
        meant = listed.edges_meant()
        if not listed.graph.is_multigraph or (listed.has_a_row_for_each_color and not listed.are_the_graph):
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

    def described(self) -> list[str]:
        """Return what each file of colors gives, in the words of a `try` line."""
        return [
            own._edges_in_words + f", the first {own._first_edge}" * bool(own._first_edge) for own in self.readings()
        ]


def colors_of(graph: NamedGraph, precolored: Entries | None, listed: Entries | None, names: ColorNames) -> Colors:
    """Return the colors by the graph's edges. An edge that is given two is refused now, while advice can be tried."""
    colors = Colors(graph, precolored, listed, names)
    _ = colors.precoloring, colors.lists
    return colors


def _first_edge(entries: Entries) -> str | None:
    """Return the first entry that has a color or a list, as the file has it."""
    values = entries.lists if entries.request.is_for_lists else entries.colors
    for row, value in enumerate(values):
        if value is not None:
            colors = f"list [{', '.join(map(str, value))}]" if isinstance(value, list) else f"color {value}"
            return f"{entries.edge_in_words(row)} with {colors:.60}"
    return None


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
        _first_edge(entries),
    )
