"""The domain of graphs, one from each isomorphism class."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import networkx as nx
import numpy as np

from reducer.graph import Array, Graph
from verifier.checker.certificate import require
from verifier.engines.generate import random_regular
from verifier.errors import InputError
from verifier.explore.domains import nauty, published
from verifier.explore.domains.base import SKIPPED, Batch, Bounds, Domain, Record, Shard, graph_record
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.graph_file import batches_in
from verifier.explore.domains.published import Published

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_MOST_PARTS = 20_000
_MOST_VERTICES = 32


@dataclass(frozen=True, kw_only=True)
class Graphs(Domain):
    """Simple graphs, as frozen networkx graphs on 0 … n−1.

    `regular` is a degree, or True for any. `max_vertices` is the bound where the command line gives none.
    With `connected="wlog"`, only connected graphs are enumerated, but any graph of a user's file is judged.
    `--degree D` narrows the domain to its D-regular graphs.
    """

    connected: bool | Literal["wlog"] = False
    regular: int | bool = False
    min_degree: int = 0
    max_degree: int | None = None
    trees: bool = False
    max_vertices: int | None = None

    def _degree(self, bounds: Bounds) -> int | None:
        own = None if isinstance(self.regular, bool) else self.regular
        if None not in (own, bounds.degree) and own != bounds.degree:
            raise InputError(f"this claim is about {own}-regular graphs, so it cannot take the degree {bounds.degree}")
        return own if bounds.degree is None else bounds.degree

    def bound(self, bounds: Bounds) -> int:
        if bounds.max_vertices is not None:
            return bounds.max_vertices
        default = self.max_vertices or {None: 12 if self.trees else 7, 2: 14, 3: 14}.get(self._degree(bounds), 10)
        return default if self.trees else nauty.reachable(default)

    def scope(self, bounds: Bounds) -> str:
        degree = self._degree(bounds)
        words = ["connected"] * (self._needs_connected(bool(bounds.graphs)) and not self.trees)
        words += ["regular"] * (self.regular is True) if degree is None else [f"{degree}-regular"]
        words += ["trees" if self.trees else "graphs"]
        words += [f"of minimum degree {self.min_degree} or more"] * (self.min_degree > 0)
        words += [f"of maximum degree {self.max_degree} or less"] * (self.max_degree is not None)
        if bounds.graphs:
            limit = "" if bounds.max_vertices is None else f" up to {bounds.max_vertices} vertices"
            return f"the {' '.join(words)}{limit} in {bounds.graphs.name}"
        return f"all {' '.join(words)} up to {self.bound(bounds)} vertices"

    def shards(self, bounds: Bounds) -> list[Shard]:
        degree = self._degree(bounds)
        if bounds.graphs:
            return bounds.graphs.shards()
        bound = self.bound(bounds)
        if bound > _MOST_VERTICES:
            raise InputError(f"graphs are enumerated up to {_MOST_VERTICES} vertices at most")
        if self.trees or not nauty.find_geng():
            if bound > nauty.ATLAS_VERTICES and not self.trees:
                raise InputError(f"graphs beyond {nauty.ATLAS_VERTICES} vertices need nauty: {nauty.HOW_TO_GET_IT}")
            return [{"order": order} for order in range(1, bound + 1)]
        shards = []
        for order in range(1, bound + 1):
            for low, high in self._degree_ranges(order, degree):
                parts = min(math.ceil(_work(order, low, high) / bounds.shard_size), _MOST_PARTS)
                flags = [*["-c"] * bool(self.connected), f"-d{low}", f"-D{high}"]
                shards += [{"order": order, "geng": flags, "part": part, "parts": parts} for part in range(parts)]
        return shards

    def published_counts(self, bounds: Bounds) -> dict[int, Published]:
        orders = () if bounds.graphs else range(1, self.bound(bounds) + 1)
        return {order: counts[order] for order in orders if order in (counts := self._family(order, bounds))}

    def _family(self, order: int, bounds: Bounds) -> dict[int, Published]:
        """The published family that has just this domain's graphs of one order."""
        degree, is_connected = self._degree(bounds), self._needs_connected(is_given=False)
        high = order - 1 if self.max_degree is None else min(self.max_degree, order - 1)
        if degree is not None:
            is_plain = (
                not self.trees and self.min_degree <= degree and (self.max_degree is None or degree <= self.max_degree)
            )
            families = published.CONNECTED_OF_DEGREE if is_connected else published.ALL_OF_DEGREE
            return families.get(degree, {}) if is_plain else {}
        if self.min_degree > (is_connected and order > 1) or (self.trees and self.regular):
            return {}
        if high < order - 1:
            is_subcubic = high == 3 and is_connected and not self.trees and not self.regular
            return published.CONNECTED_SUBCUBIC if is_subcubic else {}
        if self.regular:
            return published.CONNECTED_REGULAR if is_connected else published.ALL_REGULAR
        return published.TREES if self.trees else published.CONNECTED if is_connected else published.ALL

    def _degree_ranges(self, order: int, degree: int | None) -> list[tuple[int, int]]:
        """Only those that some graph has, since geng reports the others as errors."""
        low = max(self.min_degree, int(bool(self.connected) and order > 1))
        high = order - 1 if self.max_degree is None else min(self.max_degree, order - 1)
        ranges = [(low, high)]
        if degree is not None or self.regular:
            ranges = [(d, d) for d in range(low, high + 1) if degree in (None, d)]
        return [
            (low, high)
            for low, high in ranges
            if (low < high or (low == high and low * order % 2 == 0))
            and not (self.connected and order > 2 and high < 2)
        ]

    def batches(self, shard: Shard, bounds: Bounds, graphs_by_order: Counter[int]) -> Iterator[GraphBatch]:
        if "geng" in shard:
            batches = nauty.generate(shard["geng"], shard["order"], shard["part"], shard["parts"])
        else:
            batches = (
                batches_in(shard, graphs_by_order) if "data" in shard else iter([self._from_networkx(shard["order"])])
            )
        for batch in batches:
            if "geng" not in shard:
                admitted = self._admits(batch, bounds, is_given="data" in shard)
                graphs_by_order.update({SKIPPED: int((~admitted).sum())} if "data" in shard else {})
                batch = batch.select(admitted)
            if len(batch):
                graphs_by_order[batch.order] += len(batch)
                yield batch

    def _from_networkx(self, order: int) -> GraphBatch:
        if self.trees:
            return _batch_of(nx.nonisomorphic_trees(order) if order > 1 else [nx.empty_graph(1)], order)
        return _batch_of((graph for graph in nx.graph_atlas_g() if len(graph) == order), order)

    def _needs_connected(self, is_given: bool) -> bool:
        return self.trees or (bool(self.connected) and not (is_given and self.connected == "wlog"))

    def _admits(self, batch: GraphBatch, bounds: Bounds, is_given: bool = True) -> Array:
        degree, lowest = self._degree(bounds), batch.degrees.min(axis=1, initial=batch.order)
        admitted: Array = (lowest >= self.min_degree) & (0 < batch.order <= (bounds.max_vertices or batch.order))
        if self.max_degree is not None:
            admitted &= batch.max_degree <= self.max_degree
        if degree is not None or self.regular:
            admitted &= (lowest == batch.max_degree) & (degree is None or lowest == degree)
        if self.trees:
            admitted &= batch.sizes == batch.order - 1
        if self._needs_connected(is_given) and admitted.any():
            from reducer.local.bfs import grow_forest

            depth = grow_forest(batch.union, np.arange(len(batch)) * batch.order).depth
            admitted &= (depth >= 0).reshape(len(batch), -1).all(axis=1)
        return admitted

    def record(self, case: nx.Graph) -> Record:
        return graph_record(case)

    def restore(self, record: Record, bounds: Bounds) -> GraphBatch:
        order = record["vertices"]
        batch = GraphBatch.of([Graph.from_pairs(order, record["edges"])], order, record.get("names"))
        require(self._admits(batch, bounds).all(), "its graph is not of the kind that the claim is about")
        return batch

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
            return batch.select(self._admits(batch, Bounds(degree=bounds.degree)))

        return graphs()


def draw_graph(draw: Any, order: int, max_degree: int, connected: bool, tree: bool) -> nx.Graph:
    """Shrinks toward fewer edges."""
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


def _work(order: int, low: int, high: int) -> float:
    """A rough count of the graphs, with regular ones weighted for how slowly geng finds them."""
    labelings = math.factorial(order)
    unrestricted = 2 ** math.comb(order, 2) / labelings
    degree = min(high, order - 1 - low)
    pairings = math.prod(range(order * degree - 1, 0, -2)) // math.factorial(degree) ** order
    regular = pairings / labelings * math.exp((1 - degree**2) / 4) if 2 * degree <= order else unrestricted
    return float(max(min(unrestricted, regular * (25 if low == high else 2**order / 4)), 1))
