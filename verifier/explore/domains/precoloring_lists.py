"""The precolorings of some hosts, from the compiled lister and through the checker, whole or in pieces."""

from __future__ import annotations

import functools
import hashlib
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.checker.certificate import Invalid, require
from verifier.checker.completeness.edge_sets import PrecoloringFamily, Span
from verifier.checker.completeness.precolorings import PrecoloringList
from verifier.checker.completeness.symmetries import MOST_ENTRIES, Symmetries
from verifier.engines.precolorings import automorphisms
from verifier.explore.domains.bounds import Shard
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.precoloring import Host, PrecoloringBatch
from verifier.explore.domains.roll import Receipt, Roll

_SETS_WORTH_SYMMETRIES = 2_000


@dataclass(frozen=True, eq=False)
class HostGroup:
    hosts: list[Host]
    graphs: GraphBatch
    """For each host, the graph that is precolored."""
    family: PrecoloringFamily
    wants_symmetries: bool

    @functools.cached_property
    def most_edges(self) -> Array:
        most = self.graphs.sizes.astype(np.int64)
        if self.family.most_edges is not None:
            most = np.minimum(most, self.family.most_edges)
        if self.family.precolored_degree is not None:
            most = np.minimum(most, self.family.precolored_degree * self.graphs.order // 2)
        return most

    @functools.cached_property
    def symmetries(self) -> Symmetries | None:
        if not self.wants_symmetries or self.graphs.is_multigraph:
            return None
        edges, most = len(self.graphs.pairs), int(self.most_edges[0])
        sets = math.comb(edges, most if self.family.distance else min(most, edges // 2))
        if sets <= _SETS_WORTH_SYMMETRIES:
            return None
        pairs = self.graphs.pairs.astype(np.int32).tobytes()
        return _symmetries_of(self.graphs.order, pairs, min(sets, MOST_ENTRIES // edges))

    def case_with(self, partial: Array) -> PrecoloringBatch:
        """On the one host."""
        return PrecoloringBatch(self.graphs, partial, self.family.palettes, self.hosts, np.zeros(1, int))

    def cases(self) -> Iterator[PrecoloringBatch]:
        checked = PrecoloringList(self.family, self.symmetries, Span())
        yield from self._listed(checked, Span())
        counts = checked.count(Span())
        for index in np.flatnonzero(checked.listed != counts)[:1].tolist():
            host = f"the graph with the edges {self.graphs.arrays(index).edges.tolist()!s:.400}"
            raise Invalid(f"{checked.listed[index]:,} precolorings were listed on {host}, which has {counts[index]:,}")

    def cases_in(self, piece: Shard, roll: Roll) -> Iterator[PrecoloringBatch]:
        """Of the one host. Only all pieces together must reach its count: see `require_whole_hosts`."""
        listed, counted = Span(*piece["listed"]), Span(*piece["counted"])
        checked = PrecoloringList(self.family, self.symmetries, listed)
        yield from self._listed(checked, listed)
        roll.surplus = int(checked.listed[0]) - checked.count(counted)[0]
        roll.host = self._digest()

    def _listed(self, checked: PrecoloringList, span: Span) -> Iterator[PrecoloringBatch]:
        from verifier.engines.precolorings import listing

        graphs, family = self.graphs, self.family
        wanted = listing.Family(
            order=graphs.order,
            starts=np.append(0, graphs.sizes.cumsum()),
            pairs=np.array(graphs.pairs, np.int32),
            palettes=family.palettes,
            most=self.most_edges,
            distance=family.distance,
            is_maximal=family.maximal,
            most_at_a_vertex=len(graphs.pairs) if family.precolored_degree is None else family.precolored_degree,
            symmetries=self.symmetries.images if self.symmetries else np.zeros((0, 0), np.int32),
        )
        for own, ends, partial in listing.chunks(wanted, *span):
            batch = PrecoloringBatch(
                replace(graphs, sizes=graphs.sizes[own], pairs=ends), partial, family.palettes[own], self.hosts, own
            )
            checked.add(batch.host_of, batch.graphs.sizes, batch.graphs.pairs, batch.palettes, batch.partial)
            yield batch

    def _digest(self) -> str:
        """Pieces fit together only if they agree in all this."""
        parts = [self.graphs.pairs.tolist(), self.family.palettes.tolist(), self.most_edges.tolist()]
        generators = self.symmetries.generators if self.symmetries else None
        return hashlib.sha256(repr([*parts, generators]).encode()).hexdigest()[:32]


@functools.lru_cache(maxsize=1)
def _symmetries_of(order: int, pairs: bytes, most_elements: int) -> Symmetries:
    """Kept for the host's next piece."""
    graph = Graph(order, np.frombuffer(pairs, np.int32).reshape(-1, 2))
    return Symmetries(order, graph.edges, automorphisms.generators_of(graph.to_networkx(), most_elements))


def pieces_of(group: HostGroup, most_pieces: int) -> list[Shard]:
    """What the shards of its one host have besides the file's own keys. None if the host is not worth cutting."""
    from verifier.engines.precolorings.cutting import cut

    pieces = cut(group.family, group.symmetries, most_pieces)
    return [{"listed": list(own.listed), "counted": list(own.counted), "about": own.about} for own in pieces]


def require_whole_hosts(shards: Sequence[Shard], receipts: Sequence[Receipt | None]) -> None:
    """Each host that a shard leaves out must have pieces that reach from its first case to its last, and add up."""
    pieces = defaultdict(list)
    for shard, receipt in zip(shards, receipts, strict=True):
        if "host" in shard and receipt:
            pieces[_place_in_the_file(shard), shard["host"]].append((shard, receipt))
    for shard in shards:
        for host in shard.get("without", ()):
            own = pieces[_place_in_the_file(shard), host]
            for kind in ("listed", "counted"):
                firsts, stops = ([piece[kind][end] for piece, _ in own] for end in range(2))
                require([*firsts, None] == [[], *stops], "the shards of a graph's precolorings leave a gap")
            is_one_host = len({receipt.host for _, receipt in own}) == 1
            require(is_one_host, "the shards of a graph's precolorings differ in its edges, limits or symmetries")
            surplus = sum(receipt.surplus for _, receipt in own)
            off = f"{abs(surplus):,} {'more' if surplus > 0 else 'fewer'}"
            require(surplus == 0, f"the shards of a graph have {off} precolorings than there are")


def _place_in_the_file(shard: Shard) -> tuple[int, int]:
    return shard["start"], shard.get("first", 0)
