"""From arrays to the solvers' plain data, and from there to files for other people's solvers."""

import logging
import os
import tempfile
from typing import Any

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.hypergraph import Hypergraph
from solver_models import cnf, extension, orientation
from solver_models.extension import Edge, Extension
from solver_models.orientation import Orientation
from solver_models.running import Deadline, Undecided, run
from verifier.checker.hints import check_hinted, rows_of
from verifier.checker.refutation import Lists
from verifier.engines.checking import hints_for
from verifier.errors import InputError, InternalError
from verifier.formats.output import csv_lines, write_text
from verifier.formats.source import Path

_SECONDS_FOR_AN_EXPORTED_PROOF = 30


def edges_in_question(graph: Graph, colors: Array) -> Array:
    """The uncolored edges and the colored ones that touch them."""
    touched = np.zeros(graph.n, bool)
    touched[graph.edges[colors == 0]] = True
    return np.flatnonzero(touched[graph.edges].any(axis=1))


def extension_problem(graph: Graph, colors: Array, palette: int, lists: Lists | None = None) -> Extension:
    return edges_as_problem(graph, colors, palette, lists, edges_in_question(graph, colors))


def edges_as_problem(graph: Graph, colors: Array, palette: int, lists: Lists | None, edges: Array) -> Extension:
    rows = np.column_stack([edges, graph.edges[edges], colors[edges]]).tolist()
    own = {edge: tuple(colors) for edge, colors in (lists or {}).items()}
    return Extension([Edge(number, u, v, color, own.get(number)) for number, u, v, color in rows], palette)


def orientation_problem(hypergraph: Hypergraph, demand: int) -> Orientation:
    members: list[list[int]] = [[] for _ in range(hypergraph.m)]
    for vertex, node in hypergraph.incidence.edges.tolist():
        members[node - hypergraph.n].append(vertex)
    return Orientation(hypergraph.n, members, demand)


def export(directory: Path, problem: Extension | Orientation, names: list[Any], prove_by: Deadline | None) -> None:
    """Write the whole formula in both languages and, if `prove_by` is given, a proof for it in DRAT and in LRAT."""
    try:
        if isinstance(problem, Extension):
            formula, script = extension.encode(problem), extension.smtlib(problem)
            ends = {edge.number: (names[edge.u], names[edge.v]) for edge in problem.edges}
            header = "variable,u,v,color,smt_constant"
            rows: Any = ((x, *ends[e], c, f"e{e + 1}") for (_, e, c), x in formula.variables.items())
        else:
            formula, script = orientation.encode(problem), orientation.smtlib(problem)
            header = "variable,hyperedge,vertex"
            rows = ((x, e + 1, names[v]) for (_, e, v), x in formula.variables.items())
    except Undecided as reason:
        raise InputError(f"nothing is exported: {reason}", os.fspath(directory)) from None
    write_text(os.path.join(directory, "formula.cnf"), formula.dimacs())
    write_text(os.path.join(directory, "variables.csv"), csv_lines(header, rows))
    write_text(os.path.join(directory, "formula.smt2"), script)
    drat, lrat = (os.path.join(directory, f"proof.{suffix}") for suffix in ("drat", "lrat"))
    for path in filter(os.path.exists, (drat, lrat)):
        os.unlink(path)  # It belongs to the formula that was just replaced.
    if prove_by is None:
        return
    try:
        limit = prove_by if prove_by.is_set else Deadline(_SECONDS_FOR_AN_EXPORTED_PROOF)
        outcome = run(lambda: cnf.solve(formula, with_proof=True), limit)
        if outcome.satisfiable:
            raise disagreement(problem, "the answer is blocked, but SAT satisfies the exported formula")
        lemmas, hints = map(rows_of, hints_for(formula.clauses, outcome.proof, limit).values())
    except Undecided as reason:
        logging.getLogger("edgecert").warning("no proof is exported: %s", reason)
        return
    check_hinted(formula.clauses, lemmas, hints)
    write_text(drat, outcome.proof)
    steps = enumerate(zip(lemmas, hints, strict=True), len(formula.clauses) + 1)
    write_text(lrat, (" ".join(map(str, [number, *lemma, 0, *own, 0])) + "\n" for number, (lemma, own) in steps))


def disagreement(problem: Extension | Orientation, what: str) -> InternalError:
    """The error for engines that contradict each other. It saves the instance in a form that commands read."""
    directory = tempfile.mkdtemp(prefix="edgecert-disagreement-")
    if isinstance(problem, Extension):
        write_text(os.path.join(directory, "graph.csv"), csv_lines("u,v", (edge[1:3] for edge in problem.edges)))
        colored = (edge[1:4] for edge in problem.edges if edge.color)
        write_text(os.path.join(directory, "precoloring.csv"), csv_lines("u,v,color", colored))
        option = f"--colors {problem.palette}"
        option += " --multigraph" * (len({edge[1:3] for edge in problem.edges}) < len(problem.edges))
        if listed := [(e.u, e.v, color) for e in problem.edges for color in e.allowed or ()]:
            write_text(os.path.join(directory, "lists.csv"), csv_lines("u,v,color", listed))
            option += " --lists lists.csv"
    else:
        lines = [[len(problem.hyperedges), problem.vertices], *([v + 1 for v in e] for e in problem.hyperedges)]
        write_text(os.path.join(directory, "hypergraph.hgr"), (" ".join(map(str, line)) + "\n" for line in lines))
        option = f"--demand {problem.demand}"
    return InternalError(f"ENGINES DISAGREE: {what}. The instance is saved in {directory} (use {option})")
