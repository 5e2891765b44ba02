"""The chromatic index: the least palette for which there is a coloring, and the reason against the one before."""

from typing import Any

import numpy as np

from reducer.graph import Array, Graph
from solver_models.extension import Extension
from solver_models.running import Deadline
from verifier.checker.certificate import Certificate
from verifier.engines.checking import checked
from verifier.engines.extension import Finding, without_a_solver
from verifier.engines.solving import solve_components
from verifier.formats.certificates import certificate_for, text_array
from verifier.formats.named import NamedGraph


def certified_index(named: NamedGraph, deadline: Deadline) -> Certificate:
    """A checked certificate, whose header has the `verdict`, the `chromatic_index` and the `evidence`."""
    graph, palette = named.graph, named.graph.max_degree
    against: tuple[dict[str, Any], dict[str, Array]] = {"evidence": "degree"}, {}
    while isinstance(outcome := _try(graph, palette, deadline), tuple):
        against, palette = outcome, palette + 1
        if (vertices := outcome[1].get("overfull")) is not None:
            inside = int(np.isin(graph.edges, vertices).all(axis=1).sum())
            palette = max(palette, -(-inside // (len(vertices) // 2)))
    answer = {"verdict": f"class-{1 + (palette > graph.max_degree)}", "chromatic_index": palette}
    return checked(
        certificate_for(named, {"kind": "index", **answer, **against[0]}, against[1] | {"colors": outcome}), deadline
    )


def _try(graph: Graph, palette: int, deadline: Deadline) -> Array | tuple[dict[str, Any], dict[str, Array]]:
    """A coloring, or the header and the arrays that say why there is none."""
    tried = without_a_solver(graph, np.zeros(graph.m, np.int32), palette, {}, deadline)
    if isinstance(tried, Finding):
        return tried.arrays["colors"] if tried.evidence == "completion" else (tried.header, tried.arrays)
    colors, pinned = tried[0], list(map(_pin_a_vertex, tried[1]))
    outcome = solve_components(pinned, "sat", deadline)
    if isinstance(outcome, dict):
        outcome |= {edge.number: edge.color for part in pinned for edge in part.edges if edge.color}
        colors[list(outcome)] = list(outcome.values())
        return colors
    core = np.array([edge.number for edge in outcome.core.edges], np.int32)
    header = {"evidence": "drat", "encoding": 2, "pivot": _pivot(outcome.core)}
    return header, {"core": core, "proof": text_array(outcome.proof)}


def _pivot(part: Extension) -> int:
    incident = part.at_vertices()
    return max(sorted(incident), key=lambda vertex: len(incident[vertex]))


def _pin_a_vertex(part: Extension) -> Extension:
    """Break the symmetry between colors: the edges at one vertex get 1, 2, … in order."""
    pinned = {edge.number: color for color, edge in enumerate(part.at_vertices()[_pivot(part)], 1)}
    return Extension([edge._replace(color=pinned.get(edge.number, 0)) for edge in part.edges], part.palette)
