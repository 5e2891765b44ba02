"""The one picture that stands for a result."""

from typing import Any

import numpy as np

from verifier.report import scene as s
from verifier.report.case_scene import counterexample_scene
from verifier.report.scene import Mark, Pen, Scene
from verifier.report.views import part_view


def scene_of(result: Any) -> Scene | None:
    if getattr(result, "counterexample", None):
        return counterexample_scene(result.counterexample)
    if hasattr(result, "stages"):
        from verifier.report.steps import steps_of, views_of

        *_, last = steps_of(result._graph, result._certificate, result.palette)
        return last.on(views_of(result._graph, result._certificate)[0][1])
    if getattr(result, "_hypergraph", None):
        return _orientation_scene(result)
    if not hasattr(result, "_graph") or result.verdict == "unknown":
        return None
    named, core = result._graph, getattr(result, "core", None)
    edges, colors = None, result._colors
    if core:
        ends = [[named.index_of[end] for end in edge[:2]] for edge in core.uncolored + core.precolored]
        edges, colors = named.graph.find_edges(np.array(ends)), result._precoloring
    view = part_view(named.graph, edges)
    legend: list[tuple[Pen | Mark, str]] = [(s.UNCOLORED, "cannot all be colored")] * bool(core)
    return (
        view.scene(lambda v: Mark(str(named.names[v])), lambda e: s.colored(int(colors[e])), legend) if view else None
    )


def _orientation_scene(result: Any) -> Scene | None:
    named = result._hypergraph
    incidence, n, owners = named.hypergraph.incidence, named.hypergraph.n, result.orientation
    violator = {named.index_of[name] for name in result.violator or ()}
    view = part_view(incidence, np.flatnonzero(np.isin(incidence.edges[:, 0], list(violator))) if violator else None)

    def mark(node: int) -> Mark:
        return (
            Mark(str(named.names[node]), s.tint(s.ORANGE) if violator else s.WHITE)
            if node < n
            else Mark(str(node - n + 1), square=True)
        )

    def pen(pin: int) -> Pen:
        vertex, node = incidence.edges[pin].tolist()
        return Pen(s.BLUE, 3, arrow_from=vertex) if owners and owners[node - n] == named.labels[vertex] else Pen()

    return view.scene(mark, pen, [(Mark("", square=True), "hyperedge")]) if view else None
