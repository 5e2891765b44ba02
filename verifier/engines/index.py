"""Decide between class 1 and class 2."""

from typing import Any

import numpy as np

from reducer.graph import Array, Graph
from solver_models.extension import Extension
from solver_models.running import Deadline
from verifier.checker.certificate import Certificate
from verifier.engines.checking import verify_own
from verifier.engines.counting import find_overfull
from verifier.engines.problems import extension_problem
from verifier.engines.solving import solve_components
from verifier.engines.vizing import color_by_chains
from verifier.formats.certificates import certificate_for, text_array
from verifier.formats.named import NamedGraph


def certified_index(named: NamedGraph, deadline: Deadline) -> Certificate:
    """A checked certificate, whose header has the `verdict`, the `chromatic_index` and the `evidence`."""
    header, arrays = _decide(named.graph, deadline)
    is_class_2 = header["evidence"] != "degree"
    answer = {"verdict": f"class-{1 + is_class_2}", "chromatic_index": named.graph.max_degree + is_class_2}
    certificate = certificate_for(named, {"kind": "index", **answer, **header}, arrays)
    verify_own(certificate, deadline)
    return certificate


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
