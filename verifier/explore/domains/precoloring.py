"""A precolored graph as a claim sees it, and a batch of them as the engine does."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import networkx as nx
import numpy as np

from reducer.arrays import Array
from solver_models.running import Deadline
from verifier.engines.extension.answer import answer
from verifier.errors import InternalError
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.model.named import numbered
from verifier.model.question import Question

_VERTICES_OF_A_DECOY = 4


class Host:
    """A graph, with some figures that cost nothing. Building `graph` takes longer than deciding ten precolorings."""

    __slots__ = ("_batch", "_index", "max_degree", "multiplicity")

    def __init__(self, batch: GraphBatch, index: int, max_degree: int, multiplicity: int) -> None:
        self._batch = batch
        self._index = index
        self.max_degree = max_degree
        self.multiplicity = multiplicity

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
        """Whether each can be completed, as far as that is settled. The decoys go along, on both sides."""
        from verifier.engines.quick.coloring import color_batch

        parts = self._decoys, self, self._decoys
        is_solved, _ = color_batch(
            self._decoys.graphs.order,
            np.concatenate([part.graphs.sizes for part in parts]),
            np.concatenate([part.graphs.pairs for part in parts]),
            np.concatenate([part.palettes for part in parts]),
            np.concatenate([part.partial for part in parts]),
        )
        before, real, after = np.split(is_solved, [len(self._decoys), -len(self._decoys)])
        _require_blocked([*before, *after])
        answers: list[bool | None] = [True] * len(self)
        for index in np.flatnonzero(~real).tolist():
            answers[index] = None
        return answers

    def settle(self, index: int) -> bool:
        """For a case on which the quick engine gave up."""
        is_extendable = self.known[index] = self._decide(index)
        if is_extendable:
            _require_blocked(self._decoys_decided)
        return is_extendable

    def _decide(self, index: int) -> bool:
        graph = self.graphs.arrays(index)
        question = Question(numbered(graph, not graph.is_simple), self.colors_of(index), int(self.palettes[index]))
        return answer(question, Deadline(), shrinks=False).verdict == "extendable"

    @cached_property
    def _decoys(self) -> PrecoloringBatch:
        """Blocked cases, of which the last has as many colored edges as any of ours."""
        colored_before = np.flatnonzero(self.partial).searchsorted(self._starts)
        deepest = max(int(np.diff(colored_before).max(initial=0)), 2)
        return _blocked_cases(max(self.graphs.order, _VERTICES_OF_A_DECOY), deepest)

    @cached_property
    def _decoys_decided(self) -> list[bool]:
        return [self._decoys._decide(index) for index in range(len(self._decoys))]

    @property
    def extendable(self) -> Array:
        return np.array([self[index].extendable for index in range(len(self))])


@lru_cache(maxsize=64)
def _blocked_cases(order: int, deepest: int) -> PrecoloringBatch:
    """A path of three edges, whose outer two are repeated until they have all colors. So the middle one has none.

    With one color more, or with any one edge uncolored, it could be completed.
    """
    palettes = np.array([2, deepest])
    pairs, partial = [], []
    for palette in palettes.tolist():
        half = palette // 2
        pairs += [(0, 1)] * half + [(1, 2)] + [(2, order - 1)] * (palette - half)
        partial += [*range(1, half + 1), 0, *range(half + 1, palette + 1)]
    graphs = GraphBatch(order, palettes + 1, np.array(pairs, np.int32), is_multigraph=True)
    return PrecoloringBatch(graphs, np.array(partial, np.int32), palettes, Host.all_in(graphs), np.arange(len(graphs)))


def _require_blocked(are_extendable: list[bool]) -> None:
    if any(are_extendable):
        raise InternalError("a precoloring that is known to be blocked came back extendable")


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
        named = numbered(graphs.arrays(self._index), graphs.is_multigraph)
        return named.coloring(self._batch.colors_of(self._index))
