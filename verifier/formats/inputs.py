"""The command line and Python both read a question here."""

import logging
import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from verifier.arguments import within
from verifier.checker.limits import MAX_COLORS
from verifier.errors import InputError
from verifier.formats.colorings.colors import Colors
from verifier.formats.colorings.given import read_colors
from verifier.formats.colorings.own_graph import read_graphs_beside, warn_of_unused_colors
from verifier.formats.objects import as_named_graph, as_named_hypergraph, the_only
from verifier.formats.readers.hypergraphs import read_hypergraph
from verifier.formats.source import open_source
from verifier.model.named import NamedGraph, NamedHypergraph
from verifier.model.question import Question
from verifier.options import ColorOptions, ReadOptions


def is_a_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def open_side_files(values: Sequence[Any], encoding: str | None, *other_inputs: Any) -> list[Any]:
    """Return the values with each path opened. So a file is read once, though it may serve many graphs."""
    if sum(isinstance(value, str) and value == "-" for value in (*values, *other_inputs)) > 1:
        raise InputError("only one input can come from standard input")
    return [open_source(value, encoding) if is_a_path(value) else value for value in values]


@dataclass(frozen=True)
class Inputs:
    """The user gave these parts of a question, as paths or as Python objects. A part that was not given is None."""

    graph: Any
    precoloring: Any = None
    lists: Any = None
    colors: int | None = None
    multigraph: bool | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)
    color_reading: ColorOptions = field(default_factory=ColorOptions)

    def opened(self, checked: Any = None) -> "Inputs":
        """Return the inputs with their files of colors open. `checked` is what `check` is asked about.

        Beside a Python object, a string is left as it is, since it may name an attribute of that object's edges.
        """
        if not is_a_path(checked if self.graph is None else self.graph):
            return self
        encoding = self.reading.get("encoding")
        precoloring, lists = open_side_files([self.precoloring, self.lists], encoding, self.graph, checked)
        return replace(self, precoloring=precoloring, lists=lists)

    @property
    def says_anything_of_colors(self) -> bool:
        return any(part is not None for part in (self.colors, self.precoloring, self.lists))

    def graphs(self, coloring: Any = None, is_simple: bool = False) -> list[NamedGraph]:
        """Return the given graph, or all graphs of the given file, which may also be the file of `coloring`.

        With `is_simple`, a networkx MultiGraph is merged unless the user says otherwise, as `certify` does.
        """
        if not is_a_path(self.graph):
            return [as_named_graph(self.graph, bool(self.multigraph) if is_simple else self.multigraph)]
        return read_graphs_beside(
            self.graph,
            {"coloring": coloring, "precoloring": self.precoloring, "lists": self.lists},
            self.color_reading.get("color_column"),
            multigraph=bool(self.multigraph),
            takes_squares=True,
            **self.reading,
        )

    def hypergraph(self) -> NamedHypergraph:
        if is_a_path(self.graph):
            return read_hypergraph(self.graph, encoding=self.reading.get("encoding"))
        return as_named_hypergraph(self.graph)

    def palette_on(self, named: NamedGraph) -> int | None:
        """Return the number of colors that the user gave, or that a Latin square has, or else None."""
        if self.colors is None:
            return named.order_of_square
        return within("the number of colors", self.colors, 0, MAX_COLORS)

    def colors_on(self, named: NamedGraph) -> Colors:
        """Return the precoloring and the lists as they were given, whether or not they are proper."""
        palette = self.palette_on(named)
        return read_colors(named, self.precoloring, self.lists, palette, owner=self.graph, **self.color_reading)


def read_question(inputs: Inputs, named: NamedGraph | None = None) -> Question:
    """Return the question that the opened inputs ask of `named`, which is one of their graphs, or of their only one.

    By default the palette has 2Δ−2 colors, or as many more as the lists need.
    """
    named = named or the_only(inputs.graphs())
    colors = inputs.colors_on(named)
    precoloring, lists = colors.precoloring, colors.lists
    palette = inputs.palette_on(named)
    if palette is None:
        palette = max(2 * named.graph.max_degree - 2, colors.palette_of_lists)
    colors.require_proper(palette)

    if inputs.lists is not None and not lists:
        logging.getLogger("edgecert").warning("the lists name no edge, so every edge may take any color")
    if colors.precolored is None:
        warn_of_unused_colors(named, "to use it, give the same file as --precoloring too")
    return Question(named, precoloring, palette, lists, colors.names, tuple(colors.readings()))
