"""The domain of precolorings has every way to color some edges of each graph."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import networkx as nx
import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from solver_models.stuck import stuck_precoloring
from verifier.arguments import within
from verifier.checker.certificate import require
from verifier.checker.completeness.edge_sets import PrecoloringFamily
from verifier.errors import InputError, InternalError
from verifier.explore.domains.accounting import Accounting, Strength
from verifier.explore.domains.base import Domain
from verifier.explore.domains.bounds import Batch, Bounds, Shard
from verifier.explore.domains.describing import describe_graph, with_coloring, with_details
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.naming import has_a_name, quoted
from verifier.explore.domains.precoloring import Host, Precoloring, PrecoloringBatch
from verifier.explore.domains.precoloring_lists import HostGroup, pieces_of, require_whole_hosts
from verifier.explore.domains.records import CaseError, Record, Records, graph_record
from verifier.explore.domains.roll import Receipt, Roll, checking_completeness
from verifier.formats.notes import holding
from verifier.formats.objects import as_named_graph
from verifier.model.named import NamedGraph
from verifier.model.question import Question
from verifier.report.case import Case

_MOST_COLORS, _MOST_VERTICES = 10_000, 5_000
_GRAPHS_FOR_THE_SOLVERS = 100
_EDGES_FOR_THE_SOLVERS = 100
_ROUNDS_OF_GUESSING = 100
_MOST_HOSTS_TO_CUT, _MOST_PIECES = 200, 2_000


@dataclass(frozen=True, kw_only=True)
class Precolorings(Domain):
    """On each graph, every proper precoloring of at most `edges` edges from `colors` colors, up to renaming those.

    Both may be functions of a host, which has `max_degree`, `multiplicity`, `order`, `size` and `graph`. The colored
    edges are `distance` or more apart: 1 for a matching, and 2 for an induced one. `maximal` keeps just the matchings
    that can take no further edge. No vertex has more than `precolored_degree` colored edges.

    `on` makes another graph of the host's, to be precolored in its place. With `symmetries`, cases that an
    automorphism maps to others are left out where that pays, so the claim must not depend on the vertices' names.

    `graphs` is the domain of hosts, by default the connected graphs. `.of(graph)` lists the cases on one graph. A
    host's `graph` takes longer to build than ten cases take to decide.

    A case has `extendable`, `precoloring`, `palette`, `graph` and `host`.

    >>> import networkx as nx
    >>> [case.precoloring for case in Precolorings(colors=2, edges=2).of(nx.path_graph(4)) if not case.extendable]
    [{(0, 1): 1, (2, 3): 2}]
    """

    noun = "precolored"
    can_cut_finer = True

    colors: int | Callable[[Host], int]
    graphs: Graphs = field(default_factory=lambda: Graphs(connected="wlog"))
    edges: int | Callable[[Host], int] | None = None
    distance: int = 0
    maximal: bool = False
    on: Callable[[nx.Graph], nx.Graph] | None = None
    symmetries: bool = False
    precolored_degree: int | None = None

    def __post_init__(self) -> None:
        within("the distance", self.distance, 0, _MOST_VERTICES)
        if self.precolored_degree is not None:
            within("precolored_degree", self.precolored_degree, 0, _MOST_COLORS)
        if not isinstance(self.graphs, Graphs):
            raise InputError(
                "`graphs` must be a domain such as Graphs(connected=True); for one graph, call `.of(graph)`"
            )
        is_unbounded = self.edges is None and self.precolored_degree is None
        if not self.distance and (self.maximal or is_unbounded):
            raise InputError(
                "without a `distance` of 1 or more, give the most `edges` or a `precolored_degree`, and not `maximal`"
            )

    @property
    def accounting(self) -> Accounting[Any]:
        return _PrecoloringAccounting(self)

    @property
    def records(self) -> Records[Any]:
        return _PrecoloringRecords(self)

    @property
    def has_parallel_edges(self) -> bool:
        return self.graphs.has_parallel_edges

    def of(self, graph: Any) -> Iterator[Precoloring]:
        """Yield the cases on this one graph, whatever `graphs` is."""
        named = as_named_graph(graph, None)
        bases = replace(GraphBatch.of([named.graph], named.graph.n), is_multigraph=named.is_multigraph)
        try:
            with checking_completeness():
                for batch in self._on_each(bases, Roll()):
                    yield from map(batch.__getitem__, range(len(batch)))
        except CaseError as error:
            raise InputError(error.cause) from error

    def scope(self, bounds: Bounds) -> str:
        def said(name: str) -> str:
            value = getattr(self, name)
            return quoted(value, f"`{name}(host)`") if callable(value) else str(value)

        kind = {0: "", 1: "matching", 2: "induced matching"}.get(self.distance, f"distance-{self.distance} matching")
        what = [f"every {'maximal ' * self.maximal}{kind}"] if kind else []
        if self.edges is not None:
            what.append(f"at most {said('edges')} edges")
        precolored = " of ".join(what) or "any edges"
        if self.on and has_a_name(self.on):
            precolored += f" of its {said('on')}"
        elif self.on:
            precolored += f" of the graph that {quoted(self.on, '`on`')} makes of it"
        if self.precolored_degree is not None:
            precolored += f", at most {self.precolored_degree} at a vertex"
        up_to = "renaming colors and some symmetries" if self.symmetries else "renaming colors"
        precolorings = f"every precoloring of {precolored}, from {said('colors')} colors, up to {up_to}"
        return f"{self.graphs.scope(bounds)}, with {precolorings}"

    @property
    def source(self) -> Domain:
        return self.graphs

    def shards(self, bounds: Bounds) -> list[Shard]:
        return self.graphs.shards(
            replace(bounds, shard_size=5_000 if self.distance and not self.on else 1, cuts_evenly=True)
        )

    def cut_finer(self, shards: list[Shard], bounds: Bounds) -> list[Shard]:
        """A shard of the file goes `without` its large hosts, and each piece of such a `host` is a shard after it."""
        every_host = (host for shard in shards for host in self._hosts_of(bounds.loaded(shard), bounds))
        hosts = sum(1 for _ in itertools.islice(every_host, _MOST_HOSTS_TO_CUT + 1))
        if hosts > _MOST_HOSTS_TO_CUT:
            return shards

        finer = []
        for shard in shards:
            own = enumerate(self._hosts_of(bounds.loaded(shard), bounds))
            pieces = {position: pieces_of(self._alone(host), _MOST_PIECES // hosts) for position, host in own}
            large = [position for position in pieces if pieces[position]]
            finer.append(shard | {"without": large} if large else shard)
            finer += [shard | {"host": position} | piece for position in large for piece in pieces[position]]
        return finer

    def _hosts_of(self, shard: Shard, bounds: Bounds) -> list[GraphBatch]:
        """Return each graph of a shard of a file, alone. That shard's own turn counts them, and warns of them."""
        with holding():
            batches = list(self.graphs.batches(shard, bounds, Roll()))
        alone = (bases.select(np.arange(len(bases)) == index) for bases in batches for index in range(len(bases)))
        return list(itertools.islice(alone, _MOST_HOSTS_TO_CUT + 1))

    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[Batch]:
        if "host" in shard:
            host = self._hosts_of(shard, bounds)[shard["host"]]
            roll.order = host.order
            yield from self._noted(self._alone(host), roll).cases_in(shard, roll)
            return
        earlier = 0
        for bases in self.graphs.batches(shard, bounds, roll):
            is_left_out = np.isin(earlier + np.arange(len(bases)), shard.get("without", []))
            earlier += len(bases)
            if not is_left_out.all():
                yield from self._on_each(bases.select(~is_left_out) if is_left_out.any() else bases, roll)
        self.graphs.accounting.require_all_used(shard, roll.graphs_by_order, earlier)

    def _on_each(self, bases: GraphBatch, roll: Roll) -> Iterator[PrecoloringBatch]:
        hosts = 0
        for group in self._groups(bases):
            yield from self._noted(group, roll).cases()
            hosts += len(group.graphs)
        require(hosts == len(bases), f"precolorings were listed on {hosts:,} of {len(bases):,} graphs")

    def _noted(self, group: HostGroup, roll: Roll) -> HostGroup:
        """A function with no name says little of itself, so the scope gives its values."""
        for name, values in ("colors", group.family.palettes), ("edges", group.family.most_edges):
            if values is not None and callable(function := getattr(self, name)) and not has_a_name(function):
                roll.values.setdefault(name, set()).update(values.tolist())
        return group

    def _groups(self, bases: GraphBatch) -> Iterator[HostGroup]:
        """Yield all hosts together, unless each has a graph or symmetries of its own."""
        hosts = Host.all_in(bases)
        if not self.on and not self.symmetries:
            yield self._group(hosts, bases)
            return
        for index, host in enumerate(hosts):
            yield self._group([host], self._made_of(host) if self.on else bases.select(np.arange(len(bases)) == index))

    def _alone(self, base: GraphBatch) -> HostGroup:
        (group,) = self._groups(base)
        return group

    def _group(self, hosts: list[Host], graphs: GraphBatch) -> HostGroup:
        if graphs.order > _MOST_VERTICES:
            raise InputError(f"precolorings are listed on graphs up to {_MOST_VERTICES:,} vertices")
        family = PrecoloringFamily(
            order=graphs.order,
            sizes=graphs.sizes,
            pairs=graphs.pairs,
            most_edges=None if self.edges is None else _numbers(self.edges, hosts, "`edges`"),
            palettes=_numbers(self.colors, hosts, "`colors`"),
            distance=self.distance,
            maximal=self.maximal,
            precolored_degree=self.precolored_degree,
        )
        return HostGroup(hosts, graphs, family, self.symmetries)

    def _made_of(self, host: Host) -> GraphBatch:
        def made(own: Host) -> Any:
            return as_named_graph(self.on and self.on(own.graph), None)

        (named,) = _asked(made, [host], "`on`")
        batch = GraphBatch.of([named.graph], named.graph.n, list(map(str, named.labels)))
        return replace(batch, is_multigraph=named.is_multigraph)

    def _close_edges(self, graph: Graph) -> Array:
        """Return which pairs of edges may not both be chosen. Each edge is close to itself."""
        from reducer.local.bfs import grow_forest

        is_close = np.eye(graph.m, dtype=bool)
        for edge in range(graph.m if self.distance else 0):
            is_close[edge] = (grow_forest(graph, graph.edges[edge], self.distance - 1).depth[graph.edges] >= 0).any(
                axis=1
            )
        return is_close

    def solver_cases(self, bounds: Bounds) -> Iterator[Batch]:
        for group in itertools.islice(self._larger_graphs(bounds), None if bounds.graphs else _GRAPHS_FOR_THE_SOLVERS):
            palette = int(group.family.palettes[0])
            most = int(group.most_edges[0])
            graph = group.graphs.arrays(0)
            if graph.m > _EDGES_FOR_THE_SOLVERS:
                continue
            is_close = self._close_edges(graph)
            rivals = np.argwhere(np.triu(is_close, 1)).tolist()
            edges = graph.edges.tolist()
            found = stuck_precoloring(edges, rivals, most, palette, _ROUNDS_OF_GUESSING, self.precolored_degree)
            if found is not None:
                partial = np.array(found, np.int32)
                for edge in range(graph.m if self.maximal else 0):
                    if np.count_nonzero(partial) < most and not is_close[edge, partial > 0].any():
                        partial[edge] = 1
                in_turn = np.lexsort((partial == 0, np.arange(graph.m) - graph.keys()))
                yield group.case_with(partial[in_turn])

    def _larger_graphs(self, bounds: Bounds) -> Iterator[HostGroup]:
        """Yield the user's graphs, or some of the next order, taken from all over its enumeration."""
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
            for bases in self.graphs.batches(bounds.loaded(shard), wider, Roll()):
                step = 1 if bounds.graphs else -(-len(bases) * len(shards) // _GRAPHS_FOR_THE_SOLVERS)
                for index in range(0, len(bases), step):
                    yield self._alone(bases.select(np.arange(len(bases)) == index))


class _PrecoloringAccounting(Accounting[Precolorings]):
    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        return self.domain.graphs.accounting.strengths(bounds) | {"precolorings": "certified"}

    def require_whole(self, shards: Sequence[Shard], receipts: Sequence[Receipt | None]) -> None:
        require_whole_hosts(shards, receipts)


class _PrecoloringRecords(Records[Precolorings]):
    def record(self, case: Precoloring) -> Record:
        coloring = [[u, v, color] for (u, v, *_), color in case.precoloring.items()]
        base = {"base": graph_record(case.host.graph)} if self.domain.on else {}
        return graph_record(case.graph) | {"palette": case.palette, "coloring": coloring} | base

    def restore(self, record: Record, bounds: Bounds) -> Batch:
        domain = self.domain
        group = domain._alone(domain.graphs.records.restore(record["base"] if domain.on else record, bounds))
        palettes = group.family.palettes
        most = group.most_edges
        graph = group.graphs.arrays(0)
        partial = _colors_in(record, graph)
        require(partial.min(initial=0) >= 0 and partial.max(initial=0) <= palettes[0], "a color is not in its palette")
        require(graph.find_clash(partial) is None, "its precoloring is not proper")
        chosen, is_close = np.flatnonzero(partial), domain._close_edges(graph)
        require(len(chosen) <= most[0], "too many of its edges are colored")
        require(is_close[np.ix_(chosen, chosen)].sum() == len(chosen), "two of its colored edges are too close")
        highest = np.bincount(graph.edges[chosen].ravel()).max(initial=0)
        is_spread = domain.precolored_degree is None or highest <= domain.precolored_degree
        require(is_spread, "too many of the edges at one vertex are colored")
        require(not domain.maximal or len(chosen) == most[0] or is_close[chosen].any(axis=0).all(), "it is not maximal")
        return group.case_with(partial)

    def describe(self, record: Record) -> Case:
        case = with_details(with_coloring(describe_graph(record), record["coloring"]), {"palette": record["palette"]})
        if self.domain.on:
            case = with_details(case, {"made from": [f"{u}–{v}" for u, v in record["base"]["edges"]]})

        graph = Graph.from_pairs(record["vertices"], record["edges"], keep_repeats=True)
        named = NamedGraph(record.get("names") or np.arange(graph.n), None, graph, is_multigraph=not graph.is_simple)
        return replace(case, question=Question(named, _colors_in(record, graph), record["palette"]))


def _colors_in(record: Record, graph: Graph) -> Array:
    """Return the color of each edge. Rows for one pair take its parallel edges in turn."""
    colors = np.zeros(graph.m, np.int32)
    for u, v, color in record["coloring"]:
        colors[np.flatnonzero((graph.edges == (u, v)).all(axis=1) & (colors == 0))[0]] = color
    return colors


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
