"""The auction of `reducer/local/polylog/balancing.py`, step by step. It shares no code with that file."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

Arc = tuple[int, int]
"""An edge, from its holder to its other end."""


class State(NamedTuple):
    level: int
    prices: Counter[int]
    arcs: list[Arc]
    asked: list[Arc]
    """The requests in the step that led here."""
    granted: list[Arc]


def in_both_directions(offsets: dict[Arc, int]) -> dict[Arc, int]:
    return offsets | {(v, u): -own for (u, v), own in offsets.items()}


def states_of(
    offsets: dict[Arc, int], precision: int, phases: int, steps_in_a_phase: int, rng: random.Random | None = None
) -> Iterator[State]:
    """Yield the opening, and the state after each step. The keys of `offsets` are the edges, each in one direction.

    With `rng`, each vertex picks its requests and grants at random. Otherwise it picks the first that qualify.
    """
    unit, degree = precision**4, Counter(end for edge in offsets for end in edge)
    allowance = {vertex: -(-own // precision) for vertex, own in degree.items()}
    offset = in_both_directions(offsets)

    def picked(options: Sequence[Arc], picker: int) -> list[Arc]:
        picks, used = [], Counter[int]()
        for arc in rng.sample(options, len(options)) if rng else options:
            used[arc[picker]] += 1
            picks += [arc] * (used[arc[picker]] <= allowance[arc[picker]])
        return picks

    level, prices = unit * 2**phases, Counter[int]()
    arcs = [(u, v) if own >= 0 else (v, u) for (u, v), own in offsets.items()]
    yield State(level, prices, arcs, [], [])
    for rise in (2**power for power in reversed(range(phases)) for _ in range(steps_in_a_phase)):
        level -= rise
        held = Counter(holder for holder, _ in arcs)
        rich = {vertex for vertex in held if unit * (held[vertex] - allowance[vertex]) - prices[vertex] >= level}
        ripe = [
            (u, v)
            for u, v in arcs
            if u in rich and v not in rich
            if prices[u] - prices[v] - unit * offset[u, v] > unit * (degree[u] + degree[v]) // (2 * precision)
        ]
        asked = picked(ripe, picker=1)
        granted = picked(asked, picker=0)
        arcs = [arc[::-1] if arc in granted else arc for arc in arcs]
        prices = prices + Counter(dict.fromkeys(rich, rise))
        yield State(level, prices, arcs, asked, granted)
