"""A precolored graph as a claim sees it, and a batch of them as the engine does."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from reducer.graph import Array, Graph
from solver_models.running import Deadline
from verifier.checker.certificate import Certificate
from verifier.engines.extension import certified_extension
from verifier.explore.domains.base import Record
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.formats.named import NamedGraph


class Host:
    """A graph, with some figures that cost nothing. Building `graph` takes longer than deciding ten precolorings."""

    __slots__ = ("_batch", "_index", "max_degree", "multiplicity")

    def __init__(self, batch: GraphBatch, index: int, max_degree: int, multiplicity: int) -> None:
        self._batch, self._index, self.max_degree, self.multiplicity = batch, index, max_degree, multiplicity

    @classmethod
    def all_in(cls, batch: GraphBatch) -> list[Host]:
        figures = zip(batch.max_degree.tolist(), batch.multiplicity.tolist(), strict=True)
        return [cls(batch, index, degree, multiplicity) for index, (degree, multiplicity) in enumerate(figures)]

    @property
    def order(self) -> int:
        return self._batch.order

    @property
    def size(self) -> int:
        return int(self._batch.sizes[self._index])

    @property
    def graph(self) -> nx.Graph:
        return self._batch[self._index]


@dataclass(frozen=True, eq=False)
class PrecoloringBatch:
    graphs: GraphBatch
    """One for each case."""
    partial: Array
    palettes: Array
    hosts: list[Host]
    host_of: Array

    def __len__(self) -> int:
        return len(self.palettes)

    def __getitem__(self, index: int) -> Precoloring:
        return Precoloring(self, index)

    @cached_property
    def _starts(self) -> Array:
        return np.append(0, self.graphs.sizes.cumsum())

    def colors_of(self, index: int) -> Array:
        return self.partial[self._starts[index] : self._starts[index + 1]]

    @cached_property
    def known(self) -> list[bool | None]:
        """Whether each can be completed, as far as that is settled."""
        from verifier.engines.quick.coloring import color_batch

        is_solved, _ = color_batch(self.graphs.order, self.graphs.sizes, self.graphs.pairs, self.palettes, self.partial)
        answers: list[bool | None] = [True] * len(self)
        for index in np.flatnonzero(~is_solved).tolist():
            answers[index] = None
        return answers

    def settle(self, index: int) -> bool:
        certificate = _certificate(self.graphs.arrays(index), self.colors_of(index), int(self.palettes[index]))
        answer = self.known[index] = certificate.header["verdict"] == "extendable"
        return bool(answer)

    @property
    def extendable(self) -> Array:
        return np.array([self[index].extendable for index in range(len(self))])


class Precoloring:
    __slots__ = ("_batch", "_index")

    def __init__(self, batch: PrecoloringBatch, index: int) -> None:
        self._batch, self._index = batch, index

    @property
    def extendable(self) -> bool:
        """The checker has accepted a completion, or a reason that there is none."""
        known = self._batch.known[self._index]
        return self._batch.settle(self._index) if known is None else known

    @property
    def host(self) -> Host:
        return self._batch.hosts[int(self._batch.host_of[self._index])]

    @property
    def graph(self) -> nx.Graph:
        return self._batch.graphs[self._index]

    @property
    def palette(self) -> int:
        return int(self._batch.palettes[self._index])

    @property
    def precoloring(self) -> dict[tuple[Any, ...], int]:
        """As `extend` takes it."""
        graphs = self._batch.graphs
        named = NamedGraph(
            np.arange(graphs.order), None, graphs.arrays(self._index), is_multigraph=graphs.is_multigraph
        )
        return named.coloring(self._batch.colors_of(self._index))


def _certificate(
    graph: Graph, partial: Array, palette: int, names: list[str] | None = None, shrinks: bool = False
) -> Certificate:
    named = NamedGraph(names or np.arange(graph.n), None, graph)
    named = replace(named, is_multigraph=bool(graph.keys().any()))
    _, certificate = certified_extension(named, partial, palette, {}, "auto", Deadline(), shrinks)
    assert certificate is not None
    return certificate


def colors_in(record: Record, graph: Graph) -> Array:
    """Rows for one pair take its parallel edges in turn."""
    colors = np.zeros(graph.m, np.int32)
    for u, v, color in record["coloring"]:
        colors[np.flatnonzero((graph.edges == (u, v)).all(axis=1) & (colors == 0))[0]] = color
    return colors


def certificate_of(record: Record) -> Certificate:
    graph = Graph.from_pairs(record["vertices"], record["edges"], keep_repeats=True)
    return _certificate(graph, colors_in(record, graph), record["palette"], record.get("names"), shrinks=True)
