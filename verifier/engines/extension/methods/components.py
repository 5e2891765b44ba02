"""The components of the uncolored edges are separate questions."""

from collections.abc import Iterator

from reducer.arrays import grouped
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Split, Step, Turns
from verifier.engines.quick.coloring import read_only
from verifier.engines.quick.components import components


def split_into_components(part: Part, _: Turns) -> Iterator[Step]:
    leader = components(part.graph.n, read_only(part.graph.edges), part.precoloring == 0)
    of_edges = leader[part.graph.edges[part.uncolored, 0]]
    if (of_edges != of_edges[:1]).any():
        unfinished = [edges for edges in grouped(part.uncolored, of_edges) if not part.attempt[edges].all()]
        yield Split([part.only(edges) for edges in sorted(unfinished, key=len)])
