"""The pictures of a coloring and of an orientation."""

from typing import Any

import numpy as np

from reducer.arrays import Array
from verifier.model.color_names import ColorNames
from verifier.model.named import NamedGraph, NamedHypergraph
from verifier.model.reason import Reason
from verifier.report import scene as s
from verifier.report.reason_scene import legend_of, mark_of
from verifier.report.scene import Mark, Pen, Scene
from verifier.report.views import part_view


def coloring_scene(named: NamedGraph, colors: Array, names: ColorNames, reason: Reason | None = None) -> Scene | None:
    view = part_view(named.graph)

    def pen(edge: int) -> Pen:
        color = int(colors[edge])
        return s.colored(color, name=names.name_of(color))

    def mark(vertex: int) -> Mark:
        return mark_of(named, vertex, reason or Reason(""))

    return view.scene(mark, pen, legend_of(reason) if reason else []) if view else None


def orientation_scene(named: NamedHypergraph, owners: list[Any] | None, violating: list[Any] | None) -> Scene | None:
    incidence, n = named.hypergraph.incidence, named.hypergraph.n
    violator = {named.index_of[name] for name in violating or ()}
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
