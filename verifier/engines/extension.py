"""Decide whether a partial coloring can be completed: by structure, by all methods in turns, or by one solver."""

import contextlib
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.structure import Obstruction, complete
from solver_models.running import Deadline, Undecided, run_if_timed
from verifier.checker.certificate import Certificate
from verifier.checker.refutation import Lists
from verifier.engines import problems, solving
from verifier.engines.checking import checked
from verifier.engines.finding import Finding, completed
from verifier.engines.methods import catalog
from verifier.engines.methods.part import Part
from verifier.engines.methods.turns import Turns
from verifier.formats.certificates import certificate_for, text_array
from verifier.formats.named import NamedGraph

_QUICK_EDGES = 20_000


def theorem_applies(graph: Graph, palette: int, lists: Lists) -> bool:
    """The obstruction theorem is about simple graphs without lists."""
    has_colors = palette >= 2 * graph.max_degree - 1 - (graph.max_degree >= 3)
    return has_colors and not lists and graph.is_simple


class Question(NamedTuple):
    named: NamedGraph
    partial: Array
    palette: int
    lists: Lists


def decide(question: Question, engine: str, deadline: Deadline) -> Finding:
    """It is not yet checked, and the core of a no may be far from minimal."""
    deadline.check()
    named, partial, palette, lists = question
    graph = named.graph

    def by_structure() -> Finding:
        limit = deadline if graph.m > _QUICK_EDGES else Deadline()
        return run_if_timed(lambda: _by_structure(graph, partial, palette), limit)

    if engine in ("auto", "structure") and theorem_applies(graph, palette, lists):
        return by_structure()
    if engine == "auto":
        return Turns(catalog.FOR_EXTEND, deadline).decide(Part.of(graph, partial, palette, lists))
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
    return _refuted(engine, outcome if outcome.proof else solving.with_proof(outcome, deadline))


def _refuted(engine: str, refutation: solving.Refutation) -> Finding:
    core = np.array([edge.number for edge in refutation.core.edges], np.int32)
    if not refutation.proof:
        return Finding(engine, "solver-only", {}, core)
    return Finding(engine, "drat", {"core": core, "proof": text_array(refutation.proof)}, core, refutation.minimal)


def with_a_small_core(question: Question, finding: Finding, deadline: Deadline) -> Finding:
    """The smallest that time allows. A DRAT proof stays one, but evidence by counting may become another kind."""
    if finding.core is None or finding.minimal or finding.evidence not in ("drat", "weights"):
        return finding
    named, partial, palette, lists = question
    problem = problems.edges_as_problem(named.graph, partial, palette, lists, finding.core)
    if finding.evidence == "drat":
        proof = finding.arrays["proof"].tobytes().decode()
        return _refuted(finding.engine, solving.shrunk(solving.Refutation(problem, proof), deadline))

    # A solver may cut the core down to a minimal one. That is best explained by counting again, if it still can be.
    refutation = solving.if_refuted_at_once(problem)
    if refutation is None or not (smaller := _refuted("sat", solving.shrunk(refutation, deadline))).minimal:
        return finding
    with contextlib.suppress(Undecided):
        core = smaller.arrays["core"]
        recount = Turns(catalog.COUNTING, deadline).decide(Part.of(named.graph, partial, palette, lists).exactly(core))
        return recount._replace(core=core, minimal=True)
    return smaller


def certified(question: Question, finding: Finding, deadline: Deadline) -> Certificate | None:
    """The certificate is checked. There is none for an answer on the SMT solver's word alone."""
    if finding.evidence == "solver-only":
        return None
    return checked(_certificate(question, finding), deadline, finding.clauses)


def certificate_of_completion(named: NamedGraph, colors: Array, palette: int, lists: Lists) -> Certificate:
    """For a coloring that came from elsewhere. It is not yet checked."""
    return _certificate(Question(named, colors, palette, lists), completed("given", colors))


def _certificate(question: Question, finding: Finding) -> Certificate:
    named, partial, palette, lists = question
    header = {"kind": "extend", "verdict": finding.verdict, "palette": palette} | finding.header
    arrays = {"precoloring": partial, **finding.arrays}
    if lists:
        flat = [color for own in lists.values() for color in (*own, 0)]
        header["lists"] = True
        arrays["listed"] = np.array(list(lists))
        arrays["lists"] = np.array(flat)
    return certificate_for(named, header, arrays)


def _by_structure(graph: Graph, partial: Array, palette: int) -> Finding:
    outcome = complete(graph, partial, palette)
    if not isinstance(outcome, Obstruction):
        return completed("structure", outcome)
    arrays = {"obstruction": outcome.vertices, "sides": outcome.sides, "half": outcome.half}
    # Deleting any edge at the tree leaves a vertex of degree below Δ, so this core is minimal.
    core = np.flatnonzero(np.isin(graph.edges, outcome.vertices).any(axis=1))
    return Finding("structure", "obstruction", arrays, core, minimal=True)
