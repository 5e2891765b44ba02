"""By Tutte's condition, a color must be able to reach, by one matching, all vertices that cannot do without it.

On a Latin rectangle this is Ryser's condition.
"""

from collections.abc import Iterator

import numpy as np

from verifier.checker.evidence.weights import SHARED
from verifier.engines.extension.finding import Accepted
from verifier.engines.extension.methods.color_graphs import PRICE_OF_A_COLOR, PRICE_OF_AN_EDGE, color_graphs
from verifier.engines.extension.methods.counting import Bound, bound_of, explain_weights, weighted
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.extension.wording import vertex_in_words
from verifier.engines.quick.blossoms import OUTER
from verifier.model.reason import Reason
from verifier.plurals import counted


def tutte(part: Part, turns: Turns) -> Iterator[Step]:
    if part.price_of_free_colors is None:
        return
    yield PRICE_OF_AN_EDGE * part.price_of_free_colors
    listed = np.flatnonzero(part.free_colors.is_listed)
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
            yield weighted(part, listed[ends_in_need > 0], ends_in_need[ends_in_need > 0], bounds, _explain)
            return
        yield PRICE_OF_A_COLOR


def _explain(accepted: Accepted) -> Reason:
    question, arrays, figures = accepted
    vertices, colors = arrays["valued_vertices"], arrays["vertex_colors"]
    needy = vertices[colors == SHARED]
    reached = len(vertices) - len(needy) + int((arrays["set_sizes"] - 1).sum())
    own_colors = {*colors.tolist(), *arrays["set_colors"].tolist()} - {SHARED}
    # The sentences below are true only if the checker found just this shortfall, in just one color.
    if len(own_colors) != 1 or figures["weight"] - figures["capacity"] != len(needy) - reached:
        return explain_weights(accepted)

    color = question.color_names.name_of(own_colors.pop())
    order, first = question.named.order_of_square, vertex_in_words(question, int(needy[0]))
    if order and len(needy) == 1:
        text = f"{first} has no cell left for the symbol {color}"
    elif order:
        line, crossing = ("row", "column") if needy[0] < order else ("column", "row")
        text = f"{counted(len(needy), line)} need the symbol {color}, and only {counted(reached, crossing)} can take it"
    elif len(needy) == 1:
        text = f"{first} needs the color {color}, and none of its edges can take it"
    else:
        text = f"{len(needy):,} vertices need the color {color}, and it can reach at most {reached:,} of them"
    return Reason(text, needy)
