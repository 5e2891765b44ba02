"""The domain of graphs has one from each isomorphism class."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

import networkx as nx
import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.arguments import within
from verifier.checker.certificate import require
from verifier.checker.completeness.graph_counts import GraphFamily
from verifier.checker.completeness.isomorphism import MOST_VERTICES
from verifier.checker.limits import MAX_MULTIPLICITY
from verifier.engines.generate import random_regular
from verifier.errors import InputError
from verifier.explore.domains import nauty
from verifier.explore.domains.accounting import GRAPHS, Accounting, Strength
from verifier.explore.domains.base import Domain
from verifier.explore.domains.bounds import Batch, Bounds, Shard
from verifier.explore.domains.describing import describe_graph
from verifier.explore.domains.enumeration import Enumeration
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.graph_file import batches_in
from verifier.explore.domains.pieces import pieces, require_all_pieces
from verifier.explore.domains.records import Record, Records, graph_record
from verifier.explore.domains.roll import SKIPPED, Roll
from verifier.report.case import Case

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_BATCHES_IN_A_POOL = 3
# Every set of fewer edges is tried.
_MOST_CYCLIC_CONNECTIVITY = 8


@dataclass(frozen=True, kw_only=True)
class Graphs(Domain):
    """Graphs, as frozen networkx graphs on 0 … n−1. A domain can be iterated.

    `regular` is a degree, or True for any. `max_vertices` is the bound where the command line gives none.
    With `connected="wlog"`, only connected graphs are enumerated, but any graph of a user's file is judged.
    `--degree D` narrows the domain to its D-regular graphs. `girth` is the least that is allowed. A biconnected graph
    has three vertices or more. With `max_multiplicity` above 1, the cases are MultiGraphs without loops.
    With `cyclic_connectivity`, no fewer edges separate two cycles. A graph without two disjoint cycles always passes.

    >>> [len(graph) for graph in Graphs(connected=True, girth=4, min_degree=2, max_vertices=5)]
    [4, 5, 5]
    """

    connected: bool | Literal["wlog"] = False
    regular: int | bool = False
    min_degree: int = 0
    max_degree: int | None = None
    trees: bool = False
    max_vertices: int | None = None
    girth: int | None = None
    bipartite: bool = False
    biconnected: bool = False
    planar: bool = False
    max_multiplicity: int = 1
    cyclic_connectivity: int | None = None

    def __post_init__(self) -> None:
        if self.cyclic_connectivity is not None:
            within("the cyclic connectivity", self.cyclic_connectivity, 1, _MOST_CYCLIC_CONNECTIVITY)
        within("max_multiplicity", self.max_multiplicity, 1, MAX_MULTIPLICITY)
        within("the girth", 3 if self.girth is None else self.girth, 3, 1_000_000)
        if self.has_parallel_edges and (self.girth or self.trees):
            raise InputError("parallel edges are a cycle of length 2, so max_multiplicity goes with no girth or trees")

    @property
    def accounting(self) -> Accounting[Any]:
        return _GraphAccounting(self)

    @property
    def records(self) -> _GraphRecords:
        return _GraphRecords(self)

    @property
    def has_parallel_edges(self) -> bool:
        return self.max_multiplicity > 1

    def _degree(self, bounds: Bounds) -> int | None:
        own = None if isinstance(self.regular, bool) else self.regular
        if None not in (own, bounds.degree) and own != bounds.degree:
            raise InputError(f"this claim is about {own}-regular graphs, so it cannot take the degree {bounds.degree}")
        return own if bounds.degree is None else bounds.degree

    def bound(self, bounds: Bounds) -> int:
        if bounds.max_vertices is not None:
            return bounds.max_vertices
        if self.has_parallel_edges:
            return self.max_vertices or 5
        default = self.max_vertices or {None: 12 if self.trees else 7, 2: 14, 3: 14}.get(self._degree(bounds), 10)
        return default if self.trees else nauty.reachable(default)

    def scope(self, bounds: Bounds) -> str:
        degree = self._degree(bounds)
        words = ["connected"] * (self._needs_connected(bool(bounds.graphs)) and not self.trees and not self.biconnected)
        words += [kind for kind in ("biconnected", "bipartite", "planar") if getattr(self, kind)]
        words += ["regular"] * (self.regular is True) if degree is None else [f"{degree}-regular"]
        words += ["trees" if self.trees else "multigraphs" if self.has_parallel_edges else "graphs"]
        words += [f"of multiplicity {self.max_multiplicity} or less"] * self.has_parallel_edges
        words += [f"of girth {self.girth} or more"] * (self.girth is not None)
        words += [f"of minimum degree {self.min_degree} or more"] * (self.min_degree > 0)
        words += [f"of maximum degree {self.max_degree} or less"] * (self.max_degree is not None)
        words += [f"of cyclic connectivity {self.cyclic_connectivity} or more"] * bool(self.cyclic_connectivity)
        if bounds.graphs:
            limit = "" if bounds.max_vertices is None else f" up to {bounds.max_vertices} vertices"
            return f"the {' '.join(words)}{limit} in {bounds.graphs.name}"
        return f"all {' '.join(words)} up to {self.bound(bounds)} vertices"

    def shards(self, bounds: Bounds) -> list[Shard]:
        degree = self._degree(bounds)
        if bounds.graphs:
            return bounds.graphs.shards()
        bound = self.bound(bounds)
        if bound > MOST_VERTICES:
            raise InputError(f"graphs are enumerated up to {MOST_VERTICES} vertices at most")
        if self.trees or not nauty.find_geng():
            if self.has_parallel_edges:
                raise InputError(f"multigraphs need nauty: {nauty.HOW_TO_GET_IT}")
            if bound > nauty.ATLAS_VERTICES and not self.trees:
                raise InputError(f"graphs beyond {nauty.ATLAS_VERTICES} vertices need nauty: {nauty.HOW_TO_GET_IT}")
            return [{"order": order} for order in range(1, bound + 1)]
        shards = []
        for order in range(1, bound + 1):
            for low, high in self._degree_ranges(order, degree):
                # Left to itself, geng deals out the graphs on n−4 vertices, too few where any degree is allowed.
                deeper = ["-X2"] * (bounds.cuts_evenly and 7 < order <= min(high + 1, 10))
                whole = {"order": order, "geng": [*self._flags(), *deeper, f"-d{low}", f"-D{high}"]}
                whole |= {"then": tools} if (tools := self._tools(degree)) else {}
                is_sparse = self.bipartite or (self.girth or 3) > 3
                own = pieces(order, low, high, is_sparse, self.max_multiplicity, bounds.shard_size)
                shards += [whole | piece for piece in own]
        return shards

    def _flags(self) -> list[str]:
        girth = self.girth or 3
        wanted = {"-c": self.connected and not self.biconnected, "-C": self.biconnected, "-b": self.bipartite}
        return [flag for flag, is_set in (wanted | {"-t": girth > 3, "-f": girth > 4}).items() if is_set]

    def _tools(self, degree: int | None) -> list[list[str]]:
        tools = [["pickg", f"-~g3:{(self.girth or 3) - 1}"]] * ((self.girth or 3) > 5) + [["planarg"]] * self.planar
        limit = [f"-r{degree}"] if degree else [f"-D{self.max_degree}"] * bool(self.max_degree)
        return tools + [["multig", "-T", f"-m{self.max_multiplicity}", *limit]] * self.has_parallel_edges

    def family(self, bounds: Bounds) -> GraphFamily:
        """Return what the checker is to find. It is read from the fields, and owes nothing to the flags for nauty."""
        degree = self._degree(bounds)
        ceilings = [ceiling for ceiling in (degree, self.max_degree) if ceiling is not None]
        return GraphFamily(
            connected=bool(self.connected or self.trees or self.biconnected),
            trees=self.trees,
            regular=self.regular is True and degree is None,
            min_degree=max(self.min_degree, degree or 0),
            max_degree=min(ceilings, default=None),
            max_multiplicity=self.max_multiplicity,
        )

    def _degree_ranges(self, order: int, degree: int | None) -> list[tuple[int, int]]:
        """Return only the ranges that some graph has, since geng reports the others as errors."""
        low = max(self.min_degree, int(bool(self.connected) and order > 1))
        high = order - 1 if self.max_degree is None else min(self.max_degree, order - 1)
        if self.has_parallel_edges:  # These bound the simple graph under a multigraph.
            low, high = int(bool(self.connected) and order > 1), high if degree is None else min(degree, high)
        if self.biconnected:
            low = max(low, 2)
        ranges = [(low, high)]
        if (degree is not None or self.regular) and not self.has_parallel_edges:
            ranges = [(d, d) for d in range(low, high + 1) if degree in (None, d)]
        return [
            (low, high)
            for low, high in ranges
            if (low < high or (low == high and low * order % 2 == 0))
            and not (self.connected and order > 2 and high < 2)
        ]

    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[GraphBatch]:
        if "geng" in shard:
            batches = nauty.generate(
                shard["geng"], shard["order"], shard["part"], shard["parts"], shard.get("then", ())
            )
            # A slice counts within each of geng's batches, so those must stay as they are.
            batches = batches if "slice" in shard else _pooled(batches)
        else:
            batches = (
                batches_in(shard, roll.graphs_by_order, self.has_parallel_edges)
                if "data" in shard
                else iter([self._from_networkx(shard["order"])])
            )
        for batch in batches:
            if "slice" in shard:
                batch = batch.select(np.arange(len(batch)) % shard["slice"][1] == shard["slice"][0])
            if "geng" in shard and self.has_parallel_edges and len(batch):
                batch = batch.select(self._has_the_degrees(batch, bounds))  # multig takes no least degree.
            if "geng" in shard and self.cyclic_connectivity:
                batch = batch.select(~batch.has_cyclic_cut(self.cyclic_connectivity - 1))
            if "geng" not in shard:
                admitted = self._admits(batch, bounds, is_given="data" in shard)
                roll.graphs_by_order.update({SKIPPED: int((~admitted).sum())} if "data" in shard else {})
                batch = batch.select(admitted)
            if not len(batch):
                continue
            if "data" in shard:
                roll.count(batch.order, len(batch))
            else:
                roll.enter(self.family(bounds), batch)
            yield batch

    def _from_networkx(self, order: int) -> GraphBatch:
        if self.trees:
            return _batch_of(nx.nonisomorphic_trees(order) if order > 1 else [nx.empty_graph(1)], order)
        return _batch_of((graph for graph in nx.graph_atlas_g() if len(graph) == order), order)

    def _needs_connected(self, is_given: bool) -> bool:
        return self.trees or self.biconnected or (bool(self.connected) and not (is_given and self.connected == "wlog"))

    def _has_the_degrees(self, batch: GraphBatch, bounds: Bounds) -> Array:
        degree, lowest = self._degree(bounds), batch.degrees.min(axis=1, initial=2**31 - 1)
        admitted: Array = (lowest >= self.min_degree) & (0 < batch.order <= (bounds.max_vertices or batch.order))
        if self.max_degree is not None:
            admitted &= batch.max_degree <= self.max_degree
        if degree is not None or self.regular:
            admitted &= (lowest == batch.max_degree) & (degree is None or lowest == degree)
        return admitted

    def _has_the_structure(self, graph: nx.Graph) -> bool:
        return bool(
            (not self.girth or nx.girth(graph) >= self.girth)
            and (not self.bipartite or nx.is_bipartite(graph))
            and (not self.biconnected or (len(graph) > 2 and nx.is_biconnected(graph)))
            and (not self.planar or nx.is_planar(graph))
        )

    def _admits(self, batch: GraphBatch, bounds: Bounds, is_given: bool = True) -> Array:
        """Return which graphs are in the domain. This is for those that do not come from nauty."""
        admitted: Array = self._has_the_degrees(batch, bounds) & (batch.multiplicity <= self.max_multiplicity)
        if self.trees:
            admitted &= batch.sizes == batch.order - 1
        if self._needs_connected(is_given) and admitted.any():
            from reducer.local.bfs import grow_forest

            depth = grow_forest(batch.union, np.arange(len(batch)) * batch.order).depth
            admitted &= (depth >= 0).reshape(len(batch), -1).all(axis=1)
        if self.girth or self.bipartite or self.biconnected or self.planar:
            admitted[admitted] = [self._has_the_structure(batch[index]) for index in np.flatnonzero(admitted).tolist()]
        if self.cyclic_connectivity:
            admitted[admitted] = ~batch.select(admitted).has_cyclic_cut(self.cyclic_connectivity - 1)
        return admitted

    def samples(self, bounds: Bounds, most_vertices: int | None) -> SearchStrategy[Batch] | None:
        from hypothesis import strategies as st

        least = self.bound(bounds) + 1
        orders = range(least, (2 * least if most_vertices is None else most_vertices) + 1)
        kinds = [(order, *limits) for order in orders for limits in self._degree_ranges(order, self._degree(bounds))]
        if not kinds or bounds.graphs:
            return None

        @st.composite
        def graphs(draw: Any) -> Batch:
            order, low, high = draw(st.sampled_from(kinds))
            if low == high:
                batch = GraphBatch.of([random_regular(low, order, draw(st.integers(0, 2**16)))], order)
            else:
                batch = _batch_of([draw_graph(draw, order, high, self._needs_connected(False), self.trees)], order)
            batch = replace(batch, is_multigraph=self.has_parallel_edges)
            return batch.select(self._admits(batch, Bounds(degree=bounds.degree)))

        return graphs()


class _GraphAccounting(Accounting[Graphs]):
    @property
    def _is_narrowed(self) -> bool:
        """The checker cannot count a family that limits its cycles. Trees have none, so no such limit narrows them."""
        graphs = self.domain
        limits_cycles = (graphs.girth or 3) > 3 or graphs.bipartite or graphs.planar or bool(graphs.cyclic_connectivity)
        return graphs.biconnected or (not graphs.trees and limits_cycles)

    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        return {GRAPHS: None if bounds.graphs else "trusted" if self._is_narrowed else "certified"}

    def enumeration(self, bounds: Bounds) -> Enumeration | None:
        return (
            None
            if bounds.graphs
            else Enumeration(self.domain.family(bounds), self.domain.bound(bounds), not self._is_narrowed)
        )

    def require_whole_plan(self, shards: Sequence[Shard], bounds: Bounds) -> None:
        require_all_pieces([shard for shard in shards if "geng" in shard])

    def require_all_used(self, shard: Shard, graphs_by_order: Mapping[int, int], used: int) -> None:
        graphs = sum(count for order, count in graphs_by_order.items() if order >= 0)
        require(used == graphs, f"{used:,} graphs of a shard were used, of {graphs:,}")


class _GraphRecords(Records[Graphs]):
    def record(self, case: nx.Graph) -> Record:
        return graph_record(case)

    def restore(self, record: Record, bounds: Bounds) -> GraphBatch:
        is_multigraph = self.domain.has_parallel_edges
        order = record["vertices"]
        graph = Graph.from_pairs(order, record["edges"], is_multigraph)
        batch = replace(GraphBatch.of([graph], order, record.get("names")), is_multigraph=is_multigraph)
        require(self.domain._admits(batch, bounds).all(), "its graph is not of the kind that the claim is about")
        return batch

    def lines(self, batch: Any, indices: Sequence[int]) -> str:
        return GraphBatch.lines(batch, indices)

    def describe(self, record: Record) -> Case:
        return describe_graph(record)


def draw_graph(draw: Any, order: int, max_degree: int, connected: bool, tree: bool) -> nx.Graph:
    """Draw a graph for Hypothesis, which shrinks it toward fewer edges."""
    from hypothesis import strategies as st

    graph = nx.empty_graph(order)
    for vertex in range(1, order if connected else 0):
        graph.add_edge(vertex, draw(st.sampled_from([v for v in range(vertex) if graph.degree[v] < max_degree])))
    vertices = st.integers(0, order - 1)
    for u, v in [] if tree else draw(st.lists(st.tuples(vertices, vertices), max_size=order * max_degree)):
        if u != v and max(graph.degree[u], graph.degree[v]) < max_degree:
            graph.add_edge(u, v)
    return graph


def _batch_of(graphs: Iterable[nx.Graph], order: int) -> GraphBatch:
    return GraphBatch.of((Graph.from_pairs(order, list(graph.edges)) for graph in graphs), order)


def _pooled(batches: Iterator[GraphBatch]) -> Iterator[GraphBatch]:
    """Yield the same graphs in fewer batches, as a batched claim has a fixed cost for each."""
    while some := list(itertools.islice(batches, _BATCHES_IN_A_POOL)):
        yield GraphBatch.joined(some)
