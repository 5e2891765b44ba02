"""The chromatic index: the least palette for which there is a coloring, and the reason against the one before."""

import contextlib
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from solver_models.running import Deadline, Undecided
from verifier.checker.certificate import Certificate
from verifier.engines.checking import checked, checked_lower_bound
from verifier.engines.extension import certificate_of_completion
from verifier.engines.finding import Finding
from verifier.engines.methods import catalog
from verifier.engines.methods.chains import brief_chains
from verifier.engines.methods.fans import fans
from verifier.engines.methods.part import Part
from verifier.engines.methods.turns import Turns
from verifier.formats.certificates import certificate_for
from verifier.formats.named import NamedGraph

_SECONDS_FOR_A_LOWER_BOUND = 1


class Bounds(NamedTuple):
    """What is known of a chromatic index that was not found. The checker has accepted both."""

    lower: int
    upper: int
    colors: Array
    """With `upper` colors at most."""
    obstacle: str


class _Refuted(NamedTuple):
    lower_bound: int
    finding: Finding


def certified_index(named: NamedGraph, deadline: Deadline) -> Certificate:
    """A checked certificate, whose header has the `verdict`, the `chromatic_index` and the `evidence`."""
    return _climb(named, [], deadline)


def index_or_bounds(named: NamedGraph, deadline: Deadline) -> Certificate | Bounds:
    """The bounds are found after the time has run out, by what needs no solver."""
    refuted: list[_Refuted] = []
    try:
        return _climb(named, refuted, deadline)
    except Undecided as reason:
        lower = _best_lower_bound(named, refuted)
        return Bounds(lower, *_upper_bound(named, lower + 1), str(reason))


def _climb(named: NamedGraph, refuted: list[_Refuted], deadline: Deadline) -> Certificate:
    """From Δ colors upward. `refuted` gathers what is shown on the way, not yet checked."""
    graph, palette = named.graph, named.graph.max_degree
    refuted.append(_Refuted(palette, Finding("counting", "degree", {})))
    while (finding := _try(graph, palette, deadline)).verdict == "blocked":
        palette += 1
        if finding.evidence == "overfull" and finding.core is not None:
            palette = max(palette, -(-len(finding.core) // (len(finding.arrays["overfull"]) // 2)))
        refuted.append(_Refuted(palette, finding))
    return checked(_certificate(named, refuted[-1], finding.arrays), deadline, refuted[-1].finding.clauses)


def _try(graph: Graph, palette: int, deadline: Deadline) -> Finding:
    is_promised_by_vizing = palette > graph.max_degree and graph.is_simple
    methods = [fans] if is_promised_by_vizing else catalog.FOR_INDEX
    return Turns(methods, deadline).decide(Part.of(graph, np.zeros(graph.m, np.int32), palette, {}))


def _certificate(named: NamedGraph, refuted: _Refuted, coloring: dict[str, Array]) -> Certificate:
    verdict = "class-1" if refuted.lower_bound == named.graph.max_degree else "class-2"
    header = {"kind": "index", "verdict": verdict, "chromatic_index": refuted.lower_bound, **refuted.finding.header}
    return certificate_for(named, header, refuted.finding.arrays | coloring)


def _best_lower_bound(named: NamedGraph, refuted: list[_Refuted]) -> int:
    # Above Δ, only a multigraph has anything left that is unknown.
    for own in reversed([] if named.graph.is_simple else refuted[1:]):
        with contextlib.suppress(Undecided):
            return checked_lower_bound(_certificate(named, own, {}), Deadline(_SECONDS_FOR_A_LOWER_BOUND))
    return named.graph.max_degree


def _upper_bound(named: NamedGraph, palette: int) -> tuple[int, Array]:
    """A palette from this one on, and a checked coloring. With 2Δ−1 colors the walk never has to turn back."""
    graph, first = named.graph, palette
    while True:
        with contextlib.suppress(Undecided):
            whole = Part.of(graph, np.zeros(graph.m, np.int32), palette, {})
            colors = Turns([fans, brief_chains], Deadline()).decide(whole).arrays["colors"]
            checked(certificate_of_completion(named, colors, palette, {}), Deadline())
            return palette, colors
        palette += 1 + (palette - first) // 2
