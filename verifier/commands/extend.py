"""`extend`: can this partial edge coloring be completed?"""

import logging
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from reducer.graph import Array
from solver_models.running import Undecided
from verifier.arguments import deadline_for, one_of, within
from verifier.checker.limits import MAX_COLORS
from verifier.engines import problems
from verifier.engines.extension import Finding, certified_extension, theorem_applies
from verifier.errors import InputError, located
from verifier.formats.choices import GivenLists, Precoloring, load_lists, load_precoloring
from verifier.formats.edge_rows import COLOR_HEADINGS
from verifier.formats.named import NamedGraph
from verifier.formats.objects import as_named_graph
from verifier.formats.source import Path
from verifier.results import ColoringResult, about, on_merging

if TYPE_CHECKING:
    from verifier.report.scene import Scene

ENGINES = ("auto", "structure", "sat", "smt")


@dataclass(frozen=True)
class Core:
    """Edges that admit no completion even with the rest of the graph deleted."""

    uncolored: list[tuple[Any, ...]]
    precolored: list[tuple[Any, ...]]
    """Each edge, followed by its color."""
    minimal: bool
    """Whether it is shown that without any one of them the rest could be completed."""


@dataclass(frozen=True, kw_only=True)
class ExtendResult(ColoringResult):
    evidence: str
    reason: str
    engine: str
    vertices: int
    edges: int
    max_degree: int
    palette: int
    uncolored: int
    core: Core | None = None
    _precoloring: Array = field(repr=False, compare=False)
    _core_edges: Array | None = field(repr=False, compare=False)

    def _scene(self) -> "Scene | None":
        from verifier.report.scenes import coloring_scene

        if self._core_edges is None:
            return super()._scene()
        # The uncolored edges come first, as in `core`.
        edges = self._core_edges[np.argsort(self._precoloring[self._core_edges] > 0, kind="stable")]
        return coloring_scene(self._graph, self._precoloring, edges)


def extend(
    graph: Any,
    precoloring: Precoloring | None = None,
    colors: int | None = None,
    *,
    engine: str = "auto",
    timeout: float | None = None,
    export: Path | None = None,
    lists: GivenLists | None = None,
    multigraph: bool = False,
) -> ExtendResult:
    """Decide whether `precoloring` can be completed with `colors` colors, by default 2Δ−2.

    `lists` limits edges to sets of colors; the default palette then takes in all of those. Repeated edges are parallel
    ones in a networkx MultiGraph, or with `multigraph`, and are then named (u, v, key).

    >>> import networkx as nx
    >>> result = extend(nx.path_graph(4), {(0, 1): 1, (2, 3): 2}, colors=2)
    >>> result.verdict, result.core.uncolored
    ('blocked', [(1, 2)])
    """
    deadline = deadline_for(timeout)
    named = as_named_graph(graph, multigraph or None)
    one_of("the engine", engine, ENGINES)
    max_degree = named.graph.max_degree
    palette = max(2 * max_degree - 2, 0) if colors is None else within("the number of colors", colors, 0, MAX_COLORS)
    allowed = {} if lists is None else load_lists(named, lists, MAX_COLORS if colors is None else palette)
    if lists is not None and not allowed:
        logging.getLogger("edgecert").warning("the lists name no edge, so every edge may take any color")
    palette = max([palette, *(own[-1] for own in allowed.values() if own)])
    partial = np.zeros(named.graph.m, np.int32)
    if precoloring is not None:
        partial = load_precoloring(named, precoloring, palette).values
    elif lists is None and (
        unused := [heading for heading in named.reading.unused if heading.lower() in COLOR_HEADINGS]
    ):
        advice = f"its column {unused[0]} is not used; to use it, give the same file as --precoloring too"
        logging.getLogger("edgecert").warning("%s", located(named.source, None, advice))
    for edge in [edge for edge, own in allowed.items() if partial[edge] and partial[edge] not in own][:1]:
        ((u, v),) = named.pairs(np.array([edge]))
        raise InputError(f"edge {u}–{v} is precolored {partial[edge]}, which is not in its list")
    if engine == "structure" and not theorem_applies(named.graph, palette, allowed):
        needs = "2Δ−1 colors, or 2Δ−2 with Δ ≥ 3, and no lists or parallel edges"
        raise InputError(f"the structure engine needs {needs}; here Δ = {max_degree}", named.source)

    try:
        finding, certificate = certified_extension(named, partial, palette, allowed, engine, deadline)
    except Undecided as reason:
        finding, certificate = Finding(engine, "none", str(reason), {}), None
    if export is not None:
        problem = problems.extension_problem(named.graph, partial, palette, allowed)
        problems.export(export, problem, named.labels, deadline if finding.verdict == "blocked" else None)
    return ExtendResult(
        verdict=finding.verdict,
        evidence=finding.evidence,
        reason=finding.reason + on_merging(named.repeats),
        engine=finding.engine,
        vertices=named.graph.n,
        edges=named.graph.m,
        max_degree=max_degree,
        palette=palette,
        uncolored=int(np.count_nonzero(partial == 0)),
        core=None if finding.core is None else _named_core(named, partial, finding.core, finding.minimal),
        _certificate=certificate,
        _graph=named,
        **about(named),
        _precoloring=partial,
        _core_edges=finding.core,
    )


def _named_core(named: NamedGraph, partial: Array, edges: Array, minimal: bool) -> Core:
    rows = list(zip(named.edge_names(edges), partial[edges].tolist(), strict=True))
    return Core([pair for pair, color in rows if not color], [(*pair, color) for pair, color in rows if color], minimal)
