"""A vertex with more edges than there are colors. The other methods may take it that there is none."""

from collections.abc import Iterator

import numpy as np

from verifier.engines.finding import Finding
from verifier.engines.methods.part import Part
from verifier.engines.methods.turns import Step, Turns


def degree(part: Part, _: Turns) -> Iterator[Step]:
    graph = part.graph
    if graph.max_degree > part.palette:
        at_the_vertex = np.flatnonzero((graph.edges == graph.degrees.argmax()).any(axis=1))
        yield Finding("counting", "degree", {}, part.edges[at_the_vertex[: part.palette + 1]], minimal=True)
