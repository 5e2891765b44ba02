"""An overfull set that remains when vertices of least degree are deleted. This is fast, and finds most."""

from collections.abc import Iterator

from verifier.engines.methods.evidence import overfull
from verifier.engines.methods.part import Part
from verifier.engines.methods.turns import Step, Turns
from verifier.engines.quick.coloring import read_only
from verifier.engines.quick.peeling import overfull_by_peeling


def peeling(part: Part, _: Turns) -> Iterator[Step]:
    graph = part.graph
    if graph.m and len(vertices := overfull_by_peeling(read_only(graph.edges), graph.degrees, part.palette)):
        yield overfull(part, vertices)
