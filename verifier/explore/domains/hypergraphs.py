"""The domain of multihypergraphs has one from each isomorphism class."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from verifier.checker.certificate import require
from verifier.checker.completeness.hypergraphs import HypergraphList, count_hypergraphs
from verifier.errors import InputError
from verifier.explore.domains.accounting import Accounting, Strength
from verifier.explore.domains.base import Domain
from verifier.explore.domains.bounds import Batch, Bounds, Shard
from verifier.explore.domains.describing import describe_graph, with_details
from verifier.explore.domains.records import Record, Records
from verifier.explore.domains.roll import Roll
from verifier.report.case import Case

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_MOST_VERTICES = 6


@dataclass(frozen=True)
class SmallHypergraph:
    vertices: int
    hyperedges: list[tuple[int, ...]]

    @property
    def incident(self) -> list[list[int]]:
        """It lists for each vertex the positions of the hyperedges at it."""
        return [[i for i, members in enumerate(self.hyperedges) if v in members] for v in range(self.vertices)]

    @property
    def min_degree(self) -> int:
        return min(map(len, self.incident))

    @property
    def max_rank(self) -> int:
        return max(map(len, self.hyperedges), default=0)


def _from_masks(order: int, masks: Iterable[int]) -> SmallHypergraph:
    return SmallHypergraph(order, [tuple(v for v in range(order) if mask >> v & 1) for mask in masks])


@dataclass(frozen=True, kw_only=True)
class Hypergraphs(Domain):
    """Hypergraphs, one from each isomorphism class. Hyperedges are not empty, and may repeat.

    A case has `vertices`, `hyperedges`, `incident`, `min_degree` and `max_rank`.
    """

    max_vertices: int = 4
    max_hyperedges: int = 7
    noun = "hypergraph"

    @property
    def accounting(self) -> Accounting[Any]:
        return _HypergraphAccounting(self)

    @property
    def records(self) -> Records[Any]:
        return _HypergraphRecords(self)

    def scope(self, bounds: Bounds) -> str:
        most = bounds.max_vertices or self.max_vertices
        return f"all hypergraphs up to {most} vertices and {self.max_hyperedges} hyperedges"

    def shards(self, bounds: Bounds) -> list[Shard]:
        most = bounds.max_vertices or self.max_vertices
        if bounds.graphs or bounds.degree is not None:
            raise InputError("this claim is about hypergraphs, so it takes no graphs and no degree")
        if most > _MOST_VERTICES or most * self.max_hyperedges > 62:
            raise InputError(
                f"hypergraphs are enumerated up to {_MOST_VERTICES} vertices, and vertices × hyperedges up to 62"
            )
        return [{"order": n, "size": m} for n in range(1, most + 1) for m in range(1, self.max_hyperedges + 1)]

    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[Batch]:
        checked = HypergraphList(shard["order"], shard["size"])
        for batch in self._first_of_each_class(shard["order"], shard["size"]):
            checked.add([hypergraph.hyperedges for hypergraph in batch])
            roll.count(shard["order"], len(batch))
            yield batch
        checked.require_whole()

    def _first_of_each_class(self, order: int, size: int) -> Iterator[list[SmallHypergraph]]:
        """Keep the sorted lists of hyperedges that no renaming of the vertices makes smaller."""
        membership = np.arange(2**order)[:, None] >> np.arange(order) & 1
        renamings = [membership @ (1 << np.array(images)) for images in itertools.permutations(range(order))]
        places = 1 << order * np.arange(size)[::-1]
        candidates = itertools.combinations_with_replacement(range(1, 2**order), size)
        while chunk := list(itertools.islice(candidates, 1 << 16)):
            rows = np.array(chunk)
            for renamed in renamings[1:]:
                rows = rows[rows @ places <= np.sort(renamed[rows], axis=1) @ places]
            yield [_from_masks(order, row) for row in rows.tolist()]

    def samples(self, bounds: Bounds, most_vertices: int | None) -> SearchStrategy[Batch] | None:
        from hypothesis import strategies as st

        least = (bounds.max_vertices or self.max_vertices) + 1

        @st.composite
        def hypergraphs(draw: Any) -> Batch:
            order = draw(st.integers(least, most_vertices or least + 2))
            members = st.sets(st.integers(0, order - 1), min_size=1, max_size=draw(st.integers(1, order)))
            hyperedges = draw(st.lists(members, min_size=1, max_size=3 * order))
            return [SmallHypergraph(order, [tuple(sorted(hyperedge)) for hyperedge in hyperedges])]

        return hypergraphs() if (most_vertices or least) >= least else None


class _HypergraphAccounting(Accounting[Hypergraphs]):
    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        return {"hypergraphs": "certified"}

    def cases_in(self, shard: Shard) -> int:
        return count_hypergraphs(shard["order"], shard["size"])

    def require_whole_plan(self, shards: Sequence[Shard], bounds: Bounds) -> None:
        orders = range(1, (bounds.max_vertices or self.domain.max_vertices) + 1)
        sizes = range(1, self.domain.max_hyperedges + 1)
        planned = sorted((shard["order"], shard["size"]) for shard in shards)
        require(
            planned == list(itertools.product(orders, sizes)),
            "the shards do not have each order and size once",
        )


class _HypergraphRecords(Records[Hypergraphs]):
    def record(self, case: SmallHypergraph) -> Record:
        return {"vertices": case.vertices, "edges": [], "hyperedges": [list(members) for members in case.hyperedges]}

    def restore(self, record: Record, bounds: Bounds) -> Batch:
        case = SmallHypergraph(record["vertices"], [tuple(sorted(set(members))) for members in record["hyperedges"]])
        is_valid = case.vertices and all(
            members and set(members) <= set(range(case.vertices)) for members in case.hyperedges
        )
        require(is_valid, "a hyperedge is empty, or has a vertex that does not exist")
        return [case]

    def describe(self, record: Record) -> Case:
        hyperedges = record["hyperedges"]
        return replace(with_details(describe_graph(record), {"hyperedges": hyperedges}), hyperedges=hyperedges)
