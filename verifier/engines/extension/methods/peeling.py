"""Deleting vertices of least degree may leave an overfull set. This method is fast, and finds most of them."""

from collections.abc import Iterator

from verifier.engines.extension.methods.counting import overfull
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.quick.coloring import read_only
from verifier.engines.quick.peeling import overfull_by_peeling


def peeling(part: Part, _: Turns) -> Iterator[Step]:
    graph = part.graph
    if graph.m and len(vertices := overfull_by_peeling(read_only(graph.edges), graph.degrees, part.palette)):
        yield overfull(part, vertices)
