"""`extend`: can this partial edge coloring be completed?"""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from reducer.graph import Array, Graph
from solver_models.running import Deadline, Undecided, run_if_timed
from verifier.checker.limits import MAX_COLORS
from verifier.errors import InputError
from verifier.formats.certificates import certificate_for, text_array
from verifier.formats.choices import Precoloring, load_precoloring
from verifier.formats.named import NamedGraph, as_named_graph
from verifier.formats.source import Path
from verifier.tasks import problems, solving
from verifier.tasks.counting import find_overfull
from verifier.tasks.results import ColoringResult, deadline_for, one_of, verify_own, within
from verifier.tasks.vizing import color_by_chains

ENGINES = ("auto", "structure", "sat", "smt")


@dataclass(frozen=True)
class Core:
    """Edges that admit no completion even with the rest of the graph deleted."""

    uncolored: list[tuple[Any, Any]]
    precolored: list[tuple[Any, Any, int]]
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


class _Finding(NamedTuple):
    engine: str
    evidence: str
    reason: str
    arrays: dict[str, Array]
    core: Array | None = None
    minimal: bool = False


def extend(
    graph: Any,
    precoloring: Precoloring | None = None,
    colors: int | None = None,
    *,
    engine: str = "auto",
    timeout: float | None = None,
    export: Path | None = None,
) -> ExtendResult:
    """Decide whether `precoloring` can be completed with `colors` colors, by default 2Δ−2.

    >>> import networkx as nx
    >>> result = extend(nx.path_graph(4), {(0, 1): 1, (2, 3): 2}, colors=2)
    >>> result.verdict, result.core.uncolored
    ('blocked', [(1, 2)])
    """
    deadline = deadline_for(timeout)
    named = as_named_graph(graph)
    one_of("the engine", engine, ENGINES)
    max_degree = named.graph.max_degree
    palette = max(2 * max_degree - 2, 0) if colors is None else within("the number of colors", colors, 0, MAX_COLORS)
    partial = np.zeros(named.graph.m, np.int32)
    if precoloring is not None:
        partial = load_precoloring(named, precoloring, palette).values
    if engine == "structure" and not _theorem_applies(named.graph, palette):
        raise InputError(
            f"the structure engine needs 2Δ−1 colors, or 2Δ−2 with Δ ≥ 3; here Δ = {max_degree}", named.source
        )

    certificate, verdict = None, "unknown"
    try:
        deadline.check()
        finding = _decide(named.graph, partial, palette, engine, deadline)
        answer = "extendable" if finding.evidence == "completion" else "blocked"
        if finding.evidence != "solver-only":
            header = {"kind": "extend", "verdict": answer, "evidence": finding.evidence, "palette": palette}
            unchecked = certificate_for(named, header, {"precoloring": partial, **finding.arrays})
            verify_own(unchecked, deadline)
            certificate = unchecked
        verdict = answer
    except Undecided as reason:
        finding = _Finding(engine, "none", str(reason), {})
    if export is not None:
        problem = problems.extension_problem(named.graph, partial, palette)
        problems.export(export, problem, named.labels, deadline if verdict == "blocked" else None)
    return ExtendResult(
        verdict=verdict,
        evidence=finding.evidence,
        reason=finding.reason,
        engine=finding.engine,
        vertices=named.graph.n,
        edges=named.graph.m,
        max_degree=max_degree,
        palette=palette,
        uncolored=int(np.count_nonzero(partial == 0)),
        core=None if finding.core is None else _named_core(named, partial, finding.core, finding.minimal),
        _certificate=certificate,
        _graph=named,
        _precoloring=partial,
    )


def _theorem_applies(graph: Graph, palette: int) -> bool:
    return palette >= 2 * graph.max_degree - 1 - (graph.max_degree >= 3)


def _decide(graph: Graph, partial: Array, palette: int, engine: str, deadline: Deadline) -> _Finding:
    if engine in ("auto", "structure") and _theorem_applies(graph, palette):
        return run_if_timed(lambda: _by_structure(graph, partial, palette), deadline)
    if engine == "auto" and (finding := run_if_timed(lambda: _by_counting(graph, palette), deadline)):
        return finding

    colors, unsolved = partial.copy(), []
    for part in problems.extension_problem(graph, partial, palette).components():
        deadline.check()
        is_blank = engine == "auto" and len(part.uncolored) == len(part.edges)
        if is_blank and (found := color_by_chains(part, deadline)):
            colors[list(found)] = list(found.values())
        else:
            unsolved.append(part)
    if engine == "auto":
        engine = "sat" if unsolved else "chains"
    outcome = solving.solve_components(unsolved, engine, deadline) if unsolved else {}
    if isinstance(outcome, dict):
        colors[list(outcome)] = list(outcome.values())
        return _completed(engine, colors)
    if not outcome.proof and _theorem_applies(graph, palette):
        backing = run_if_timed(lambda: _by_structure(graph, partial, palette), deadline)
        if backing.core is None:
            raise problems.disagreement(outcome.core, "smt says blocked and structure says extendable")
        return backing._replace(engine=engine)
    if not outcome.proof:
        outcome = solving.with_proof(outcome, deadline)
    if outcome.proof:
        outcome = solving.shrunk(outcome, deadline)
    core = np.array([edge.number for edge in outcome.core.edges], np.int32)
    if not outcome.proof:
        return _Finding(engine, "solver-only", "this rests on Z3's word alone: no proof was found in time", {}, core)
    arrays = {"core": core, "proof": text_array(outcome.proof)}
    return _Finding(engine, "drat", "a checked DRAT proof refutes the core", arrays, core, outcome.minimal)


def _completed(engine: str, colors: Array) -> _Finding:
    return _Finding(engine, "completion", "a checked completion", {"colors": colors})


def _by_structure(graph: Graph, partial: Array, palette: int) -> _Finding:
    from reducer.structure import Obstruction, complete

    outcome = complete(graph, partial, palette)
    if not isinstance(outcome, Obstruction):
        return _completed("structure", outcome)
    reason = (
        f"the uncolored edges form a tree on {len(outcome.vertices):,} vertices of degree Δ; one side shows "
        f"only colors from {outcome.half.tolist()}, and the other side none of them"
    )
    arrays = {"obstruction": outcome.vertices, "sides": outcome.sides, "half": outcome.half}
    # Deleting any edge at the tree leaves a vertex of degree below Δ, so this core is minimal.
    core = np.flatnonzero(np.isin(graph.edges, outcome.vertices).any(axis=1))
    return _Finding("structure", "obstruction", reason, arrays, core, minimal=True)


def _by_counting(graph: Graph, palette: int) -> _Finding | None:
    if graph.max_degree > palette:
        core = np.flatnonzero((graph.edges == graph.degrees.argmax()).any(axis=1))[: palette + 1]
        reason = f"a vertex has {graph.max_degree} edges, and there are {palette} colors"
        return _Finding("counting", "degree", reason, {}, core, minimal=True)
    for part in problems.extension_problem(graph, np.zeros(graph.m, np.int32), palette).components():
        if vertices := find_overfull(part):
            core = np.flatnonzero(np.isin(graph.edges, vertices).all(axis=1))
            reason = f"{len(vertices)} vertices hold {len(core)} edges, and a color covers at most {len(vertices) // 2}"
            return _Finding("counting", "overfull", reason, {"overfull": np.array(vertices)}, core)
    return None


def _named_core(named: NamedGraph, partial: Array, edges: Array, minimal: bool) -> Core:
    rows = list(zip(named.pairs(edges), partial[edges].tolist(), strict=True))
    return Core([pair for pair, color in rows if not color], [(*pair, color) for pair, color in rows if color], minimal)
