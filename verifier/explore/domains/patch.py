"""A patch: an uncolored component, and the colors shown at its vertices. It stands for hosts of every size."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import networkx as nx
import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.kernel import kernel
from reducer.structure import Obstruction, complete
from verifier.engines.brute_force import completions_exist
from verifier.errors import InternalError

_PATCHES_IN_A_BATCH = 1 << 16
_EDGES_WITH_A_DECOY = 3
"""Brute force takes exponential time to get to a later edge."""


@dataclass(frozen=True, eq=False)
class PatchBatch:
    """Patches on one shape. Bit c−1 of masks[i, v] says that vertex v of patch i has an edge of color c."""

    shape: nx.Graph
    degree: int
    masks: Array

    def __len__(self) -> int:
        return len(self.masks)

    def __getitem__(self, index: int) -> Patch:
        masks = self.masks[index].tolist()
        colors = [frozenset(c + 1 for c in range(self.palette) if mask >> c & 1) for mask in masks]
        return Patch(self.shape, self.degree, colors)

    @property
    def palette(self) -> int:
        return 2 * self.degree - 2

    @cached_property
    def full(self) -> Array:
        """Whether every vertex has degree Δ in the host."""
        full: Array = (np.bitwise_count(self.masks) == room_at(self.shape, self.degree)).all(axis=1)
        return full

    @cached_property
    def extendable(self) -> Array:
        """By brute force. Patches that are known to be blocked go along, on both sides of the real ones."""
        # Coloring the edges far from vertex 0 first lets a dead end show early.
        edges = list(nx.edge_bfs(self.shape, 0))[::-1]
        decoys = self._blocked_at(edges[:_EDGES_WITH_A_DECOY])
        answers = completions_exist(edges, np.concatenate([decoys, self.masks, decoys]), self.palette)
        if answers[: len(decoys)].any() or answers[-len(decoys) :].any():
            raise InternalError("a patch that is known to be blocked came back extendable")
        return answers[len(decoys) : -len(decoys)]

    def _blocked_at(self, edges: list[tuple[int, int]]) -> Array:
        """For each edge, a patch in which its ends show the two halves of the palette. No color could be missing."""
        half = (1 << self.degree - 1) - 1
        masks = np.zeros((len(edges), len(self.shape)), np.int64)
        for row, (u, v) in enumerate(edges):
            masks[row, u], masks[row, v] = half, half << self.degree - 1
        return masks

    def shown(self, vertices: Iterable[int]) -> Array:
        """The mask of the colors at these vertices together."""
        union: Array = np.bitwise_or.reduce(self.masks[:, list(vertices)], axis=1)
        return union


@dataclass(frozen=True, eq=False)
class Patch:
    shape: nx.Graph
    degree: int
    colors: list[frozenset[int]]
    """The colors, from 1, of the colored edges at each vertex."""

    @property
    def palette(self) -> int:
        return 2 * self.degree - 2

    @cached_property
    def batch(self) -> PatchBatch:
        return PatchBatch(self.shape, self.degree, np.array([[sum(1 << c - 1 for c in at) for at in self.colors]]))

    @property
    def extendable(self) -> bool:
        return bool(self.batch.extendable[0])

    def with_pendant_edges(self) -> tuple[Graph, Array]:
        """A host in which each colored edge leads to a vertex of its own, and its partial coloring."""
        stubs = [(vertex, color) for vertex, at in enumerate(self.colors) for color in sorted(at)]
        rows = [(u, v, 0) for u, v in self.shape.edges] + [
            (v, len(self.shape) + i, c) for i, (v, c) in enumerate(stubs)
        ]
        return colored_graph(len(self.shape) + len(stubs), rows)

    def host(self) -> tuple[Graph, Array]:
        """A whole graph of maximum degree Δ in which just this patch is uncolored; Δ-regular for a full tree."""
        graph, colors = self.with_pendant_edges()
        first, count = len(self.shape), graph.n - len(self.shape)
        rows = np.column_stack([graph.edges, colors]).tolist()
        if graph.max_degree < self.degree:
            return colored_graph(
                graph.n + self.degree + 1, rows + [[graph.n, graph.n + c, c] for c in range(1, self.degree + 1)]
            )
        if not self.batch.full[0] or count < self.degree:
            return graph, colors
        # A circulant on the new vertices fills their degrees. It has cycles, so it can always be colored.
        steps = [*range(1, (self.degree - 1) // 2 + 1), *[count // 2] * (self.degree % 2 == 0)]
        ring = {
            tuple(sorted([first + i, first + (i + step) % count])) for i, step in itertools.product(range(count), steps)
        }
        graph, colors = colored_graph(graph.n, rows + [[*pair, 0] for pair in ring])
        outer = np.flatnonzero(graph.edges[:, 1] >= first)
        completed = complete(graph.subgraph(outer), colors[outer], self.palette)
        if isinstance(completed, Obstruction):
            raise InternalError("the host around a patch could not be colored")
        colors[outer] = completed
        return graph, colors


def colored_graph(order: int, rows: Iterable[Iterable[int]]) -> tuple[Graph, Array]:
    table = np.array(list(rows), np.int32)
    graph, colors = Graph.from_pairs(order, table[:, :2]), np.zeros(len(table), np.int32)
    colors[graph.find_edges(table[:, :2])] = table[:, 2]
    return graph, colors


def room_at(shape: nx.Graph, degree: int) -> Array:
    return np.array([degree - shape.degree[vertex] for vertex in range(len(shape))])


def all_patches(shape: nx.Graph, degree: int) -> Iterator[PatchBatch]:
    """One patch from each class under renaming colors. If any color is unused, the last one is."""
    holders = np.zeros(2 * degree - 2, np.int64)
    room = room_at(shape, degree)
    more = True
    while more:
        masks = np.zeros((_PATCHES_IN_A_BATCH, len(shape)), np.int64)
        count, more = _next_patches(holders, room, masks)
        yield PatchBatch(shape, degree, masks[:count])


@kernel
def _next_patches(holders: Array, room: Array, masks: Array) -> tuple[int, bool]:
    """An odometer over the sets of vertices that hold each color, kept in decreasing order.

    `room` is how many more colors each vertex can hold. Returns how many rows it wrote, and whether there are more.
    """
    for row in range(len(masks)):
        # Write the present patch, as the set of colors at each vertex.
        for color in range(len(holders)):
            for vertex in range(len(room)):
                masks[row, vertex] |= (holders[color] >> vertex & 1) << color
        # Step the last color that can go on to its next set of vertices with room. Later colors start over.
        for color in range(len(holders) - 1, -1, -1):
            has_room = 0
            for vertex in range(len(room)):
                room[vertex] += holders[color] >> vertex & 1
                has_room |= (room[vertex] > 0) << vertex
            following = ((holders[color] | ~has_room) + 1) & has_room
            holders[color] = following if color == 0 or following <= holders[color - 1] else 0
            if holders[color]:
                for vertex in range(len(room)):
                    room[vertex] -= holders[color] >> vertex & 1
                break
        else:
            return row + 1, False
    return len(masks), True
