"""Decide whether a partial coloring can be completed: by structure, counting, chains or a solver."""

from typing import NamedTuple

import numpy as np

from reducer.graph import Array, Graph
from solver_models.running import Deadline, run_if_timed
from verifier.engines import problems, solving
from verifier.engines.counting import find_overfull
from verifier.engines.vizing import color_by_chains
from verifier.formats.certificates import text_array


class Finding(NamedTuple):
    engine: str
    evidence: str
    reason: str
    arrays: dict[str, Array]
    core: Array | None = None
    minimal: bool = False


def theorem_applies(graph: Graph, palette: int) -> bool:
    return palette >= 2 * graph.max_degree - 1 - (graph.max_degree >= 3)


def decide(graph: Graph, partial: Array, palette: int, engine: str, deadline: Deadline) -> Finding:
    if engine in ("auto", "structure") and theorem_applies(graph, palette):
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
    if not outcome.proof and theorem_applies(graph, palette):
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
        return Finding(engine, "solver-only", "this rests on Z3's word alone: no proof was found in time", {}, core)
    arrays = {"core": core, "proof": text_array(outcome.proof)}
    return Finding(engine, "drat", "a checked DRAT proof refutes the core", arrays, core, outcome.minimal)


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


def _by_counting(graph: Graph, palette: int) -> Finding | None:
    if graph.max_degree > palette:
        core = np.flatnonzero((graph.edges == graph.degrees.argmax()).any(axis=1))[: palette + 1]
        reason = f"a vertex has {graph.max_degree} edges, and there are {palette} colors"
        return Finding("counting", "degree", reason, {}, core, minimal=True)
    for part in problems.extension_problem(graph, np.zeros(graph.m, np.int32), palette).components():
        if vertices := find_overfull(part):
            core = np.flatnonzero(np.isin(graph.edges, vertices).all(axis=1))
            reason = f"{len(vertices)} vertices hold {len(core)} edges, and a color covers at most {len(vertices) // 2}"
            return Finding("counting", "overfull", reason, {"overfull": np.array(vertices)}, core)
    return None
