"""The largest matchings that the colors could have must together be as many edges as there are."""

from collections.abc import Iterator

import numpy as np

from verifier.engines.extension.methods.color_graphs import PRICE_OF_A_COLOR, PRICE_OF_AN_EDGE, color_graphs
from verifier.engines.extension.methods.counting import Bound, bound_of, weighted
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.quick.blossoms import UNSEEN


def matchings(part: Part, turns: Turns) -> Iterator[Step]:
    if part.price_of_free_colors is None:
        return
    yield PRICE_OF_AN_EDGE * part.price_of_free_colors
    listed = np.flatnonzero(part.free_colors.is_listed)
    bounds, covered = {}, 0
    for graph in color_graphs(part):
        forest = graph.cover(np.ones(len(graph.vertices), bool), len(graph.vertices), turns.deadline)
        covered += int(np.count_nonzero(forest.mate >= 0)) // 2
        if covered >= len(listed):
            return
        # The formula of Tutte and Berge. The vertices outside the forest are matched among themselves.
        inner, blossoms, _ = bound_of(forest, graph.vertices, 1)
        rest = graph.vertices[forest.label == UNSEEN]
        bounds[graph.color] = Bound(inner, [*blossoms, rest] if len(rest) else blossoms)
        yield PRICE_OF_A_COLOR
    if bounds:
        yield weighted(part, listed, 1, bounds)
