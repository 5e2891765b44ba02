"""Decide whether a partial coloring can be completed: by structure, by all methods in turns, or by one solver."""

import contextlib

import numpy as np

from reducer.graph import Array, Graph
from solver_models.running import Deadline, Undecided, run_if_timed
from verifier.checker.certificate import Certificate
from verifier.checker.refutation import Lists
from verifier.engines import problems, solving
from verifier.engines.checking import checked
from verifier.engines.finding import Finding, completed
from verifier.formats.certificates import certificate_for, text_array
from verifier.formats.named import NamedGraph

_QUICK_EDGES = 20_000


def theorem_applies(graph: Graph, palette: int, lists: Lists) -> bool:
    """The obstruction theorem is about simple graphs without lists."""
    has_colors = palette >= 2 * graph.max_degree - 1 - (graph.max_degree >= 3)
    return has_colors and not lists and graph.is_simple


def _decide(
    graph: Graph, partial: Array, palette: int, lists: Lists, engine: str, deadline: Deadline, shrinks: bool
) -> Finding:
    def by_structure() -> Finding:
        limit = deadline if graph.m > _QUICK_EDGES else Deadline()
        return run_if_timed(lambda: _by_structure(graph, partial, palette), limit)

    if engine in ("auto", "structure") and theorem_applies(graph, palette, lists):
        return by_structure()
    if engine == "auto":
        return _by_all_methods(graph, partial, palette, lists, deadline, shrinks)
    components = list(problems.extension_problem(graph, partial, palette, lists).components())
    outcome = solving.solve_components(components, engine, deadline) if components else {}
    if isinstance(outcome, dict):
        colors = partial.copy()
        colors[list(outcome)] = list(outcome.values())
        return completed(engine, colors)
    if not outcome.proof and theorem_applies(graph, palette, lists):
        backing = by_structure()
        if backing.core is None:
            raise problems.disagreement(outcome.core, "smt says blocked and structure says extendable")
        return backing._replace(engine=engine)
    if not outcome.proof:
        outcome = solving.with_proof(outcome, deadline)
    if outcome.proof and shrinks:
        outcome = solving.shrunk(outcome, deadline)
    return _refuted(engine, outcome)


def _refuted(engine: str, refutation: solving.Refutation) -> Finding:
    core = np.array([edge.number for edge in refutation.core.edges], np.int32)
    if not refutation.proof:
        return Finding(engine, "solver-only", {}, core)
    return Finding(engine, "drat", {"core": core, "proof": text_array(refutation.proof)}, core, refutation.minimal)


def _by_all_methods(
    graph: Graph, partial: Array, palette: int, lists: Lists, deadline: Deadline, shrinks: bool
) -> Finding:
    from verifier.engines.methods import catalog
    from verifier.engines.methods.part import Part
    from verifier.engines.methods.turns import Turns

    whole = Part.of(graph, partial, palette, lists)
    finding = Turns(catalog.FOR_EXTEND, deadline).decide(whole)
    if not shrinks or finding.core is None or finding.minimal or finding.evidence not in ("drat", "weights"):
        return finding
    problem = problems.edges_as_problem(graph, partial, palette, lists, finding.core)
    if finding.evidence == "drat":
        return _refuted(
            "sat", solving.shrunk(solving.Refutation(problem, finding.arrays["proof"].tobytes().decode()), deadline)
        )

    # A solver may cut the core down to a minimal one. That is best explained by counting again, if it still can be.
    refutation = solving.if_refuted_at_once(problem)
    if refutation is None or not (smaller := _refuted("sat", solving.shrunk(refutation, deadline))).minimal:
        return finding
    with contextlib.suppress(Undecided):
        core = smaller.arrays["core"]
        recount = Turns(catalog.COUNTING, deadline).decide(whole.exactly(core))
        return recount._replace(core=core, minimal=True)
    return smaller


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
    return _certificate(named, colors, palette, lists, completed("given", colors))


def _certificate(named: NamedGraph, partial: Array, palette: int, lists: Lists, finding: Finding) -> Certificate:
    header = {"kind": "extend", "verdict": finding.verdict, "palette": palette} | finding.header
    arrays = {"precoloring": partial, **finding.arrays}
    if lists:
        flat = [color for own in lists.values() for color in (*own, 0)]
        header["lists"], arrays["listed"], arrays["lists"] = True, np.array(list(lists)), np.array(flat)
    return certificate_for(named, header, arrays)


def _by_structure(graph: Graph, partial: Array, palette: int) -> Finding:
    from reducer.structure import Obstruction, complete

    outcome = complete(graph, partial, palette)
    if not isinstance(outcome, Obstruction):
        return completed("structure", outcome)
    arrays = {"obstruction": outcome.vertices, "sides": outcome.sides, "half": outcome.half}
    # Deleting any edge at the tree leaves a vertex of degree below Δ, so this core is minimal.
    core = np.flatnonzero(np.isin(graph.edges, outcome.vertices).any(axis=1))
    return Finding("structure", "obstruction", arrays, core, minimal=True)
