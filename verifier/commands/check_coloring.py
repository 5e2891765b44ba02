"""`check` tests whether a coloring is proper and whole, and keeps to its palette, lists and precoloring."""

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
from verifier.formats.colorings.given import names_an_attribute, read_colors
from verifier.formats.colorings.several import several_colorings
from verifier.formats.inputs import Inputs, is_a_path
from verifier.formats.objects import the_only
from verifier.formats.source import as_file
from verifier.model.question import Question
from verifier.plurals import counted
from verifier.results import about, about_colors, on_merging


def check_coloring(coloring: Any, inputs: Inputs) -> CheckResult:
    if is_a_path(coloring) and not names_an_attribute(coloring, inputs.graph):
        coloring = as_file(coloring)
    elif isinstance(coloring, Iterator):
        coloring = list(coloring)  # It is read twice.
    inputs = replace(inputs, coloring=coloring)

    each = several_colorings(inputs.part("coloring"), inputs.flags.multigraph)
    results = [_judge(replace(inputs, coloring=own)) for own in each] or [_judge(inputs)]
    if len(results) == 1 or not all(result.ok for result in results):
        return next((result for result in results if not result.ok), results[0])
    widest = max(results, key=lambda result: result.establishes["colors_used"])
    return replace(widest, reason=f"each of its {len(results):,} colorings is {widest.reason} at most")


def _judge(inputs: Inputs) -> CheckResult:
    graph = the_only(inputs.graphs())
    if graph.order_of_square and inputs.graph is not None:
        raise InputError("a Latin square is checked by itself, without --graph", graph.source)
    palette = inputs.palette_on(graph)
    colors = inputs.colors_on(graph)
    if palette is None:
        palette = max(min(int(colors.precoloring.max(initial=0)), MAX_COLORS), colors.palette_of_lists)
    colors.require_lists_within(palette)
    fixed = None if inputs.precoloring is None else _precoloring(colors, inputs)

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


def _precoloring(colors: Colors, inputs: Inputs) -> Colors:
    """It counts from 0 if the coloring does."""
    colors_from = 0 if colors.names.first == 0 else inputs.flags.colors_from
    owner = inputs.coloring if inputs.graph is None else inputs.graph
    return read_colors(
        replace(colors.graph, records=None), inputs.part("precoloring"), owner=owner, colors_from=colors_from
    )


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
