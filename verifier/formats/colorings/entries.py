"""The colors or lists that were read, each with the edge of the graph that it is for."""

import itertools
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from reducer.arrays import Array
from verifier.checker.limits import MAX_LIST, MAX_LISTED
from verifier.errors import InputError
from verifier.formats.cells import NoColor, color_in, is_blank
from verifier.formats.colorings.headings import color_headings
from verifier.formats.colorings.list_cells import split_list
from verifier.formats.colorings.nested import KEY
from verifier.formats.colorings.read import is_the_same_file
from verifier.formats.colorings.request import Found, Request
from verifier.formats.flags import Way
from verifier.model.named import NamedGraph


@dataclass(frozen=True)
class Entries:
    """An entry is a row of a table, or an item of a dict. Its colors are still as the user has them."""

    request: Request
    graph: NamedGraph
    found: Found
    headings: list[str]
    ignored: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.found.records.lines)

    def edge_in_words(self, row: int) -> str:
        return "{}–{}".format(*self.found.records.ends[2 * row : 2 * row + 2])

    def error(self, row: int, cause: str, *ways: Way) -> InputError:
        """The entry's edge takes the place of the first {} in `cause`. Without ways, the layout is not in doubt."""
        line, cause = self.found.records.lines[row], cause.replace("{}", self.edge_in_words(row), 1)
        return self.request.error(line, cause, *ways) if ways else InputError(cause, self.request.file, line)

    @cached_property
    def pairs(self) -> Array:
        ends = self.found.records.ends
        pairs = self.request.vertices.pairs(ends)
        for place in np.flatnonzero(pairs.ravel() < 0)[:1].tolist():
            raise self.request.error(
                self.found.records.lines[place // 2], f"the graph has no vertex {ends[place]!r:.60}"
            )
        return pairs

    @cached_property
    def first_edges(self) -> Array:
        """Of each entry, the first among the parallel edges."""
        return self.graph.graph.find_edges(self.pairs)

    def require_edges_of_the_graph(self) -> None:
        for row in np.flatnonzero(self.first_edges < 0)[:1]:
            if self.pairs[row, 0] != self.pairs[row, 1]:
                raise self.error(row, "the graph has no edge {}")
            # A name that is in no edge may hold the place of teams that are not yet known.
            is_a_placeholder = not self.graph.graph.degrees[self.pairs[row, 0]]
            ways = [{"skip": [str(self.found.records.ends[2 * row])]}] * is_a_placeholder
            raise self.error(row, "{} is a loop, or a vertex as in a total coloring, and only edges take colors", *ways)

    @cached_property
    def are_the_graph(self) -> bool:
        """Whether their file is that of the graph too."""
        return self.request.source is not None and is_the_same_file(self.request.source.name, self.graph.source)

    def edges_meant(self) -> list[range]:
        """For each entry: the edge with its key, or all between its ends."""
        if not self.graph.is_multigraph:
            return [range(edge, edge + 1) for edge in self.first_edges.tolist()]
        counted = self.graph.graph.keys()
        counts, keys = np.bincount(np.arange(len(counted)) - counted).tolist(), self.graph.keys or counted.tolist()
        meant = [range(first, first + counts[first]) for first in self.first_edges.tolist()]
        keyed = list(meant)
        for row, key in self.found.records.attributes.get(KEY, {}).items():
            edges = [edge for edge in meant[row] if keys[edge] == key or str(keys[edge]) == key]
            if not edges and self.request.source:
                return meant  # A graph file's own keys are not kept.
            if not edges:
                raise self.error(row, f"the graph has no edge {{}} with the key {key!r:.60}")
            keyed[row] = range(edges[0], edges[0] + 1)
        return keyed

    def one_edge_each(self) -> Array:
        """Entries with no key take the parallel edges in turn."""
        if not self.graph.is_multigraph:
            return self.first_edges
        meant, taken = self.edges_meant(), set[int]()
        edges = np.zeros(len(meant), np.int64)
        for row in sorted(range(len(meant)), key=lambda row: len(meant[row])):
            if len(meant[row]) > 1 and taken.issuperset(meant[row]):
                raise self.error(row, f"the graph has just {len(meant[row])} edges {{}}, and more are given colors")
            taken.add(edge := next((edge for edge in meant[row] if edge not in taken), meant[row][0]))
            edges[row] = edge
        return edges

    @cached_property
    def colors(self) -> list[Hashable | None]:
        """None is for an uncolored edge."""
        values = self.found.records.values_of(self.headings[0]) if self.headings else []
        if set(map(type, values)) <= {int} and -1 not in values:
            return values
        known: dict[str, Hashable | None] = {}
        colors = []
        for row, value in enumerate(values):
            if isinstance(value, str) and value in known:
                colors.append(known[value])
                continue
            colors.append(self._color(row, value, "has color"))
            if isinstance(value, str):
                known[value] = colors[-1]
        return colors

    def _color(self, row: int, value: Any, verb: str) -> Hashable | None:
        try:
            return color_in(str(value) if self.request.source and isinstance(value, bool) else value)
        except NoColor as reason:
            cause = f"edge {self.edge_in_words(row)} {verb} {value!r:.60}, {reason}"
            raise self.request.error(self.found.records.lines[row], cause) from None

    @cached_property
    def lists(self) -> list[list[Hashable] | None]:
        """None is for an edge that may take any color."""
        columns = [self.found.records.values_of(heading) for heading in self.headings]
        lists: list[list[Hashable] | None] = []
        total = 0
        for row, cells in enumerate(zip(*columns, strict=True)):
            parts = [part for cell in cells if (part := self._items(row, cell)) is not None]
            colors = [self._color(row, item, "is allowed the color") for part in parts for item in part]
            filled = [color for color in colors if color is not None]
            is_the_empty_list = bool(parts) and not colors
            lists.append(filled if filled or is_the_empty_list else None)
            total += len(colors)
            self.require_within_limits(row, len(colors), total)
        return lists

    def require_within_limits(self, row: int, in_one_list: int, in_all: int) -> None:
        if in_one_list > MAX_LIST:
            raise self.error(row, f"the list of edge {{}} is past the limit of {MAX_LIST:,} colors")
        if in_all > MAX_LISTED:
            raise self.error(row, f"at edge {{}}, the lists are past the limit of {MAX_LISTED:,} colors in all")

    @cached_property
    def has_a_row_for_each_color(self) -> bool:
        """Whether several entries may make up one list."""
        return self.found.is_a_table and all(len(own) == 1 for own in self.lists if own is not None)

    def _items(self, row: int, cell: Any) -> list[Any] | None:
        """What a cell of a list holds. None is for a blank one, which is not the empty list."""
        is_typed = self.request.source is not None or self.found.is_a_table
        if isinstance(cell, str) and is_typed:
            return None if is_blank(cell) else self._split(row, cell)
        if isinstance(cell, Iterable) and not isinstance(cell, str | bytes | Mapping):
            items = list(itertools.islice(cell, MAX_LIST + 1))
            is_of_cells = self.request.source and all(isinstance(item, str) for item in items)
            return [own for item in items for own in self._split(row, item) or [""]] if is_of_cells else items
        if self._color(row, cell, "is allowed the color") is None:
            return None
        if not is_typed:
            raise self.error(row, f"the list of edge {{}} is {cell!r:.60}, and no collection of colors")
        return [cell]

    def _split(self, row: int, text: str) -> list[str]:
        try:
            return split_list(text, is_headed_as_a_list=bool(self.headings[0]) and not color_headings(self.headings))
        except NoColor as reason:
            raise self.error(row, f"edge {{}} is allowed {text!r:.60}, {reason}") from None
