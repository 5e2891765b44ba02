"""The sets of edges that may be precolored, on many hosts of one order at once.

A set is a row of increasing edge numbers, padded with −1. Sets are ordered as tuples are.
"""

import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verifier.checker.certificate import Array, require

_ENTRIES_AT_A_TIME = 1 << 18


@dataclass(frozen=True, kw_only=True)
class PrecoloringFamily:
    """Host i has the next `sizes[i]` pairs, and `palettes[i]` colors. At most `most_edges[i]` edges are colored."""

    order: int
    sizes: Array
    pairs: Array
    palettes: Array
    most_edges: Array | None
    distance: int
    """The least between two colored edges."""
    maximal: bool
    precolored_degree: int | None
    """The most colored edges at a vertex."""


class Span(NamedTuple):
    """The sets from `first` up to, but not including, `stop`."""

    first: Sequence[int] = ()
    stop: Sequence[int] | None = None


class EdgeSets:
    """A chosen edge adds 1 to the load of each vertex near it. No end of a chosen edge may be over its capacity."""

    def __init__(self, family: PrecoloringFamily) -> None:
        self.family = family
        self.most = family.sizes if family.most_edges is None else np.minimum(family.most_edges, family.sizes)
        self.capacity = np.ones_like(family.palettes) if family.distance else family.palettes
        if family.precolored_degree is not None:
            self.capacity = np.minimum(self.capacity, family.precolored_degree)

        # Each host is padded with edges on one more vertex, which is near to nothing. So −1 names such an edge.
        is_real = np.arange(family.sizes.max(initial=0) + 1) < family.sizes[:, None]
        self.ends = np.full((2, *is_real.shape), family.order, np.int32)
        """The entry [side, host, edge] is a vertex."""
        for side in range(2):
            self.ends[side][is_real] = family.pairs[:, side]
        self.is_parallel_to_last = np.zeros_like(is_real)
        self.is_parallel_to_last[:, 1:] = is_real[:, 1:] & (self.ends[..., 1:] == self.ends[..., :-1]).all(axis=0)
        self._has_parallel_edges = self.is_parallel_to_last.any()
        self._near = self._vertices_within(max(family.distance - 1, 0))

    def ends_of(self, hosts: Array, chosen: Array) -> Array:
        """The entry [side, position, row] is a vertex."""
        _, _, width = self.ends.shape
        # Here −1 names the last edge of the host before, which is padding too.
        ends: Array = self.ends.reshape(2, -1).take(np.ascontiguousarray(chosen.T) + hosts * width, axis=1)
        return ends

    def loads(self, hosts: Array, chosen: Array) -> Array:
        vertices = self.family.order + 1
        near = self._near.reshape(-1, vertices)
        loads = np.zeros((len(hosts), vertices), np.int16)
        for u, v in zip(*self.ends_of(hosts, chosen) + hosts * vertices, strict=True):
            loads += near.take(u, axis=0) | near.take(v, axis=0)
        return loads

    def open_edges(self, hosts: Array, loads: Array) -> Array:
        """For each row, the edges whose ends both have room."""
        has_room = loads < self.capacity[hosts, None]
        has_room[:, -1] = False
        slots = self.ends.take(hosts, axis=1) + np.arange(0, has_room.size, has_room.shape[1])[:, None]
        at_u, at_v = has_room.take(slots)
        is_open: Array = at_u & at_v
        return is_open

    def require_members(self, hosts: Array, chosen: Array) -> None:
        is_chosen = chosen >= 0
        sizes = is_chosen.sum(axis=1)
        require((sizes <= self.most[hosts]).all(), "a listed case has too many colored edges")
        loads = self.loads(hosts, chosen)
        at_ends = loads[np.arange(len(hosts)), self.ends_of(hosts, chosen)]
        require((at_ends <= self.capacity[hosts]).all(), "the colored edges of a listed case are too close")
        follows_last = np.diff(chosen, prepend=-1) == 1
        is_out_of_turn = is_chosen & self.is_parallel_to_last[hosts[:, None], chosen] & ~follows_last
        require(not is_out_of_turn.any(), "a listed case does not take parallel edges in turn")
        if self.family.maximal:
            can_grow = (sizes < self.most[hosts]) & self.open_edges(hosts, loads).any(axis=1)
            require(not can_grow.any(), "a listed matching is not maximal")

    def all_in(self, span: Span) -> Iterator[tuple[Array, Array]]:
        """Each set once, as hosts and rows of one size. A set is grown from the one without its last edge.

        Several hosts can only be taken whole.
        """
        waiting = [(np.arange(len(self.most)), np.zeros((len(self.most), 0), np.int64))]
        while waiting:
            hosts, chosen = waiting.pop()
            rows = max(_ENTRIES_AT_A_TIME // (self.ends.shape[2] + self.family.order), 1)
            has_room = chosen.shape[1] < self.most[hosts]
            if len(hosts) > rows and has_room.any():
                waiting.append((hosts[rows:], chosen[rows:]))
                hosts = hosts[:rows]
                chosen = chosen[:rows]
                has_room = has_room[:rows]

            is_member, leads_into_span = _place_in(span, chosen)
            growing = np.flatnonzero(has_room & leads_into_span)
            if len(growing):
                is_open = self.open_edges(hosts[growing], self.loads(hosts[growing], chosen[growing]))
                waiting.append(self._grown(hosts[growing], chosen[growing], is_open))
                if self.family.maximal:
                    is_member[growing] &= ~is_open.any(axis=1)
            yield hosts[is_member], chosen.compress(is_member, axis=0)

    def _grown(self, hosts: Array, chosen: Array, is_open: Array) -> tuple[Array, Array]:
        last = chosen[:, -1] if chosen.shape[1] else np.full(len(hosts), -1)
        rows, edges = np.divmod(
            np.flatnonzero(is_open & (np.arange(is_open.shape[1]) > last[:, None])), is_open.shape[1]
        )
        if self._has_parallel_edges:
            is_in_turn = ~self.is_parallel_to_last[hosts[rows], edges] | (edges == last[rows] + 1)
            rows, edges = rows[is_in_turn], edges[is_in_turn]
        return hosts[rows], np.column_stack([chosen.take(rows, axis=0), edges])

    def _vertices_within(self, radius: int) -> Array:
        """The entry [host, u, v] says whether u and v are at most this far apart."""
        hosts, vertices = np.arange(len(self.most))[:, None], self.family.order + 1
        near = np.tile(np.eye(vertices, dtype=bool), (len(hosts), 1, 1))
        if radius:
            near[hosts, self.ends[0], self.ends[1]] = near[hosts, self.ends[1], self.ends[0]] = True
        one_step = near
        # Each further binary digit of the radius doubles the reach, and a 1 adds a step.
        for digit in f"{radius:b}"[1:]:
            near = _composed(near, near)
            near = _composed(near, one_step) if digit == "1" else near
        near[:, -1] = False
        return near


def _composed(one: Array, other: Array) -> Array:
    return one.astype(np.float32) @ other.astype(np.float32) > 0


def _place_in(span: Span, chosen: Array) -> tuple[Array, Array]:
    """Of sets of one size, in increasing order: which are in the span, and which are in it or can grow to be."""

    def is_from(bound: Sequence[int]) -> Array:
        return np.arange(len(chosen)) >= bisect.bisect_left(chosen, list(bound), key=np.ndarray.tolist)

    is_before_stop = True if span.stop is None else ~is_from(span.stop)
    return is_from(span.first) & is_before_stop, is_from(span.first[: chosen.shape[1]]) & is_before_stop
