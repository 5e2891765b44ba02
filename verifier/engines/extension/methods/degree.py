"""This method finds a vertex with more edges than colors. The other methods may take it that there is none."""

from collections.abc import Iterator

import numpy as np

from verifier.engines.extension.finding import Accepted, Finding
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.extension.wording import vertex_in_words
from verifier.model.reason import Reason
from verifier.plurals import counted


def degree(part: Part, _: Turns) -> Iterator[Step]:
    graph = part.graph
    if graph.max_degree > part.palette:
        at_the_vertex = np.flatnonzero((graph.edges == graph.degrees.argmax()).any(axis=1))
        core = part.edges[at_the_vertex[: part.palette + 1]]
        yield Finding("counting", "degree", {}, _explain, core, minimal=True)


def _explain(accepted: Accepted) -> Reason:
    question = accepted.question
    vertex = int(question.graph.degrees.argmax())
    has = f"{vertex_in_words(question, vertex)} has {counted(question.graph.max_degree, 'edge')}"
    return Reason(f"{has}, and the palette has {counted(question.palette, 'color')}", np.array([vertex]))
