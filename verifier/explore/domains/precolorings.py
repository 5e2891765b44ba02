"""The domain of precolorings."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import networkx as nx
import numpy as np

from reducer.graph import Array, Graph
from solver_models.stuck import stuck_precoloring
from verifier.arguments import within
from verifier.checker.certificate import require
from verifier.errors import InputError, InternalError
from verifier.explore.domains.base import Batch, Bounds, CaseError, Domain, Record, Shard, graph_record
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.precoloring import Host, Precoloring, PrecoloringBatch, colors_in
from verifier.explore.domains.published import Published
from verifier.formats.objects import as_named_graph

_MOST_COLORS, _MOST_VERTICES = 10_000, 5_000
_SETS_WORTH_SYMMETRIES, _MOST_SYMMETRIES = 2_000, 20_000
_GRAPHS_FOR_THE_SOLVERS, _EDGES_FOR_THE_SOLVERS, _ROUNDS_OF_GUESSING = 100, 100, 100


@dataclass(frozen=True, kw_only=True)
class Precolorings(Domain):
    """On each graph, every proper precoloring of at most `edges` edges from `colors` colors, up to renaming those.

    Both may be functions of a host, which has `max_degree`, `multiplicity`, `order`, `size` and `graph`. The colored
    edges are `distance` or more apart: 1 for a matching, and 2 for an induced one. `maximal` keeps just the matchings
    that can take no further edge. `on` makes another graph of the host's, to be precolored in its place. With
    `symmetries`, cases that an automorphism maps to others are left out where that pays.

    A case has `extendable`, `precoloring`, `palette`, `graph` and `host`.

    >>> import networkx as nx
    >>> [case.precoloring for case in Precolorings(colors=2, edges=2).of(nx.path_graph(4)) if not case.extendable]
    [{(0, 1): 1, (2, 3): 2}]
    """

    noun = "precolored"

    colors: int | Callable[[Host], int]
    graphs: Graphs = field(default_factory=lambda: Graphs(connected="wlog"))
    edges: int | Callable[[Host], int] | None = None
    distance: int = 0
    maximal: bool = False
    on: Callable[[nx.Graph], nx.Graph] | None = None
    symmetries: bool = False

    def __post_init__(self) -> None:
        within("the distance", self.distance, 0, _MOST_VERTICES)
        if not isinstance(self.graphs, Graphs):
            raise InputError(
                "`graphs` must be a domain such as Graphs(connected=True); for one graph, call `.of(graph)`"
            )
        if not self.distance and (self.maximal or self.edges is None):
            raise InputError("without a `distance` of 1 or more, give the most `edges`, and not `maximal`")

    @property
    def has_parallel_edges(self) -> bool:
        return self.graphs.has_parallel_edges

    def of(self, graph: Any) -> Iterator[Precoloring]:
        """The cases on this one graph, whatever `graphs` is."""
        named = as_named_graph(graph, None)
        bases = replace(GraphBatch.of([named.graph], named.graph.n), is_multigraph=named.is_multigraph)
        try:
            for batch in self._on_each(bases):
                yield from map(batch.__getitem__, range(len(batch)))
        except CaseError as error:
            raise InputError(error.cause) from error

    def scope(self, bounds: Bounds) -> str:
        def said(value: Any) -> str:
            return f"{value}" if not callable(value) else "k" if value.__name__ == "<lambda>" else f"`{value.__name__}`"

        kind = {0: "", 1: "matching", 2: "induced matching"}.get(self.distance, f"distance-{self.distance} matching")
        what = [f"every {'maximal ' * self.maximal}{kind}"] * bool(kind)
        what += [] if self.edges is None else [f"at most {said(self.edges)} edges"]
        where = f" of its {said(self.on)}" * bool(self.on)
        up_to = "renaming colors" + " and some symmetries" * self.symmetries
        precoloring = f"every precoloring of {' of '.join(what)}{where}, from {said(self.colors)} colors, up to {up_to}"
        return f"{self.graphs.scope(bounds)}, with {precoloring}"

    def shards(self, bounds: Bounds) -> list[Shard]:
        return self.graphs.shards(
            replace(bounds, shard_size=5_000 if self.distance and not self.on else 1, cuts_evenly=True)
        )

    def published_counts(self, bounds: Bounds) -> dict[int, Published]:
        return self.graphs.published_counts(bounds)

    def batches(self, shard: Shard, bounds: Bounds, graphs_by_order: Counter[int]) -> Iterator[Batch]:
        for bases in self.graphs.batches(shard, bounds, graphs_by_order):
            yield from self._on_each(bases)

    def _on_each(self, bases: GraphBatch) -> Iterator[PrecoloringBatch]:
        from verifier.engines.precolorings import Family, chunks

        for hosts, graphs in self._groups(bases):
            palettes, most = self._limits(hosts, graphs)
            symmetries = self._symmetries(graphs, int(most[0]))
            starts, pairs = np.append(0, graphs.sizes.cumsum()), np.array(graphs.pairs, np.int32)
            family = Family(graphs.order, starts, pairs, palettes, most, self.distance, self.maximal, symmetries)
            for own, ends, partial in chunks(family):
                yield PrecoloringBatch(
                    replace(graphs, sizes=graphs.sizes[own], pairs=ends), partial, palettes[own], hosts, own
                )

    def _groups(self, bases: GraphBatch) -> Iterator[tuple[list[Host], GraphBatch]]:
        """Hosts, with the graphs that are to be precolored for them."""
        hosts = Host.all_in(bases)
        if not self.on and not self.symmetries:
            yield hosts, bases
            return
        for index, host in enumerate(hosts):
            yield [host], self._made_of(host) if self.on else bases.select(np.arange(len(bases)) == index)

    def _made_of(self, host: Host) -> GraphBatch:
        def made(own: Host) -> Any:
            return as_named_graph(self.on and self.on(own.graph), None)

        (named,) = _asked(made, [host], "`on`")
        batch = GraphBatch.of([named.graph], named.graph.n, list(map(str, named.labels)))
        return replace(batch, is_multigraph=named.is_multigraph)

    def _limits(self, hosts: list[Host], graphs: GraphBatch) -> tuple[Array, Array]:
        """The palettes, and the most edges to color."""
        if graphs.order > _MOST_VERTICES:
            raise InputError(f"precolorings are listed on graphs up to {_MOST_VERTICES:,} vertices")
        most = graphs.sizes if self.edges is None else np.minimum(_numbers(self.edges, hosts, "`edges`"), graphs.sizes)
        return _numbers(self.colors, hosts, "`colors`"), most.astype(np.int64)

    def _symmetries(self, graphs: GraphBatch, most: int) -> Array:
        """Any automorphisms will do, as the first set of an orbit is always kept."""
        sets = math.comb(len(graphs.pairs), most) if self.symmetries and not graphs.is_multigraph else 0
        if sets <= _SETS_WORTH_SYMMETRIES:
            return np.zeros((0, 0), np.int64)
        graph, arrays = graphs[0], graphs.arrays(0)
        maps = itertools.islice(nx.vf2pp_all_isomorphisms(graph, graph), min(sets // 100 + 50, _MOST_SYMMETRIES))
        images = (np.array([own[vertex] for vertex in range(arrays.n)]) for own in maps)
        rows = np.array([arrays.find_edges(image[arrays.edges]) for image in images], np.int64)
        if (np.sort(rows) != np.arange(arrays.m)).any():
            raise InternalError("a symmetry from networkx does not permute the edges")
        return rows

    def record(self, case: Precoloring) -> Record:
        coloring = [[u, v, color] for (u, v, *_), color in case.precoloring.items()]
        base = {"base": graph_record(case.host.graph)} if self.on else {}
        return graph_record(case.graph) | {"palette": case.palette, "coloring": coloring} | base

    def restore(self, record: Record, bounds: Bounds) -> Batch:
        ((hosts, graphs),) = self._groups(self.graphs.restore(record["base"] if self.on else record, bounds))
        (palettes, most), graph = self._limits(hosts, graphs), graphs.arrays(0)
        partial = colors_in(record, graph)
        require(partial.min(initial=0) >= 0 and partial.max(initial=0) <= palettes[0], "a color is not in its palette")
        require(graph.find_clash(partial) is None, "its precoloring is not proper")
        chosen, is_close = np.flatnonzero(partial), self._close_edges(graph)
        require(len(chosen) <= most[0], "too many of its edges are colored")
        require(is_close[np.ix_(chosen, chosen)].sum() == len(chosen), "two of its colored edges are too close")
        require(not self.maximal or len(chosen) == most[0] or is_close[chosen].any(axis=0).all(), "it is not maximal")
        return PrecoloringBatch(graphs, partial, palettes, hosts, np.zeros(1, int))

    def _close_edges(self, graph: Graph) -> Array:
        """Which pairs of edges may not both be chosen; each edge is close to itself."""
        from reducer.local.bfs import grow_forest

        is_close = np.eye(graph.m, dtype=bool)
        for edge in range(graph.m if self.distance else 0):
            is_close[edge] = (grow_forest(graph, graph.edges[edge], self.distance - 1).depth[graph.edges] >= 0).any(
                axis=1
            )
        return is_close

    def solver_cases(self, bounds: Bounds) -> Iterator[Batch]:
        for hosts, graphs in itertools.islice(
            self._larger_graphs(bounds), None if bounds.graphs else _GRAPHS_FOR_THE_SOLVERS
        ):
            (palettes, most), graph = self._limits(hosts, graphs), graphs.arrays(0)
            if graph.m > _EDGES_FOR_THE_SOLVERS:
                continue
            is_close = self._close_edges(graph)
            rivals = np.argwhere(np.triu(is_close, 1)).tolist()
            found = stuck_precoloring(graph.edges.tolist(), rivals, int(most[0]), int(palettes[0]), _ROUNDS_OF_GUESSING)
            if found is not None:
                partial = np.array(found, np.int32)
                for edge in range(graph.m if self.maximal else 0):
                    if np.count_nonzero(partial) < most[0] and not is_close[edge, partial > 0].any():
                        partial[edge] = 1
                in_turn = np.lexsort((partial == 0, np.arange(graph.m) - graph.keys()))
                yield PrecoloringBatch(graphs, partial[in_turn], palettes, hosts, np.zeros(1, int))

    def _larger_graphs(self, bounds: Bounds) -> Iterator[tuple[list[Host], GraphBatch]]:
        """The user's, or those of the next order, taken from all over its enumeration."""
        bound = self.graphs.bound(bounds)
        try:
            wider = bounds if bounds.graphs else replace(bounds, max_vertices=bound + 2)
            shards = self.graphs.shards(replace(wider, shard_size=5_000))
        except InputError:
            return  # Without nauty, there are none.
        if not bounds.graphs:
            order = min((shard["order"] for shard in shards if shard["order"] > bound), default=None)
            shards = [shard for shard in shards if shard["order"] == order][:_GRAPHS_FOR_THE_SOLVERS]
        for shard in shards:
            for bases in self.graphs.batches(bounds.graphs.loaded(shard) if bounds.graphs else shard, wider, Counter()):
                step = 1 if bounds.graphs else -(-len(bases) * len(shards) // _GRAPHS_FOR_THE_SOLVERS)
                for index in range(0, len(bases), step):
                    yield from self._groups(bases.select(np.arange(len(bases)) == index))


def _asked(function: Callable[[Host], Any], hosts: list[Host], name: str) -> list[Any]:
    answers = []
    try:
        for host in hosts:
            answers.append(function(host))
    except InternalError:
        raise
    except (Exception, SystemExit) as error:
        raise CaseError(f"{name} raised {error!r}", graph_record(host.graph)) from error
    return answers


def _numbers(value: int | Callable[[Host], int], hosts: list[Host], name: str) -> Array:
    answers = _asked(value, hosts, name) if callable(value) else [value] * len(hosts)
    for host, answer in zip(hosts, answers, strict=True):
        if not ((type(answer) is int or isinstance(answer, np.integer)) and 0 <= answer <= _MOST_COLORS):
            cause = f"{name} is {answer!r:.60}, and no whole number from 0 to {_MOST_COLORS:,}"
            raise CaseError(cause, graph_record(host.graph))
    return np.array(answers, np.int64)
