"""The evidence is an order of edges, along which the checker itself tries every coloring by dynamic programming.

A vertex is open while some of its edges in the order are colored and some are not. All that matters for the edges to
come is which colors show at the open vertices. So a state has a word for each color, with a bit for each open vertex.
"""

import numpy as np

from verifier.checker.certificate import Array, Certificate, Invalid, require, sorted_distinct
from verifier.checker.constraints import Constraints
from verifier.checker.evidence.kind import Evidence
from verifier.checker.limits import MAX_CHECKING_STEPS, MAX_FRONTIER_WORDS

_MOST_OPEN_VERTICES = 62


def check(certificate: Certificate, constraints: Constraints) -> None:
    graph, precoloring, palette, lists = constraints
    order = certificate.integers("order", (None,), 0, graph.m - 1)
    require(len(sorted_distinct(order)) == len(order), "frontier: an edge is in the order twice")
    require(palette >= 0, "frontier: the number of colors is negative")
    require(palette**2 <= MAX_FRONTIER_WORDS, "frontier: there are too many colors")
    # With nothing precolored or listed, states that differ only in the names of the colors are as good as one.
    are_colors_alike = not precoloring[order].any() and lists.keys().isdisjoint(order.tolist())
    edges_to_come = graph.count_at_vertices(graph.ends(order)).tolist()
    bit_of: dict[int, int] = {}
    free_bits = [1 << position for position in reversed(range(_MOST_OPEN_VERTICES))]

    states, steps = np.zeros((1, palette), np.int64), 0
    for edge, ends in zip(order.tolist(), graph.ends(order).tolist(), strict=True):
        for vertex in ends:
            if vertex not in bit_of:
                require(free_bits, f"frontier: more than {_MOST_OPEN_VERTICES} vertices are open at once")
                bit_of[vertex] = free_bits.pop()
        colors = [precoloring[edge]] if precoloring[edge] else lists.get(edge, range(1, palette + 1))
        states = _with_an_edge(states, bit_of[ends[0]] | bit_of[ends[1]], np.array(colors, int) - 1)
        if not len(states):
            return

        for vertex in ends:
            edges_to_come[vertex] -= 1
            if not edges_to_come[vertex]:
                states &= ~bit_of[vertex]
                free_bits.append(bit_of.pop(vertex))
        steps += states.size
        require(steps <= MAX_CHECKING_STEPS, "frontier: its states are past the limit")
        states = _distinct_rows(np.sort(states, axis=1) if are_colors_alike else states)
    raise Invalid("frontier: the edges in the order can all be colored")


def _with_an_edge(states: Array, both_ends: int, columns: Array) -> Array:
    """Return each state once for each of these colors that shows at neither end."""
    parents, choices = np.nonzero(states[:, columns] & both_ends == 0)
    require(len(parents) * states.shape[1] <= MAX_FRONTIER_WORDS, "frontier: its states are past the limit")
    following = states[parents]
    following[np.arange(len(parents)), columns[choices]] |= both_ends
    return following


def _distinct_rows(rows: Array) -> Array:
    ordered = rows[np.lexsort(rows.T)]
    distinct: Array = ordered[np.append(True, (ordered[1:] != ordered[:-1]).any(axis=1))]
    return distinct


EVIDENCE = Evidence(name="frontier", format_version=3, about=Constraints, verdict="blocked", check=check)
