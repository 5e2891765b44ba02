"""The walk along Kempe chains colors most of what can be colored, and where it is trapped it names a suspect."""

from collections.abc import Iterator

import numpy as np

from verifier.engines.extension.finding import completed
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Suspect, Turns, first_allowance
from verifier.engines.quick.coloring import read_only
from verifier.engines.quick.tables import Tables, tables_for
from verifier.engines.quick.walk import GAVE_UP, SOLVED, Progress, walk

_STEPS_BETWEEN_PAUSES = 1_500_000
_IDLE_PAUSES = 64
_SHARE_THAT_IS_PROGRESS = 20
_FEWEST_EDGES_FOR_A_SUSPECT = 100
_MOST_EDGES_FOR_A_SHORT_WALK = 100


def chains(part: Part, _: Turns) -> Iterator[Step]:
    if part.lists:
        return
    # If a short walk fails on a small graph, the exact methods are likely to be done before a long one.
    if part.graph.m <= _MOST_EDGES_FOR_A_SHORT_WALK:
        if _walk(part, _tables_for(part), 20 + 2 * part.graph.m, _STEPS_BETWEEN_PAUSES).outcome == SOLVED:
            yield completed("chains", part.attempt)
            return
        yield first_allowance(part) + 1
    yield from _long_walk(part)


def _tables_for(part: Part) -> Tables:
    return tables_for(part.graph.n, part.graph.m, part.palette)


def _walk(part: Part, tables: Tables, patience: int, steps: int) -> Progress:
    graph = part.graph
    return walk(
        tables, graph.n, read_only(graph.edges), part.precoloring > 0, part.attempt, part.palette, patience, steps
    )


def _long_walk(part: Part) -> Iterator[Step]:
    graph, palette = part.graph, part.palette
    tables = _tables_for(part)
    steps = _STEPS_BETWEEN_PAUSES + 10 * graph.m
    patience = 500 + graph.m * (4 + min(palette**2 // 2, 400))
    idle_pauses = suspected = 0
    # On a large graph each try is a long chain, so the patience alone could last for hours.
    while idle_pauses < _IDLE_PAUSES:
        outcome, patience, colored = _walk(part, tables, patience, steps)
        if outcome == SOLVED:
            yield completed("chains", part.attempt)
            return

        # The trace: where the uncolored edge has been since the last success. It cannot leave a blocked subgraph.
        if colored or not idle_pauses:
            is_in_trace = np.zeros(graph.n, bool)
            idle_pauses = suspected = 0
        is_in_trace |= tables.last_trouble[: graph.n] == colored
        idle_pauses += 1
        trace = np.flatnonzero(is_in_trace)
        is_due = outcome == GAVE_UP or (idle_pauses > 1 and idle_pauses.bit_count() == 1)
        if is_due and suspected < len(trace) <= graph.n // 2 and graph.m >= _FEWEST_EDGES_FOR_A_SUSPECT:
            suspected = len(trace)
            yield Suspect(part.edges_at(trace))
        if outcome == GAVE_UP:
            return
        is_getting_on = colored * _SHARE_THAT_IS_PROGRESS >= graph.m - np.count_nonzero(part.attempt)
        yield 0 if is_getting_on else steps


def brief_chains(part: Part, _: Turns) -> Iterator[Step]:
    """Take the long walk, for just as long as it is getting on. The part must have no lists."""
    for step in _long_walk(part):
        if isinstance(step, int) and step > 0:
            return
        if not isinstance(step, Suspect):
            yield step
