"""Whole graphs that are built to meet a statement's hypotheses, where no small graph does."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import networkx as nx

from verifier.choices import Pair, edges_of
from verifier.explore.domains.bounds import Batch, Bounds, Shard
from verifier.explore.domains.describing import with_choice
from verifier.explore.domains.instances import InstanceRecords, Instances
from verifier.explore.domains.records import Record, Records
from verifier.explore.domains.roll import Roll
from verifier.report.case import Case
from verifier.results import plain

Row = tuple[int, int, int]


def partner(copy: int, factor: int, copies: int) -> int:
    """In a round robin among an even number of copies, whom a copy meets in round `factor`, from 0."""
    last = copies - 1
    if copy == last:
        return factor
    return last if copy == factor else (2 * factor - copy) % last


def join_copies(order: int, stubs: Iterable[Row], copies: int) -> list[Row]:
    """Each stub (vertex, factor, color) joins every copy of the vertex to its partner in that round."""
    return sorted(
        (copy * order + vertex, other * order + vertex, color)
        for vertex, factor, color in stubs
        for copy in range(copies)
        if copy < (other := partner(copy, factor, copies))
    )


def repeat(edges: Iterable[Pair], order: int, copies: int) -> list[Pair]:
    return sorted((u + copy * order, v + copy * order) for u, v in edges for copy in range(copies))


def graph_of(order: int, *groups: Iterable[Sequence[int]]) -> nx.Graph:
    graph = nx.empty_graph(order)
    graph.add_edges_from((row[0], row[1]) for rows in groups for row in rows)
    return nx.freeze(graph)


def full_tree(degree: int, depth: int, early_leaves: Sequence[int] = ()) -> list[Pair]:
    """Numbered level by level. Each entry of `early_leaves` is a level on which one more vertex has no children."""
    edges: list[Pair] = []
    level = [0]
    for number in range(depth):
        first = len(edges) + 1
        parents = level[early_leaves.count(number) :] * (degree - (number > 0))
        edges += [(parent, first + i) for i, parent in enumerate(sorted(parents))]
        level = list(range(first, len(edges) + 1))
    return edges


def regular_host(cluster: nx.Graph, degree: int) -> nx.Graph:
    """A Δ-regular graph whose first vertices induce the cluster."""
    order, copies = len(cluster), degree + degree % 2
    stubs = [(vertex, factor, 0) for vertex, own in cluster.degree for factor in range(degree - own)]
    return graph_of(order * copies, repeat(edges_of(cluster), order, copies), join_copies(order, stubs, copies))


class Built(Instances):
    """Instances whose `build` gives a `graph` and, under `choice`, the structure on it that the claim is about."""

    def _rows(self, bounds: Bounds) -> list[int]:
        return super()._rows(replace(bounds, max_vertices=None))

    def scope(self, bounds: Bounds) -> str:
        return super().scope(bounds) + f", up to {bounds.max_vertices} vertices" * bool(bounds.max_vertices)

    def _case(self, row: Any) -> SimpleNamespace:
        case = super()._case(row)
        return SimpleNamespace(**vars(case) | case.choice)

    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[Batch]:
        for batch in super().batches(shard, bounds, Roll()):
            if (order := len(batch[0].graph)) <= (bounds.max_vertices or order):
                roll.count(order, 1)
                yield batch

    @property
    def records(self) -> Records[Any]:
        return RecordsWithAChoice(self)


class RecordsWithAChoice(InstanceRecords):
    """The record of an instance also has the structure on it that the claim is about."""

    def choice_of(self, case: SimpleNamespace) -> Any:
        return case.choice

    def record(self, case: SimpleNamespace) -> Record:
        return super().record(case) | {"choice": plain(self.choice_of(case))}

    def describe(self, record: Record) -> Case:
        return with_choice(super().describe(record), record["choice"])
