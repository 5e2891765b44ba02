"""`index`: the chromatic index, with a coloring and the reason that one color fewer fails."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reducer.graph import Array, Graph
from solver_models.extension import Extension
from solver_models.running import Deadline, Undecided
from verifier.errors import InternalError
from verifier.formats.certificates import certificate_for, text_array
from verifier.formats.named import as_named_graph
from verifier.tasks.counting import find_overfull
from verifier.tasks.problems import extension_problem
from verifier.tasks.results import ColoringResult, deadline_for, verify_own
from verifier.tasks.solving import solve_components
from verifier.tasks.vizing import color_by_chains

_REASONS = {
    "degree": "a vertex of degree Δ needs Δ colors",
    "overfull": "an odd set of vertices holds more edges than Δ colors can cover",
    "drat": "a checked DRAT proof rules out Δ colors",
}


@dataclass(frozen=True, kw_only=True)
class IndexResult(ColoringResult):
    chromatic_index: int | None
    evidence: str
    reason: str
    vertices: int
    edges: int
    max_degree: int


def index(graph: Any, *, timeout: float | None = None) -> IndexResult:
    """The chromatic index, which is Δ (class 1) or Δ+1 (class 2) by Vizing's theorem.

    >>> import networkx as nx
    >>> result = index(nx.petersen_graph())
    >>> result.verdict, result.chromatic_index, result.evidence
    ('class-2', 4, 'drat')
    """
    deadline = deadline_for(timeout)
    named = as_named_graph(graph)
    common: dict[str, Any] = {"vertices": named.graph.n, "edges": named.graph.m, "max_degree": named.graph.max_degree}
    try:
        header, arrays = _decide(named.graph, deadline)
        is_class_2 = header["evidence"] != "degree"
        answer = {"verdict": f"class-{1 + is_class_2}", "chromatic_index": named.graph.max_degree + is_class_2}
        certificate = certificate_for(named, {"kind": "index", **answer, **header}, arrays)
        verify_own(certificate, deadline)
    except Undecided as reason:
        return IndexResult(
            verdict="unknown", chromatic_index=None, evidence="none", reason=str(reason), _graph=named, **common
        )
    evidence = header["evidence"]
    return IndexResult(
        evidence=evidence, reason=_REASONS[evidence], _certificate=certificate, _graph=named, **(common | answer)
    )


def chromatic_index(graph: Any) -> int:
    """The chromatic index as a number, checked as by `index`.

    >>> import networkx as nx
    >>> chromatic_index(nx.complete_graph(5))
    5
    """
    result = index(graph)
    if result.chromatic_index is None:
        raise InternalError(f"the chromatic index is unknown: {result.reason}")
    return result.chromatic_index


def _decide(graph: Graph, deadline: Deadline) -> tuple[dict[str, Any], dict[str, Array]]:
    whole = extension_problem(graph, np.zeros(graph.m, np.int32), graph.max_degree)
    components = list(whole.components())
    colors = np.zeros(graph.m, np.int32)

    def with_one_more_color() -> Array:
        found = color_by_chains(Extension(whole.edges, whole.palette + 1), deadline) or {}
        return np.array(list(found.values()), np.int32)

    for part in components:
        deadline.check()
        if vertices := find_overfull(part):
            return {"evidence": "overfull"}, {"overfull": np.array(vertices), "colors": with_one_more_color()}
    pinned = []
    for part in components:
        if found := color_by_chains(part, deadline):
            colors[list(found)] = list(found.values())
        else:
            pinned.append(_pin_a_vertex(part))
    outcome = solve_components(pinned, "sat", deadline) if pinned else {}
    if isinstance(outcome, dict):
        outcome |= {edge.number: edge.color for part in pinned for edge in part.edges if edge.color}
        colors[list(outcome)] = list(outcome.values())
        return {"evidence": "degree"}, {"colors": colors}
    core = np.array([edge.number for edge in outcome.core.edges], np.int32)
    arrays = {"core": core, "proof": text_array(outcome.proof), "colors": with_one_more_color()}
    return {"evidence": "drat", "pivot": _pivot(outcome.core)}, arrays


def _pivot(part: Extension) -> int:
    incident = part.at_vertices()
    return max(sorted(incident), key=lambda vertex: len(incident[vertex]))


def _pin_a_vertex(part: Extension) -> Extension:
    """Break the symmetry between colors: the edges at one vertex get 1, 2, … in order."""
    pinned = {edge.number: color for color, edge in enumerate(part.at_vertices()[_pivot(part)], 1)}
    return Extension([edge._replace(color=pinned.get(edge.number, 0)) for edge in part.edges], part.palette)
