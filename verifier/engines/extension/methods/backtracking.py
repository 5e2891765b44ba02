"""A short exact search colors the small instances that defeat the walk, and those with lists."""

from collections.abc import Iterator

import numpy as np

from verifier.engines.extension.finding import completed
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.quick.coloring import read_only
from verifier.engines.quick.search import MOST_EDGES, search
from verifier.engines.quick.tables import MOST_COLORS_IN_A_WORD, all_colors

_MOST_STEPS = 100_000


def backtracking(part: Part, _: Turns) -> Iterator[Step]:
    graph = part.graph
    if graph.m <= MOST_EDGES and part.palette <= MOST_COLORS_IN_A_WORD:
        colors = part.precoloring.copy()
        allowed = np.full(graph.m, all_colors(part.palette))
        allowed[list(part.lists)] = [sum(1 << color for color in own) for own in part.lists.values()]
        # To color all edges once takes m²/2 steps.
        steps = min(5_000 + 3 * graph.m**2, _MOST_STEPS)
        if search(graph.n, read_only(graph.edges), colors, allowed, steps):
            yield completed("search", colors)
