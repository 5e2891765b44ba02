"""The graph that `check` is given."""

import os
from dataclasses import dataclass
from typing import Any

from verifier.commands.questions import Question
from verifier.formats.colorings.own_graph import read_graphs_beside
from verifier.formats.named import NamedGraph, NamedHypergraph
from verifier.formats.objects import as_named_graph, as_named_hypergraph
from verifier.formats.readers.hypergraphs import read_hypergraph
from verifier.options import ReadOptions


@dataclass(frozen=True)
class GivenGraph:
    """The graph, the file of graphs or the hypergraph that the user gave, if any. It is read once its kind is known."""

    value: Any
    multigraph: bool | None
    reading: ReadOptions

    def graphs(self, question: Question, coloring: Any = None, is_simple: bool = False) -> list[NamedGraph] | None:
        """With `is_simple`, a networkx MultiGraph is merged unless the user says otherwise, as `certify` does."""
        multigraph = bool(self.multigraph) if is_simple else self.multigraph
        if not isinstance(self.value, str | os.PathLike):
            return None if self.value is None else [as_named_graph(self.value, multigraph)]
        return read_graphs_beside(
            self.value,
            {"coloring": coloring, "precoloring": question.precoloring, "lists": question.lists},
            question.options["color_column"],
            multigraph=bool(multigraph),
            takes_squares=True,
            **self.reading,
        )

    def hypergraphs(self) -> list[NamedHypergraph] | None:
        if isinstance(self.value, str | os.PathLike):
            return [read_hypergraph(self.value, encoding=self.reading.get("encoding"))]
        return None if self.value is None else [as_named_hypergraph(self.value)]
