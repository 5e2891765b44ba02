"""This method finds an overfull set if there is one, after Padberg and Rao (Math. Oper. Res. 7, 1982).

Give each vertex an edge to one more node, the outside, for each color that it has to spare. An odd set of vertices is
then overfull just if fewer edges than colors leave it. If a least cut between two nodes is even, then some least odd
cut does not cross it. So each of its sides can be searched with the other one contracted.
"""

from collections.abc import Generator, Iterator
from typing import NamedTuple

import numpy as np

from reducer.adjacency import build_adjacency
from reducer.arrays import Array
from reducer.graph import Graph
from verifier.checker.evidence.weights import SHARED
from verifier.engines.extension.methods.counting import Bound, edges_inside, overfull, weighted
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.quick.coloring import read_only
from verifier.engines.quick.components import components
from verifier.engines.quick.flows import join_sinks, no_flow

_STEPS_BETWEEN_PAUSES = 1_000_000
_PRICE_OF_A_NETWORK, _PRICE_OF_AN_EDGE = 10_000, 10
_CONTRACTED = 1 << 40


class _Network(NamedTuple):
    ends: Array
    capacity: Array
    origin: Array
    """Each edge has its number in the graph here, or −1 if it stands for spare colors."""
    counts: Array
    """It marks the nodes that count for the parity of a set. A contracted set is even, and does not."""
    root: int


def odd_cuts(part: Part, _: Turns) -> Iterator[Step]:
    if len(vertices := (yield from _overfull_set(part.graph, part.palette))):
        yield overfull(part, vertices)
    elif part.price_of_free_colors is not None:
        # Lists and precolored edges may leave fewer colors than the palette has.
        yield part.price_of_free_colors
        usable = int(np.count_nonzero(np.bincount(part.free_colors.colors)))
        graph = part.graph.subgraph(np.flatnonzero(part.free_colors.is_listed))
        if graph.max_degree <= usable < part.palette and len(vertices := (yield from _overfull_set(graph, usable))):
            inside = edges_inside(part, vertices)
            yield weighted(
                part, inside[part.free_colors.is_listed[inside]], 1, {SHARED: Bound(vertices[:0], [vertices])}
            )


def _overfull_set(graph: Graph, palette: int) -> Generator[int, None, Array]:
    """Return the smallest that the first small odd cut shows, or no vertices. No degree may exceed the palette."""
    yield _PRICE_OF_AN_EDGE * graph.m
    waiting = [_with_an_outside(graph, palette)] if graph.m else []
    while waiting:
        cut = yield from _small_odd_cut(waiting.pop(), palette, waiting)
        if cut is not None:
            is_kept = np.ones(graph.m, bool)
            is_kept[cut[cut >= 0]] = False
            leader = components(graph.n, read_only(graph.edges), is_kept)
            of_ends = leader[graph.edges]
            sizes = np.bincount(leader, minlength=graph.n)
            inside = np.bincount(of_ends[of_ends[:, 0] == of_ends[:, 1], 0], minlength=graph.n)
            overfull = np.flatnonzero(inside > palette * (sizes // 2))
            return np.flatnonzero(leader == overfull[sizes[overfull].argmin()])
    return np.zeros(0, np.int64)


def _with_an_outside(graph: Graph, palette: int) -> _Network:
    has_edges = graph.degrees > 0
    short = np.flatnonzero(has_edges & (graph.degrees < palette))
    ends = np.concatenate([graph.edges, np.column_stack([short, np.full(len(short), graph.n)])], dtype=np.int32)
    capacity = np.concatenate([np.ones(graph.m, np.int64), palette - graph.degrees[short]])
    origin = np.concatenate([np.arange(graph.m), np.full(len(short), -1)])
    return _Network(ends, capacity, origin, np.append(has_edges, False), graph.n)


def _small_odd_cut(network: _Network, palette: int, waiting: list[_Network]) -> Generator[int, None, Array | None]:
    """Return the origins of its edges, or None. The sides of small even cuts are added to `waiting`."""
    nodes, ends = len(network.counts), read_only(network.ends)
    adjacency = build_adjacency(ends, np.bincount(ends.ravel(), minlength=nodes))
    flow = no_flow(nodes, ends, network.capacity)
    flow.is_sink[network.root] = True
    # In a scattered order, the sinks are soon close to every node.
    sources = np.flatnonzero(network.counts & ~flow.is_sink)
    sources, sent = sources[np.argsort(sources * 0x9E3779B1 & 0xFFFFFFFF)], 0
    while len(sources):
        done, sent, side = join_sinks(adjacency, flow, sources, sent, palette, _STEPS_BETWEEN_PAUSES)
        sources = sources[done:]
        if not len(side):
            yield _STEPS_BETWEEN_PAUSES if len(sources) else 0
            continue
        is_in_side = np.zeros(nodes, bool)
        is_in_side[side] = True
        ends_in_side = is_in_side[ends[:, 0]].astype(np.int8) + is_in_side[ends[:, 1]]
        if np.count_nonzero(network.counts[side]) % 2:
            cut: Array = network.origin[ends_in_side == 1]
            return cut
        waiting.append(_only(network, side, ends_in_side > 0))
        network.capacity[ends_in_side == 2] = _CONTRACTED
        network.counts[side] = False
        flow.amount[:] = 0
        sources, sent = sources[~is_in_side[sources]], 0
        yield _PRICE_OF_A_NETWORK + _PRICE_OF_AN_EDGE * len(ends)
    return None


def _only(network: _Network, side: Array, is_touched: Array) -> _Network:
    """Return the side with all other nodes as one. Its root is the source that found it, which comes first in it."""
    position = np.full(len(network.counts), len(side), np.int32)
    position[side] = np.arange(len(side))
    ends, counts = position[network.ends[is_touched]], np.append(network.counts[side], False)
    return _Network(ends, network.capacity[is_touched], network.origin[is_touched], counts, 0)
