"""`check` tests whether a coloring is proper and whole, and keeps to its palette, lists and precoloring."""

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from verifier.checker.limits import MAX_COLORS
from verifier.commands.check_result import CheckResult
from verifier.engines.extension.answer import verify_completion
from verifier.errors import InputError
from verifier.formats.colorings.colors import Colors
from verifier.formats.colorings.given import opened, read_colors
from verifier.formats.colorings.own_graph import graph_of_coloring
from verifier.formats.detect import text_format
from verifier.formats.graphs import graphs_in_text
from verifier.formats.inputs import Inputs
from verifier.formats.libraries import as_networkx, is_networkx
from verifier.formats.objects import as_named_graph, the_only
from verifier.formats.source import open_source
from verifier.model.named import NamedGraph
from verifier.model.question import Question
from verifier.plurals import counted
from verifier.results import about, about_colors, on_merging


def check_coloring(coloring: Any, inputs: Inputs) -> CheckResult:
    reading = inputs.reading
    owner = inputs.graph
    source = None
    is_an_attribute = isinstance(coloring, str) and is_networkx(as_networkx(owner)) and not os.path.exists(coloring)
    if isinstance(coloring, str | os.PathLike) and not is_an_attribute:
        coloring = source = opened(open_source(coloring, reading.get("encoding")))
    if inputs.graph is not None:
        graph = the_only(inputs.graphs(coloring))
        if graph.order_of_square:
            raise InputError("a Latin square is checked by itself, without --graph", graph.source)
        return _judge(graph, coloring, inputs, owner)

    if source and (reading.get("format") or text_format(source)) == "latin":
        return _judge(graphs_in_text(source, "latin")[0], None, inputs)
    if source is None and is_networkx(as_networkx(coloring)):
        return _judge(as_named_graph(coloring, inputs.multigraph), coloring, inputs, coloring)
    if reading.get("format") or reading.get("header") is not None:
        raise InputError(
            "--format and --header are for the file of --graph; a coloring's layout is found by its content"
        )
    if isinstance(coloring, Iterator):
        coloring = list(coloring)  # It is read twice.
    graph = graph_of_coloring(
        source,
        coloring,
        color_column=inputs.color_reading["color_column"],
        columns=reading.get("columns"),
        multigraph=inputs.multigraph,
        bipartite=reading.get("bipartite", False),
    )
    return _judge(graph, coloring, inputs)


def _judge(graph: NamedGraph, coloring: Any, inputs: Inputs, owner: Any = None) -> CheckResult:
    """`coloring` is None for a Latin square, which has its own."""
    palette = inputs.palette_on(graph)
    colors = read_colors(graph, coloring, inputs.lists, palette, role="coloring", owner=owner, **inputs.color_reading)
    if palette is None:
        palette = max(min(int(colors.precoloring.max(initial=0)), MAX_COLORS), colors.palette_of_lists)
    colors.require_lists_within(palette)
    fixed = None if inputs.precoloring is None else _precoloring(colors, inputs, owner)

    common: dict[str, Any] = about(graph) | about_colors(
        colors.names, colors.readings() + (fixed.readings() if fixed else [])
    )
    common |= {"kind": "coloring", "palette": inputs.palette_on(graph), "lists": len(colors.lists)}
    common |= {"_has_own_graph": any(own.file == graph.source for own in colors.readings())}
    common |= {"precolored": int(np.count_nonzero(fixed.precoloring)) if fixed else 0}
    for fault in _faults(colors, palette, fixed):
        return CheckResult(verdict="invalid", reason=fault, **common)
    if not graph.graph.m:
        return CheckResult(verdict="vacuous", reason="there is no edge, so nothing was checked", **common)

    facts = verify_completion(Question(graph, colors.precoloring, palette, colors.lists), colors.precoloring)
    used = len(np.unique(colors.precoloring))
    reason = f"a proper coloring of all {counted(graph.graph.m, 'edge')}, with {counted(used, 'color')}"
    establishes = facts | {"verdict": "proper", "colors_used": used}
    return CheckResult(verdict="valid", reason=reason + on_merging(graph.repeats), establishes=establishes, **common)


def _precoloring(colors: Colors, inputs: Inputs, owner: Any) -> Colors:
    """It counts from 0 if the coloring does."""
    colors_from = 0 if colors.names.first == 0 else inputs.color_reading["colors_from"]
    return read_colors(replace(colors.graph, records=None), inputs.precoloring, owner=owner, colors_from=colors_from)


def _faults(colors: Colors, palette: int, fixed: Colors | None) -> Iterator[str]:
    yield from map(str, colors.faults(palette))
    graph, uncolored = colors.graph, np.flatnonzero(colors.precoloring == 0)
    for u, v in graph.pairs(uncolored[:1]):
        missing = f"{len(uncolored):,} of {counted(graph.graph.m, 'edge')}, such as {u}–{v}"
        yield f"no two edges clash, but it gives no color to {missing}; `edgecert extend` completes a coloring"
    if fixed:
        for (u, v), color in _by_name(fixed) - _by_name(colors):
            yield f"edge {u}–{v} is precolored {color}, and the coloring gives it another color"


def _by_name(colors: Colors) -> Counter[tuple[tuple[Any, Any], Any]]:
    edges = np.flatnonzero(colors.precoloring)
    names = map(colors.names.name_of, colors.precoloring[edges].tolist())
    return Counter(zip(colors.graph.pairs(edges), names, strict=True))
