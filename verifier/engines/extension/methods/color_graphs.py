"""Each color has a graph, of the edges that may take it. Two methods look for matchings in these."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array, distinct
from solver_models.running import Deadline, run_if_timed
from verifier.engines.extension.part import Part
from verifier.engines.quick.blossoms import Forest, cover

PRICE_OF_A_COLOR, PRICE_OF_AN_EDGE = 3_000, 8
_QUICK_EDGES = 200_000


class ColorGraph(NamedTuple):
    color: int
    vertices: Array
    ends: Array
    """The edges' ends are given as positions in `vertices`."""

    def cover(self, is_needy: Array, most_failures: int, deadline: Deadline) -> Forest:
        limit = deadline if len(self.ends) > _QUICK_EDGES else Deadline()
        return run_if_timed(lambda: cover(self.ends, is_needy, most_failures), limit)


def color_graphs(part: Part) -> Iterator[ColorGraph]:
    position = np.empty(part.graph.n, np.int32)
    for color, edges in part.edges_by_color.items():
        ends = part.graph.edges.take(edges, axis=0)
        vertices = distinct(ends)
        position[vertices] = np.arange(len(vertices))
        yield ColorGraph(color, vertices, position.take(ends))
