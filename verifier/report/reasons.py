"""Why a coloring is impossible, as a person would say it.

Each figure is taken from the checked certificate, and not from the method that found it.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from verifier.checker.answers import question_of
from verifier.checker.certificate import Certificate
from verifier.checker.instance import Instance
from verifier.checker.weights import SHARED, Count, check_weights
from verifier.formats.colorings.names import ColorNames
from verifier.formats.named import NamedGraph, counted

_NOTHING = np.zeros(0, np.int64)


class Reason(NamedTuple):
    text: str
    vertices: Array = _NOTHING
    """Those that the text speaks of."""


def reason_in(certificate: Certificate, named: NamedGraph, names: ColorNames) -> Reason:
    """For a certificate of `extend`, or for the palette that one of `index` rules out."""
    header = certificate.header
    arrays = certificate.arrays
    graph = named.graph
    evidence = header["evidence"]
    if evidence == "completion":
        return Reason("a checked completion")
    if evidence == "drat":
        return Reason("a checked DRAT proof refutes the core")
    if evidence == "degree":
        vertex = int(graph.degrees.argmax())
        has = f"{_vertex(named, vertex)} has {counted(graph.max_degree, 'edge')}"
        return Reason(f"{has}, and the palette has {counted(header['palette'], 'color')}", np.array([vertex]))
    if evidence == "overfull":
        vertices = arrays["overfull"]
        inside = int(np.isin(graph.edges, vertices).all(axis=1).sum())
        text = f"{len(vertices):,} vertices hold {inside:,} edges, and a color covers at most {len(vertices) // 2:,}"
        return Reason(text, vertices)
    if evidence == "obstruction":
        half = ", ".join(str(names.name_of(color)) for color in arrays["half"].tolist())
        tree = f"the uncolored edges form a tree on {len(arrays['obstruction']):,} vertices of degree Δ"
        return Reason(f"{tree}; one side shows only colors from [{half}], and the other side none of them")
    if evidence == "parity":
        cuts = counted(len(arrays["set_sizes"]), "edge cut")
        return Reason(f"the parity lemma, on {cuts}, leaves no coloring of {counted(len(arrays['core']), 'edge')}")
    if evidence == "frontier":
        return Reason(f"going through {len(arrays['order']):,} edges in order, every way to color them fails")
    instance = Instance(certificate)
    return _of_weights(arrays, check_weights(certificate, instance, *question_of(certificate, instance)), named, names)


def _of_weights(arrays: Mapping[str, Array], count: Count, named: NamedGraph, names: ColorNames) -> Reason:
    vertices, colors = arrays["valued_vertices"], arrays["vertex_colors"]
    shared = vertices[colors == SHARED]
    has_unit_weights = arrays["weights"].max() == 1
    if has_unit_weights and len(vertices) == len(shared) == 1 and not len(arrays["set_sizes"]):
        return Reason(_of_hall(np.flatnonzero(arrays["weights"]), int(shared[0]), count.capacity, named), shared)
    own_colors = {*colors.tolist(), *arrays["set_colors"].tolist()} - {SHARED}
    reached = len(vertices) - len(shared) + int((arrays["set_sizes"] - 1).sum())
    if len(own_colors) == 1 and count.weight - count.capacity == len(shared) - reached > 0:
        return Reason(_of_tutte(names.name_of(own_colors.pop()), shared, reached, named), shared)
    edge, color = _words(named)
    if has_unit_weights:
        return Reason(f"all {color}s together can cover at most {count.capacity:,} of {counted(count.weight, edge)}")
    return Reason(f"the {edge}s weigh {count.weight:,}, and all {color}s together can carry {count.capacity:,}")


def _of_hall(edges: Array, vertex: int, colors: int, named: NamedGraph) -> str:
    edge, color = _words(named)
    if len(edges) == 1:
        u, v = named.graph.edges[edges[0]].tolist()
        cell = f"the cell in {_vertex(named, u)} and {_vertex(named, v)}"
        which = cell if named.order_of_square else f"the edge {named.names[u]}–{named.names[v]}"
        return f"no {color} is left for {which}"
    place = f"{'of' if named.order_of_square else 'at'} {_vertex(named, vertex)}"
    left = f"only {counted(colors, color)}" if colors else f"no {color}"
    return f"{counted(len(edges), edge)} {place} have {left} between them"


def _of_tutte(color: object, needy: Array, reached: int, named: NamedGraph) -> str:
    if order := named.order_of_square:
        line, crossing = ("row", "column") if needy[0] < order else ("column", "row")
        if len(needy) == 1:
            return f"{_vertex(named, int(needy[0]))} has no cell left for the symbol {color}"
        return f"{counted(len(needy), line)} need the symbol {color}, and only {counted(reached, crossing)} can take it"
    if len(needy) == 1:
        return f"{_vertex(named, int(needy[0]))} needs the color {color}, and none of its edges can take it"
    return f"{len(needy):,} vertices need the color {color}, and it can reach at most {reached:,} of them"


def _words(named: NamedGraph) -> tuple[str, str]:
    return ("cell", "symbol") if named.order_of_square else ("edge", "color")


def _vertex(named: NamedGraph, vertex: int) -> str:
    """The rows of a square are its first vertices, and its columns the rest."""
    if order := named.order_of_square:
        return f"row {vertex + 1}" if vertex < order else f"column {vertex - order + 1}"
    return f"vertex {named.names[vertex]}"
