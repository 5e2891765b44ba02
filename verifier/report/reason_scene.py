"""The picture of why a coloring is impossible."""

import textwrap

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.checker.certificate import Certificate
from verifier.formats.colorings.names import ColorNames
from verifier.formats.named import NamedGraph
from verifier.report import scene as s
from verifier.report.reasons import Reason
from verifier.report.scene import Mark, Pen, Scene
from verifier.report.views import MOST_EDGES, part_view

_Legend = list[tuple[Pen | Mark, str]]
_STRESSED, _QUIET = s.tint(s.ORANGE), s.tint(s.SKY)
_LARGEST_SQUARE, _LONGEST_SYMBOL = 100, 3
_LETTERS_IN_A_LINE = 60


def reason_scene(
    named: NamedGraph, partial: Array, core: Array, reason: Reason, certificate: Certificate | None, names: ColorNames
) -> Scene | None:
    """The first of these that fits: a Latin square, the core, its outline, or its uncolored edges alone."""
    # The uncolored edges come first, as in a result's `core`.
    core = core[np.argsort(partial[core] > 0, kind="stable")]
    if square := _square(named, partial, core, reason, names):
        return square
    outline = _outline(named.graph, core[partial[core] > 0], reason, certificate)
    is_by_parity = certificate is not None and certificate.header["evidence"] == "parity"
    views = [outline] if is_by_parity else [(core, None), outline, (core[partial[core] == 0], None)]
    for edges, block_of in views:
        if 0 < len(edges) <= MOST_EDGES and (scene := _edges(named, partial, edges, block_of, reason, names)):
            return scene
    return None


def legend_of(reason: Reason) -> _Legend:
    """Its text, beside the mark of the vertices that it speaks of."""
    first, *rest = textwrap.wrap(reason.text, _LETTERS_IN_A_LINE)
    blank = Pen(s.WHITE)
    return [(Mark("", _STRESSED) if len(reason.vertices) else blank, first), *((blank, line) for line in rest)]


def mark_of(named: NamedGraph, vertex: int, reason: Reason) -> Mark:
    return Mark(str(named.names[vertex]), _STRESSED if vertex in reason.vertices else s.WHITE)


def _outline(graph: Graph, precolored: Array, reason: Reason, certificate: Certificate | None) -> tuple[Array, Array]:
    """The edges of the cuts and the precolored ones, and for each vertex the one that stands for its block."""
    from verifier.engines.quick.components import components

    if certificate is not None and certificate.header["evidence"] == "parity":
        is_in_a_block = np.ones(graph.m, bool)
        is_in_a_block[certificate.arrays["core"]] = False
        return certificate.arrays["core"], components(graph.n, graph.edges, is_in_a_block)
    block_of = np.arange(graph.n)
    block_of[reason.vertices] = reason.vertices[:1]
    is_inside = np.isin(graph.edges, reason.vertices if len(reason.vertices) > 1 else [])
    cut = np.flatnonzero(is_inside[:, 0] != is_inside[:, 1])
    return np.union1d(cut, precolored) if len(cut) else cut, block_of


def _edges(
    named: NamedGraph, partial: Array, edges: Array, block_of: Array | None, reason: Reason, names: ColorNames
) -> Scene | None:
    block_of = np.arange(named.graph.n) if block_of is None else block_of
    ends, sizes = block_of[named.graph.edges[edges]], np.bincount(block_of)
    is_shown = ends[:, 0] != ends[:, 1]
    view = part_view(Graph(named.graph.n, ends[is_shown]), np.arange(np.count_nonzero(is_shown)))
    colors = partial[edges[is_shown]].tolist()

    def mark(vertex: int) -> Mark:
        own = mark_of(named, vertex, reason)
        return own if sizes[vertex] == 1 else own._replace(name=f"{sizes[vertex]:,} vertices", square=True)

    def pen(edge: int) -> Pen:
        return s.colored(colors[edge], name=names.name_of(colors[edge]))

    is_outline = sizes.max() > 1
    legend: _Legend = [(s.UNCOLORED, "uncolored" if is_outline else "cannot all be colored"), *legend_of(reason)]
    return view.scene(mark, pen, legend) if view else None


def _square(named: NamedGraph, partial: Array, core: Array, reason: Reason, names: ColorNames) -> Scene | None:
    order = named.order_of_square
    if not order or order > _LARGEST_SQUARE:
        return None
    symbols = [str(names.name_of(color)) if color else "" for color in partial.tolist()]
    if max(map(len, symbols)) > _LONGEST_SYMBOL:
        return None
    fills = np.full(order * order, s.WHITE)
    fills[core] = np.where(partial[core] > 0, _QUIET, _STRESSED)
    rows, columns = np.divmod(np.arange(order * order), order)
    marks: list[Mark | None] = [Mark(symbol, fill, True) for symbol, fill in zip(symbols, fills.tolist(), strict=True)]
    legend: _Legend = [
        (Mark("", _STRESSED, square=True), "cannot all be filled"),
        (Mark("", _QUIET, square=True), "in their way"),
        *legend_of(Reason(reason.text)),
    ]
    return Scene(2.0 * s.RADIUS * np.column_stack([columns, rows]), marks, [], legend)
