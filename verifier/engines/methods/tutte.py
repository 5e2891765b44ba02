"""Tutte's condition: a color must be able to reach, by one matching, all vertices that cannot do without it.

On a Latin rectangle this is Ryser's condition.
"""

from collections.abc import Iterator

import numpy as np

from verifier.checker.weights import SHARED
from verifier.engines.methods.color_graphs import PRICE_OF_A_COLOR, PRICE_OF_AN_EDGE, color_graphs
from verifier.engines.methods.evidence import Bound, bound_of, weighted
from verifier.engines.methods.part import Part
from verifier.engines.methods.turns import Step, Turns
from verifier.engines.quick.blossoms import OUTER


def tutte(part: Part, turns: Turns) -> Iterator[Step]:
    if part.price_of_choices is None:
        return
    yield PRICE_OF_AN_EDGE * part.price_of_choices
    listed = np.flatnonzero(part.choices.is_listed)
    spare_colors = -np.bincount(part.graph.edges[listed].ravel(), minlength=part.graph.n)
    for graph in color_graphs(part):
        spare_colors[graph.vertices] += 1
        yield PRICE_OF_A_COLOR
    # A vertex with no color to spare must use each that can reach it.
    is_needy = spare_colors == 0
    for graph in color_graphs(part):
        forest = graph.cover(is_needy[graph.vertices], 1, turns.deadline)
        if len(stranded := graph.vertices[forest.label == OUTER]):
            ends_in_need = np.isin(part.graph.edges[listed], stranded).sum(axis=1)
            bounds = {SHARED: Bound(stranded), graph.color: bound_of(forest, graph.vertices, 2)}
            yield weighted(part, listed[ends_in_need > 0], ends_in_need[ends_in_need > 0], bounds)
            return
        yield PRICE_OF_A_COLOR
