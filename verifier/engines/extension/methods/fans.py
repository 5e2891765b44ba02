"""Vizing's fans color any simple graph that has a color to spare."""

from collections.abc import Iterator

import numpy as np

from verifier.engines.extension.finding import completed
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.quick.coloring import read_only
from verifier.engines.quick.fans import color_by_fans
from verifier.engines.quick.tables import tables_for

_FEWEST_EDGES_BETWEEN_PAUSES, _MOST_PAUSES = 100_000, 8


def fans(part: Part, _: Turns) -> Iterator[Step]:
    graph = part.graph
    if part.palette > graph.max_degree and part.is_unconstrained and graph.is_simple:
        tables, colors = tables_for(graph.n, graph.m, part.palette), np.zeros(graph.m, np.int32)
        most_edges = max(_FEWEST_EDGES_BETWEEN_PAUSES, graph.m // _MOST_PAUSES)
        while not color_by_fans(tables, graph.n, read_only(graph.edges), colors, part.palette, most_edges):
            yield 0
        yield completed("fans", colors)
