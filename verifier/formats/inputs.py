"""The command line and Python both read a question here."""

import logging
import os
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from verifier.arguments import within
from verifier.checker.limits import MAX_COLORS
from verifier.errors import InputError
from verifier.formats.advice import advising, described
from verifier.formats.colorings.colors import Colors
from verifier.formats.colorings.given import read_colors
from verifier.formats.colorings.own_graph import graph_of_coloring, read_graphs_beside, warn_of_unused_colors
from verifier.formats.flags import NO_FLAGS, Flags, Way
from verifier.formats.objects import as_named_graph, as_named_hypergraph, the_only
from verifier.formats.sharing import shared_out
from verifier.formats.source import File, as_file
from verifier.model.named import NamedGraph, NamedHypergraph
from verifier.model.question import Question
from verifier.model.readings import Role
from verifier.options import ColorOptions, ReadOptions


def is_a_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


@dataclass(frozen=True)
class Inputs:
    """The user gave these parts of a question, as paths or as Python objects. A part that was not given is None.

    `coloring` is what `check` is asked about. Without a graph, its edges are the graph.
    """

    graph: Any
    precoloring: Any = None
    lists: Any = None
    colors: int | None = None
    multigraph: bool | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)
    color_reading: ColorOptions = field(default_factory=ColorOptions)
    coloring: Any = None
    takes_squares: bool = True
    advised: Way = field(default_factory=dict)
    """These further flags are being tried as advice."""

    def opened(self, checked: Any = None) -> "Inputs":
        """Return the inputs with a `File` for each path. `checked` is what `check` is asked about.

        Beside a Python object, a string is left as it is, since it may name an attribute of that object's edges.
        """
        if not is_a_path(checked if self.graph is None else self.graph):
            return self
        require_one_pipe_at_most(self.precoloring, self.lists, self.graph, checked)
        parts = {role: getattr(self, role) for role in ("precoloring", "lists", "graph")}
        files: dict[str, Any] = {role: as_file(own) for role, own in parts.items() if is_a_path(own)}
        return replace(self, **files)

    @cached_property
    def flags(self) -> Flags:
        given = {**self.reading, **self.color_reading, "multigraph": bool(self.multigraph)}
        return NO_FLAGS.plus(given).plus(self.advised)

    @cached_property
    def _files(self) -> dict[str, File]:
        """These are the parts that are files, each with the flags that are meant for it."""
        parts = {role: getattr(self, role) for role in ("graph", "coloring", "precoloring", "lists")}
        files = {role: own for role, own in parts.items() if isinstance(own, File)}
        return files and shared_out(self.flags, files, "coloring" if self.graph is None else "graph")

    def part(self, role: str) -> Any:
        return self._files.get(role, getattr(self, role))

    @property
    def says_anything_of_colors(self) -> bool:
        return any(part is not None for part in (self.colors, self.precoloring, self.lists))

    def graphs(self, is_simple: bool = False) -> list[NamedGraph]:
        """Return the given graph, or all graphs of the given file, which may also be a file of colors.

        With `is_simple`, parallel edges are merged unless the user says otherwise, as `certify` does.
        """
        graph, coloring = self.part("graph"), self.part("coloring")
        multigraph = bool(self.multigraph) if is_simple else self.multigraph
        with self._advising():
            if graph is None and coloring is not None:
                return [graph_of_coloring(coloring, self.flags.color_column, self.multigraph)]
            if not isinstance(graph, File):
                return [as_named_graph(graph, multigraph)]
            file = graph.as_multigraph(self.advised.get("multigraph", multigraph))
            return read_graphs_beside(file, self._files, self.takes_squares)

    def hypergraph(self) -> NamedHypergraph:
        return as_named_hypergraph(self.part("graph"))

    def palette_on(self, named: NamedGraph) -> int | None:
        """Return the number of colors that the user gave, or that a Latin square has, or else None."""
        if self.colors is None:
            return named.order_of_square
        return within("the number of colors", self.colors, 0, MAX_COLORS)

    def colors_on(self, named: NamedGraph) -> Colors:
        """Return the coloring or else the precoloring, and the lists, whether or not they are proper."""
        role: Role = "precoloring" if self.coloring is None else "coloring"
        is_the_square = role == "coloring" and named.order_of_square
        with self._advising():
            return read_colors(
                named,
                None if is_the_square else self.part(role),
                self.part("lists"),
                self.palette_on(named),
                role=role,
                owner=self.coloring if self.graph is None else self.graph,
                colors_from=self.flags.colors_from,
                color_column=self.flags.color_column,
            )

    def _advising(self) -> AbstractContextManager[None]:
        return advising(list(self._files.values()), lambda way: replace(self, advised=way)._described())

    def _described(self) -> str:
        """Read everything, and return what that gives in the words of a `try` line."""
        graphs = self.graphs()
        colors = self.colors_on(graphs[0])
        if self.coloring is None:
            colors.require_proper(self.palette_on(graphs[0]) or MAX_COLORS)
        elif self.precoloring is not None:
            replace(self, coloring=None, graph=graphs[0]).colors_on(graphs[0])
        of_the_graph = described(graphs)
        return "; ".join([of_the_graph] * (self.graph is not None) + colors.described())


def require_one_pipe_at_most(*inputs: Any) -> None:
    if sum(isinstance(value, str) and value == "-" for value in inputs) > 1:
        raise InputError("only one input can come from standard input")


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
