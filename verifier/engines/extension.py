"""Decide whether a partial coloring can be completed: by structure, counting, chains or a solver."""

import functools
from typing import NamedTuple

import numpy as np

from reducer.graph import Array, Graph
from solver_models.extension import Extension
from solver_models.running import Deadline, run_if_timed
from verifier.checker.certificate import Certificate
from verifier.checker.refutation import Lists
from verifier.engines import problems, solving
from verifier.engines.checking import checked
from verifier.formats.certificates import certificate_for, text_array
from verifier.formats.named import NamedGraph

_QUICK_EDGES = 20_000


class Finding(NamedTuple):
    engine: str
    evidence: str
    reason: str
    arrays: dict[str, Array]
    core: Array | None = None
    minimal: bool = False

    @property
    def verdict(self) -> str:
        return {"completion": "extendable", "none": "unknown"}.get(self.evidence, "blocked")

    @property
    def header(self) -> dict[str, object]:
        return {"evidence": self.evidence} | ({"encoding": 2} if self.evidence == "drat" else {})


def theorem_applies(graph: Graph, palette: int, lists: Lists) -> bool:
    """The obstruction theorem is about simple graphs without lists."""
    has_colors = palette >= 2 * graph.max_degree - 1 - (graph.max_degree >= 3)
    return has_colors and not lists and not (graph.edges[1:] == graph.edges[:-1]).all(axis=1).any()


def without_a_solver(
    graph: Graph, partial: Array, palette: int, lists: Lists, deadline: Deadline
) -> Finding | tuple[Array, list[Extension]]:
    """An answer, or else the colors so far and the components that are left."""
    from verifier.engines.quick import counting
    from verifier.engines.quick.coloring import color_quickly, read_only

    if graph.max_degree > palette:
        core = np.flatnonzero((graph.edges == graph.degrees.argmax()).any(axis=1))[: palette + 1]
        reason = f"a vertex has {graph.max_degree} edges, and there are {palette} colors"
        return Finding("counting", "degree", reason, {}, core, minimal=True)
    if graph.m and len(vertices := counting.overfull_by_peeling(graph.n, read_only(graph.edges), palette)):
        return _overfull(graph, vertices)
    colors, engine = color_quickly(graph, partial, palette, lists, deadline)
    if engine:
        return _completed(engine, colors)
    parts, unsolved = list(problems.extension_problem(graph, partial, palette, lists).components()), []
    for part in parts:
        deadline.check()
        if all(colors[edge.number] for edge in part.edges):
            continue
        vertices, own, own_partial, own_lists = problems.as_arrays(part)
        found, engine = colors, None
        if len(parts) > 1:
            found, engine = color_quickly(own, own_partial, palette, own_lists, deadline)
        if engine:
            colors[[edge.number for edge in part.edges]] = found
            continue
        # A solver finds such a pigeonhole quickly only with few colors.
        is_worth_cuts = palette > 4 and own.n <= counting.MOST_VERTICES_FOR_CUTS and not own_partial.any() and not lists
        if is_worth_cuts and len(
            inside := run_if_timed(functools.partial(counting.overfull_by_cuts, own, palette), deadline)
        ):
            return _overfull(graph, vertices[inside])
        unsolved.append(part)
    return (colors, unsolved) if unsolved else _completed("chains", colors)


def _decide(
    graph: Graph, partial: Array, palette: int, lists: Lists, engine: str, deadline: Deadline, shrinks: bool
) -> Finding:
    def by_structure() -> Finding:
        limit = deadline if graph.m > _QUICK_EDGES else Deadline()
        return run_if_timed(lambda: _by_structure(graph, partial, palette), limit)

    if engine in ("auto", "structure") and theorem_applies(graph, palette, lists):
        return by_structure()
    if engine == "auto":
        if isinstance(tried := without_a_solver(graph, partial, palette, lists, deadline), Finding):
            return tried
        (colors, unsolved), engine = tried, "sat"
    else:
        colors, unsolved = partial.copy(), list(problems.extension_problem(graph, partial, palette, lists).components())
    outcome = solving.solve_components(unsolved, engine, deadline) if unsolved else {}
    if isinstance(outcome, dict):
        colors[list(outcome)] = list(outcome.values())
        return _completed(engine, colors)
    if not outcome.proof and theorem_applies(graph, palette, lists):
        backing = by_structure()
        if backing.core is None:
            raise problems.disagreement(outcome.core, "smt says blocked and structure says extendable")
        return backing._replace(engine=engine)
    if not outcome.proof:
        outcome = solving.with_proof(outcome, deadline)
    if outcome.proof and shrinks:
        outcome = solving.shrunk(outcome, deadline)
    core = np.array([edge.number for edge in outcome.core.edges], np.int32)
    if not outcome.proof:
        return Finding(engine, "solver-only", "this rests on Z3's word alone: no proof was found in time", {}, core)
    arrays = {"core": core, "proof": text_array(outcome.proof)}
    return Finding(engine, "drat", "a checked DRAT proof refutes the core", arrays, core, outcome.minimal)


def certified_extension(
    named: NamedGraph, partial: Array, palette: int, lists: Lists, engine: str, deadline: Deadline, shrinks: bool = True
) -> tuple[Finding, Certificate | None]:
    """The certificate is checked. There is none for an answer on the SMT solver's word alone."""
    deadline.check()
    finding = _decide(named.graph, partial, palette, lists, engine, deadline, shrinks)
    if finding.evidence == "solver-only":
        return finding, None
    return finding, checked(_certificate(named, partial, palette, lists, finding), deadline)


def certificate_of_completion(named: NamedGraph, colors: Array, palette: int, lists: Lists) -> Certificate:
    """For a coloring that came from elsewhere. It is not yet checked."""
    return _certificate(named, colors, palette, lists, _completed("given", colors))


def _certificate(named: NamedGraph, partial: Array, palette: int, lists: Lists, finding: Finding) -> Certificate:
    header = {"kind": "extend", "verdict": finding.verdict, "palette": palette} | finding.header
    arrays = {"precoloring": partial, **finding.arrays}
    if lists:
        flat = [color for own in lists.values() for color in (*own, 0)]
        header["lists"], arrays["listed"], arrays["lists"] = True, np.array(list(lists)), np.array(flat)
    return certificate_for(named, header, arrays)


def _completed(engine: str, colors: Array) -> Finding:
    return Finding(engine, "completion", "a checked completion", {"colors": colors})


def _by_structure(graph: Graph, partial: Array, palette: int) -> Finding:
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
    return Finding("structure", "obstruction", reason, arrays, core, minimal=True)


def _overfull(graph: Graph, vertices: Array) -> Finding:
    core = np.flatnonzero(np.isin(graph.edges, vertices).all(axis=1))
    reason = f"{len(vertices)} vertices hold {len(core)} edges, and a color covers at most {len(vertices) // 2}"
    return Finding("counting", "overfull", reason, {"overfull": vertices}, core)
