"""This module draws why a coloring is impossible."""

import textwrap

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.model.named import NamedGraph
from verifier.model.question import Question
from verifier.model.reason import Reason
from verifier.report import scene as s
from verifier.report.scene import Mark, Pen, Scene
from verifier.report.views import MOST_EDGES, part_view

_Legend = list[tuple[Pen | Mark, str]]
_STRESSED, _QUIET = s.tint(s.ORANGE), s.tint(s.SKY)
_LARGEST_SQUARE, _LONGEST_SYMBOL = 100, 3
_LETTERS_IN_A_LINE = 60


def reason_scene(question: Question, core: Array, reason: Reason) -> Scene | None:
    """Return the first picture that fits: a Latin square, the core, its outline, or its uncolored edges alone."""
    is_precolored = question.precoloring > 0
    # The uncolored edges come first, as in a result's `core`.
    core = core[np.argsort(is_precolored[core], kind="stable")]
    if square := _square(question, core, reason):
        return square
    views: list[tuple[Array, Array | None]]
    if reason.cuts is not None:
        views = [(reason.cuts, _blocks_between(question.graph, reason.cuts))]
    else:
        outline = _outline(question.graph, core[is_precolored[core]], reason)
        views = [(core, None), outline, (core[~is_precolored[core]], None)]
    for edges, block_of in views:
        if 0 < len(edges) <= MOST_EDGES and (scene := _edges(question, edges, block_of, reason)):
            return scene
    return None


def legend_of(reason: Reason) -> _Legend:
    """Return the reason's text, beside the mark of the vertices that it speaks of."""
    first, *rest = textwrap.wrap(reason.text, _LETTERS_IN_A_LINE)
    blank = Pen(s.WHITE)
    return [(Mark("", _STRESSED) if len(reason.vertices) else blank, first), *((blank, line) for line in rest)]


def mark_of(named: NamedGraph, vertex: int, reason: Reason) -> Mark:
    return Mark(str(named.names[vertex]), _STRESSED if vertex in reason.vertices else s.WHITE)


def _blocks_between(graph: Graph, cuts: Array) -> Array:
    """Return for each vertex the one that stands for its block."""
    from verifier.engines.quick.components import components

    is_in_a_block = np.ones(graph.m, bool)
    is_in_a_block[cuts] = False
    return components(graph.n, graph.edges, is_in_a_block)


def _outline(graph: Graph, precolored: Array, reason: Reason) -> tuple[Array, Array]:
    """Contract the reason's vertices. Return the edges to draw, and for each vertex the one that stands for it."""
    block_of = np.arange(graph.n)
    block_of[reason.vertices] = reason.vertices[:1]
    is_inside = np.isin(graph.edges, reason.vertices if len(reason.vertices) > 1 else [])
    cut = np.flatnonzero(is_inside[:, 0] != is_inside[:, 1])
    return np.union1d(cut, precolored) if len(cut) else cut, block_of


def _edges(question: Question, edges: Array, block_of: Array | None, reason: Reason) -> Scene | None:
    named = question.named
    block_of = np.arange(named.graph.n) if block_of is None else block_of
    ends, sizes = block_of[named.graph.edges[edges]], np.bincount(block_of)
    is_shown = ends[:, 0] != ends[:, 1]
    view = part_view(Graph(named.graph.n, ends[is_shown]), np.arange(np.count_nonzero(is_shown)))
    colors = question.precoloring[edges[is_shown]].tolist()

    def mark(vertex: int) -> Mark:
        own = mark_of(named, vertex, reason)
        return own if sizes[vertex] == 1 else own._replace(name=f"{sizes[vertex]:,} vertices", square=True)

    def pen(edge: int) -> Pen:
        return s.colored(colors[edge], name=question.color_names.name_of(colors[edge]))

    is_outline = sizes.max() > 1
    legend: _Legend = [(s.UNCOLORED, "uncolored" if is_outline else "cannot all be colored"), *legend_of(reason)]
    return view.scene(mark, pen, legend) if view else None


def _square(question: Question, core: Array, reason: Reason) -> Scene | None:
    order, precoloring = question.named.order_of_square, question.precoloring
    if not order or order > _LARGEST_SQUARE:
        return None
    symbols = [str(question.color_names.name_of(color)) if color else "" for color in precoloring.tolist()]
    if max(map(len, symbols)) > _LONGEST_SYMBOL:
        return None
    fills = np.full(order * order, s.WHITE)
    fills[core] = np.where(precoloring[core] > 0, _QUIET, _STRESSED)
    rows, columns = np.divmod(np.arange(order * order), order)
    marks: list[Mark | None] = [Mark(symbol, fill, True) for symbol, fill in zip(symbols, fills.tolist(), strict=True)]
    legend: _Legend = [
        (Mark("", _STRESSED, square=True), "cannot all be filled"),
        (Mark("", _QUIET, square=True), "in their way"),
        *legend_of(Reason(reason.text)),
    ]
    return Scene(2.0 * s.RADIUS * np.column_stack([columns, rows]), marks, [], legend)
