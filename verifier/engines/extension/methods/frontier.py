"""This method is dynamic programming along an order of the edges that keeps few vertices open. It suits thin graphs.

A vertex is open while some of its edges have come and some have not. The order is the evidence.
"""

import heapq
import itertools
from collections.abc import Generator, Iterator

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.engines.extension.finding import Accepted, Finding
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.quick.states import after_an_edge
from verifier.model.reason import Reason

_MOST_OPEN = 62
_MOST_COLORS = 62
# Each attempt starts at another vertex, and may hold more. All stay below what the checker will hold.
_MOST_WORDS = [1 << power for power in (14, 16, 18, 20, 22, 24)]
_MOST_WORDS_IN_ALL = 200_000_000
_PRICE_OF_AN_EDGE = 1_000


def frontier(part: Part, _: Turns) -> Iterator[Step]:
    if part.palette > _MOST_COLORS or not len(part.uncolored):
        return
    starts = np.random.default_rng(0).choice(part.uncolored_graph.edges[:, 0], len(_MOST_WORDS))
    for start, most_words in zip(starts.tolist(), _MOST_WORDS, strict=True):
        order = yield from _until_no_state_is_left(part, _narrow_order(part.graph, start), most_words)
        if order is None:
            continue
        if len(order):
            yield Finding("frontier", "frontier", {"order": part.edges[order]}, _explain, part.edges[np.sort(order)])
        return


def _explain(accepted: Accepted) -> Reason:
    return Reason(f"going through {len(accepted.arrays['order']):,} edges in order, every way to color them fails")


def _narrow_order(graph: Graph, start: int) -> Iterator[int]:
    """Add the vertex that least increases the edges that leave, and of those the one that has waited longest."""
    offsets, neighbors, edges = graph.adjacency
    is_placed, placed_neighbors = np.zeros(graph.n, bool), np.zeros(graph.n, int)
    arrival = itertools.count()
    waiting = [(0, next(arrival), start)]
    while waiting:
        vertex = heapq.heappop(waiting)[-1]
        if is_placed[vertex]:
            continue
        is_placed[vertex] = True
        slots = slice(offsets[vertex], offsets[vertex + 1])
        for other, edge in zip(neighbors[slots].tolist(), edges[slots].tolist(), strict=True):
            if is_placed[other]:
                yield edge
            else:
                placed_neighbors[other] += 1
                heapq.heappush(waiting, (int(graph.degrees[other] - 2 * placed_neighbors[other]), next(arrival), other))


def _until_no_state_is_left(part: Part, order: Iterator[int], most_words: int) -> Generator[int, None, Array | None]:
    """Return the edges up to there, or no edges if all can be colored, or None if the states grow too many."""
    edges_to_come = part.graph.degrees.copy()
    bit_of: dict[int, int] = {}
    free_bits = [1 << position for position in range(_MOST_OPEN)]
    states, words_in_all = np.zeros((1, part.palette), np.int64), 0
    done = []
    for edge in order:
        u, v = part.graph.edges[edge].tolist()
        given = int(part.precoloring[edge])
        colors = np.array([given] if given else part.lists.get(edge, range(1, part.palette + 1)), np.int64)
        words = states.size * len(colors)
        words_in_all += words
        if len(free_bits) < 2 or words > most_words or words_in_all > _MOST_WORDS_IN_ALL:
            return None
        yield _PRICE_OF_AN_EDGE + words

        both_ends = closing = 0
        for vertex in (u, v):
            if vertex not in bit_of:
                bit_of[vertex] = free_bits.pop()
            both_ends |= bit_of[vertex]
        for vertex in (u, v):
            edges_to_come[vertex] -= 1
            if not edges_to_come[vertex]:
                closing |= bit_of[vertex]
                free_bits.append(bit_of.pop(vertex))
        states = after_an_edge(states, both_ends, closing, colors, part.is_unconstrained)
        done.append(edge)
        if not len(states):
            return np.array(done)
    return np.zeros(0, int)
