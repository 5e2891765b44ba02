"""The walk along Kempe chains. It colors most of what can be colored, and where it is trapped it names a suspect."""

import functools
from collections.abc import Iterator

import numpy as np

from verifier.engines.finding import completed
from verifier.engines.methods.part import Part
from verifier.engines.methods.turns import Step, Suspect, Turns, first_allowance
from verifier.engines.quick.coloring import read_only
from verifier.engines.quick.tables import tables_for
from verifier.engines.quick.walk import GAVE_UP, SOLVED, walk

_STEPS_BETWEEN_PAUSES = 1_500_000
_IDLE_PAUSES = 64
_SHARE_THAT_IS_PROGRESS = 20
_FEWEST_EDGES_FOR_A_SUSPECT = 100
_MOST_EDGES_FOR_A_SHORT_WALK = 100


def chains(part: Part, _: Turns) -> Iterator[Step]:
    if part.lists:
        return
    graph, palette = part.graph, part.palette
    tables = tables_for(graph.n, graph.m, palette)
    go_on = functools.partial(walk, tables, graph.n, read_only(graph.edges), part.partial > 0, part.attempt, palette)
    steps = _STEPS_BETWEEN_PAUSES + 10 * graph.m

    # If a short walk fails on a small graph, the exact methods are likely to be done before a long one.
    if graph.m <= _MOST_EDGES_FOR_A_SHORT_WALK:
        if go_on(20 + 2 * graph.m, steps).outcome == SOLVED:
            yield completed("chains", part.attempt)
            return
        yield first_allowance(part) + 1

    patience = 500 + graph.m * (4 + min(palette**2 // 2, 400))
    idle_pauses = suspected = 0
    # On a large graph each try is a long chain, so the patience alone could last for hours.
    while idle_pauses < _IDLE_PAUSES:
        outcome, patience, colored = go_on(patience, steps)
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


def brief_chains(part: Part, turns: Turns) -> Iterator[Step]:
    """The same, for just as long as it is getting on."""
    for step in chains(part, turns):
        if isinstance(step, int) and step > 0:
            return
        if not isinstance(step, Suspect):
            yield step
